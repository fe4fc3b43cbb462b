// The strategy for a long list of plain strings, as from `grep -F -f`.
//
// An automaton would take hundreds of bytes for each letter of the list, so none is built. A
// QGramFilter proposes candidates, and a StringSet tells which strings start there. To ignore case,
// the strings are folded once, and the text is folded a window at a time.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "automata/search_config.hpp"
#include "kleene/options.hpp"
#include "meta/strategy.hpp"
#include "prefilter/qgram_filter.hpp"
#include "prefilter/string_set.hpp"

namespace kleene::detail {

/// The strings and their indexes, shared by the strategies of one pattern.
struct StringList {
  /// Throws Error if the strings are too long.
  static std::shared_ptr<const StringList> of(std::span<const std::string_view> strings,
                                              const Options& options);
  StringList(std::span<const std::string_view> strings, const Options& options);

  Options options;
  StringSet set;       ///< In canonical case, if case is ignored.
  QGramFilter filter;  ///< For all but the empty string.
  bool has_empty;
  ByteSet bytes;  ///< The bytes that occur in the strings.
};

class StringListStrategy final : public Strategy {
 public:
  StringListStrategy(std::shared_ptr<const StringList> list, TextFormat format, MatchKind order)
      : list_(std::move(list)), format_(format), order_(order) {}

  [[nodiscard]] std::string explain(std::string_view sample) const override;

 private:
  [[nodiscard]] std::unique_ptr<Searcher> make_searcher() const override;

  std::shared_ptr<const StringList> list_;
  TextFormat format_;
  MatchKind order_;
};

}  // namespace kleene::detail
