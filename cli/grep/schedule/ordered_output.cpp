#include "grep/schedule/ordered_output.hpp"

namespace kleene::grep {
namespace {

// Dozens of batches may each hold back this many bytes.
constexpr std::size_t max_held = std::size_t{256} << 10U;

}  // namespace

Console* OrderedOutput::console_if_first() {
  return is_first_ || inputs_->is_first(slot_) ? &acquire() : nullptr;
}

Console& OrderedOutput::acquire() {
  if (is_first_) return *console_;
  inputs_->wait_until_first(slot_);
  is_first_ = true;
  for (const Held& held : held_) (console_->*held.action)(held.text);
  held_.clear();
  return *console_;
}

void OrderedOutput::forward(Action action, std::string_view text) {
  held_size_ += sizeof(Held) + text.size();
  if (is_first_ || held_size_ > max_held) {
    (acquire().*action)(text);
  } else {
    held_.push_back({action, std::string(text)});
  }
}

}  // namespace kleene::grep
