// The slow paths of a DFA's search loop: building transitions, checking assertions, and giving up.
#include "exec/dfa_runner.hpp"

#include <cassert>
#include <utility>

#include "automata/search_step.hpp"

namespace kleene::detail {
namespace {

// Building a state takes about as long as Pike's VM takes for this many bytes.
constexpr std::size_t bytes_per_state = 5;

// Each assertion state that is built at a position takes a step over the whole set, whereas Pike's
// VM takes one step in all. After this many at one position, the lazy DFA gives up.
constexpr std::size_t max_new_assertion_states = 256;

}  // namespace

TaggedState DfaRunner::resolve(TaggedState tagged, Input& input, std::size_t position) {
  while (true) {
    tagged = resolve_in_place(tagged, input, position);
    if (tagged < assertion_tag) return tagged;
    // Either the cache is full, or this position has needed too many assertion states.
    gave_up_ = may_give_up_ && (!lazy_->is_full() || is_thrashing(position));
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
    if (lazy_->is_full() || (may_give_up_ && ++built > max_new_assertion_states)) break;
    tagged = lazy_->build(tagged);
  }
  return tagged;
}

// Whether too little text was read since the cache was last cleared to pay for the states in it. It
// is called just before each clearing.
bool DfaRunner::is_thrashing(std::size_t position) {
  const std::size_t read = bytes_read_ + distance_between(run_start_, position);
  return read < std::exchange(read_at_last_clear_, read) + bytes_per_state * lazy_->size();
}

}  // namespace kleene::detail
