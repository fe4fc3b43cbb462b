// Builds DFA states on demand, in a bounded cache; see lazy_dfa.hpp.
#include "exec/lazy_dfa.hpp"

#include <algorithm>
#include <array>
#include <cassert>

namespace kleene::detail {

LazyDfa::LazyDfa(const Nfa& nfa, SearchConfig config, TextFormat format, std::size_t budget)
    : step_(nfa, config, format),
      format_(format),
      budget_(std::min(budget, max_table_bytes)),
      table_(step_.alphabet()) {
  add_starts();
}

void LazyDfa::add_starts() {
  std::array<StateId, look_context_count> starts{};
  std::ranges::transform(step_.starts(), starts.begin(),
                         [&](const SearchSubset& start) { return intern(start); });
  table_.set_starts(starts, step_.alphabet(), format_);
}

StateId LazyDfa::intern(const SearchSubset& subset) {
  const StateId known = subsets_.size();
  const StateId state = subsets_.intern(subset);
  if (state == known) table_.add_state(subset.label);
  assert(table_.size() == subsets_.size());
  return state;
}

TaggedState LazyDfa::build(TaggedState unknown) {
  assert((unknown & unknown_tag) != 0);
  step_.step(subset_of(unknown), table_.column_of(unknown), to_);
  const bool full = is_full();
  if (full) {
    ++clears_;
    subsets_.clear();
    table_.clear();
    add_starts();
  }
  const TaggedState target =
      table_.tagged_state(intern(to_), to_.label, to_.states.empty() && !to_.adds_start);
  if (!full) table_.fill(unknown, target);  // after clearing, the source's row is gone
  return target;
}

const SearchSubset& LazyDfa::subset_of(TaggedState tagged) {
  subsets_.load(table_.state_of(tagged), from_);
  return from_;
}

}  // namespace kleene::detail
