#include "grep/schedule/ordered_output.hpp"

namespace kleene::grep {
namespace {

// Dozens of turns may each hold this much.
constexpr std::size_t max_held = std::size_t{256} << 10U;

}  // namespace

Console* OrderedOutput::console_if_first() {
  return has_come_ || inputs_->is_first(slot_) ? &acquire() : nullptr;
}

Console& OrderedOutput::acquire() {
  if (has_come_) return *console_;
  inputs_->await_turn(slot_);
  has_come_ = true;
  for (const Held& held : held_) (console_->*held.action)(held.text);
  held_.clear();
  return *console_;
}

void OrderedOutput::pass(Action action, std::string_view text) {
  held_size_ += sizeof(Held) + text.size();
  if (has_come_ || held_size_ > max_held) {
    (acquire().*action)(text);
  } else {
    held_.push_back({action, std::string(text)});
  }
}

}  // namespace kleene::grep
