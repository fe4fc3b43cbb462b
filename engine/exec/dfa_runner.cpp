// The slow paths of a DFA's search loop: building transitions, checking assertions, and giving up.
#include "exec/dfa_runner.hpp"

#include <cassert>
#include <utility>

#include "automata/search_step.hpp"

namespace kleene::detail {

TaggedState DfaRunner::resolve(TaggedState tagged, Input& input, std::size_t position) {
  while (true) {
    tagged = resolve_in_place(tagged, input, position);
    if (tagged < assertion_tag) return tagged;
    // Either the cache is full, or this position has needed too many assertion states.
    gave_up_ = give_up_at_ != nullptr && (!lazy_->is_full() || is_thrashing(position));
    if (gave_up_) return stop_tag;
    tagged = lazy_->build(tagged);
  }
}

TaggedState DfaRunner::resolve_in_place(TaggedState tagged, Input& input, std::size_t position) {
  for (std::size_t built = 0; tagged >= assertion_tag;) {
    if ((tagged & unknown_tag) == 0) {
      const Assertion assertion =
          Assertion::from_code(table_->label(tagged) - first_assertion_label);
      tagged = table_->next(tagged,
                            input.holds(assertion, position) ? assertion_holds : assertion_fails);
      continue;
    }
    assert(lazy_ != nullptr);  // a complete table has no unknown transitions
    if (lazy_->is_full() ||
        (give_up_at_ != nullptr && ++built > give_up_at_->max_dfa_states_per_position))
      break;
    tagged = lazy_->build(tagged);
  }
  return tagged;
}

// Whether too little text was read since the cache was last cleared to pay for the states in it. It
// is called just before each clearing.
bool DfaRunner::is_thrashing(std::size_t position) {
  const std::size_t read = bytes_read_ + distance_between(run_start_, position);
  return read < std::exchange(read_at_last_clear_, read) +
                    give_up_at_->min_bytes_per_dfa_state * lazy_->size();
}

}  // namespace kleene::detail
