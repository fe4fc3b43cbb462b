#include "grep/output/match_finder.hpp"

#include <iterator>
#include <utility>

namespace kleene::grep {
namespace {

Match match_of(const Match& match) { return match; }
Match match_of(const Captures& captures) { return captures.match(); }

}  // namespace

template <class Item>
const Item* MatchFinder::next_in(Search<Item>& search, std::string_view lines) {
  const auto begin = static_cast<std::size_t>(lines.data() - text_.data());
  const std::size_t end = begin + lines.size();
  if (std::exchange(is_current_used_, false)) ++search.at;
  while (search.at != std::default_sentinel && match_of(*search.at).begin() < begin) ++search.at;
  if (search.at == std::default_sentinel) return nullptr;
  // Only a last line without an ending can have a match at its very end.
  is_current_used_ = match_of(*search.at).begin() < end || end == text_.size();
  return is_current_used_ ? &*search.at : nullptr;
}

std::optional<ShownMatch> MatchFinder::search_in(std::string_view lines) {
  if (!style_->replacement) {
    if (!matches_) matches_.emplace(style_->shown->find_all(text_));
    const Match* match = next_in(*matches_, lines);
    if (match == nullptr) return std::nullopt;
    return ShownMatch{match->str(), match->str()};
  }
  if (!captures_) captures_.emplace(style_->shown->captures_all(text_));
  const Captures* captures = next_in(*captures_, lines);
  if (captures == nullptr) return std::nullopt;
  replaced_.clear();
  style_->replacement->append_to(replaced_, *captures);
  return ShownMatch{captures->match().str(), replaced_};
}

}  // namespace kleene::grep
