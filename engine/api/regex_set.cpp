// The RegexSet class, a thin front for SetStrategy.
#include "kleene/regex_set.hpp"

#include "api/access.hpp"
#include "meta/set_strategy.hpp"

namespace kleene {

RegexSet::RegexSet(const Patterns& patterns, const Options& options)
    : strategy_(std::make_shared<const detail::SetStrategy>(patterns.views(), options)) {}

Expected<RegexSet> RegexSet::compile(const Patterns& patterns, const Options& options) {
  return detail::catching_errors([&] { return RegexSet(patterns, options); });
}

std::size_t RegexSet::size() const { return strategy_->size(); }

bool RegexSet::is_match(std::string_view text) const {
  return !strategy_->matches(text, 1).empty();
}

std::vector<std::size_t> RegexSet::matches(std::string_view text) const {
  return strategy_->matches(text, size());
}

}  // namespace kleene
