#include "exec/dfa_runner.hpp"

#include <utility>

#include "automata/subset.hpp"

namespace kleene::detail {
namespace {

// Building a state takes about as long as simulating the NFA on this many bytes.
constexpr std::size_t bytes_per_state = 5;

// Each question at a position takes a step over all the states there; the simulation takes one in
// all.
constexpr std::size_t most_new_questions = 256;

}  // namespace

TaggedState DfaRunner::resolve(TaggedState entry, Input& input, std::size_t position) {
  while (true) {
    entry = resolve_in_place(entry, input, position);
    if (entry < question_tag) return entry;
    gave_up_ = may_give_up_ && (!lazy_->is_full() || is_thrashing(position));
    if (gave_up_) return final_tag;
    entry = lazy_->build(entry);
  }
}

TaggedState DfaRunner::resolve_in_place(TaggedState entry, Input& input, std::size_t position) {
  for (std::size_t built = 0; entry >= question_tag;) {
    if ((entry & unknown_tag) == 0) {
      const Assertion question = Assertion::from_code(table_->label(entry) - first_question);
      entry = table_->next(entry, input.holds(question, position) ? answer_yes : answer_no);
    } else if (lazy_->is_full() || (may_give_up_ && ++built > most_new_questions)) {
      break;
    } else {
      entry = lazy_->build(entry);
    }
  }
  return entry;
}

bool DfaRunner::is_thrashing(std::size_t position) {
  const std::size_t read = bytes_read_ + distance_between(origin_, position);
  return read < std::exchange(read_at_last_clear_, read) + bytes_per_state * lazy_->size();
}

}  // namespace kleene::detail
