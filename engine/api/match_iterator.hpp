#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "kleene/match.hpp"
#include "meta/compiled_pattern.hpp"

namespace kleene::detail {

/// A position in a search of one text. Each `next` fills in an item and tells whether there was
/// one.
class MatchIterator {
 public:
  MatchIterator(const CompiledPattern& compiled, const Strategy& strategy, std::string_view text,
                std::size_t from = 0)
      : compiled_(&compiled),
        searcher_(strategy.search(text)),
        input_(&searcher_->input()),
        text_(text),
        from_(from) {}

  bool next(Match& match);
  bool next(Line& line);
  /// Without `groups`, only group 0 is filled in.
  bool next(Captures& captures, bool groups = true);
  /// The next items, if they can be had for little. They are valid until the next call.
  void next_batch(std::span<const Match>& matches);
  void next_batch(std::span<const Line>& lines);
  void next_batch(std::span<const Captures>& /*captures*/) {}

  [[nodiscard]] std::string_view engine() const { return searcher_->engine_name(); }
  [[nodiscard]] TextSurvey survey() const {
    return kleene::survey(text_.substr(searcher_->clean_ascii_end()));
  }

 private:
  std::optional<Span> next_span();

  const CompiledPattern* compiled_;
  Pool<Searcher>::Lease searcher_;
  const Input* input_;
  std::string_view text_;
  std::size_t from_;
  std::size_t last_end_ = nowhere;  // of a match
  std::size_t line_end_ = 0;        // the next line starts no sooner, even if a mapped file changes
};

}  // namespace kleene::detail
