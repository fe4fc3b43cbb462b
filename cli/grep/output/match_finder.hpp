// Finds the matches that a printer shows, line by line.
//
// One search of the whole text serves all its lines. A new search for each line would be too short
// for a prefilter to pay.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "grep/output/style.hpp"
#include "kleene/match.hpp"

namespace kleene::grep {

struct ShownMatch {
  std::string_view original;  ///< It points into the text.
  std::string_view shown;     ///< The same, or its replacement. Valid until the next match.
};

class MatchFinder {
 public:
  /// If `known` is not empty, it must list all matches of the text, and nothing is searched.
  MatchFinder(const Style& style, std::string_view text,
              std::span<const std::string_view> known = {})
      : style_(&style), text_(text), known_(known) {}

  /// The next match in these whole lines of the text. Calls must move forward through the text.
  std::optional<ShownMatch> next_in(std::string_view lines) {
    if (known_.empty()) return search_in(lines);
    while (next_known_ < known_.size() && known_[next_known_].data() < lines.data()) ++next_known_;
    if (next_known_ == known_.size() || known_[next_known_].data() >= lines.data() + lines.size())
      return std::nullopt;
    const std::string_view match = known_[next_known_++];
    return ShownMatch{match, match};
  }

 private:
  template <class Item>
  struct Search {
    explicit Search(Results<Item> all) : results(std::move(all)), at(results.begin()) {}

    Results<Item> results;
    typename Results<Item>::Iterator at;
  };

  std::optional<ShownMatch> search_in(std::string_view lines);
  template <class Item>
  const Item* next_in(Search<Item>& search, std::string_view lines);

  const Style* style_;
  std::string_view text_;
  std::span<const std::string_view> known_;
  std::size_t next_known_ = 0;
  std::optional<Search<Match>> matches_;
  std::optional<Search<Captures>> captures_;
  bool is_current_used_ = false;  // whether the search's current match has been returned
  std::string replaced_;
};

}  // namespace kleene::grep
