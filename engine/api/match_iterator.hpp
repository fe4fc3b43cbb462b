// Steps through the matches, matching lines or captures of one text. Regex and Results are built on
// it. A Searcher finds one match from a given position; this class decides where the next search
// starts, skips the empty matches that are not reported, and applies `\K`.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "kleene/match.hpp"
#include "meta/compiled_pattern.hpp"

namespace kleene::detail {

/// Holds one of the strategy's searchers for as long as it lives.
class MatchIterator {
 public:
  MatchIterator(const CompiledPattern& compiled, const Strategy& strategy, std::string_view text,
                std::size_t from = 0)
      : compiled_(&compiled),
        searcher_(strategy.search(text)),
        input_(&searcher_->input()),
        text_(text),
        from_(from) {}

  /// Each `next` fills in the next item, and tells whether there was one.
  bool next(Match& match);
  bool next(Line& line);
  /// Without `groups`, only group 0 is filled in.
  bool next(Captures& captures, bool groups = true);
  /// Where matches are dense, the searcher finds many at once for less. These set their argument to
  /// such a batch, valid until the next call. If it is left empty, the caller goes on with `next`.
  void next_batch(std::span<const Match>& matches);
  void next_batch(std::span<const Line>& lines);
  void next_batch(std::span<const Captures>& /*captures*/) {}

  [[nodiscard]] std::string_view engine() const { return searcher_->engine_name(); }
  /// Only the part that the search has not already seen to be clean ASCII is read again.
  [[nodiscard]] TextSurvey survey() const {
    return kleene::survey(text_.substr(searcher_->clean_ascii_end()));
  }

 private:
  std::optional<Span> next_span();

  const CompiledPattern* compiled_;
  Pool<Searcher>::Lease searcher_;
  const Input* input_;
  std::string_view text_;
  std::size_t from_;                // where the next search starts; `nowhere` after the last
  std::size_t last_end_ = nowhere;  // where the last match ended
  std::size_t line_end_ = 0;        // the next line starts no sooner, even if a mapped file changes
};

}  // namespace kleene::detail
