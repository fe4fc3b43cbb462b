#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grep/output/console.hpp"
#include "grep/schedule/pipeline.hpp"

namespace kleene::grep {

/// The share of the console that some inputs have. Until those before them are done, it holds back
/// what it is given, and makes the caller wait when that is too much. For one thread at a time.
class OrderedOutput {
 public:
  /// The inputs are the item in this slot.
  OrderedOutput(Console& console, Pipeline& inputs, Pipeline::Slot slot)
      : console_(&console), inputs_(&inputs), slot_(slot) {}

  void write(std::string_view text) { pass(&Console::write, text); }
  void warn(std::string_view message) { pass(&Console::warn, message); }
  void open_group(std::string_view separator) { pass(&Console::open_group, separator); }

  /// The console if the turn has come, or else null.
  Console* console_if_first();
  Console& acquire();
  [[nodiscard]] bool writes_to(const File& file) const { return console_->writes_to(file); }
  /// Has other threads start on the inputs that follow.
  void start_next_inputs() { inputs_->start_workers(); }

 private:
  using Action = void (Console::*)(std::string_view);
  struct Held {
    Action action;
    std::string text;
  };

  void pass(Action action, std::string_view text);

  Console* console_;
  Pipeline* inputs_;
  Pipeline::Slot slot_;
  bool has_come_ = false;
  std::vector<Held> held_;
  std::size_t held_size_ = 0;
};

}  // namespace kleene::grep
