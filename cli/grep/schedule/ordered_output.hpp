// Keeps the output of files that are searched at the same time in the order of the files.
//
// The blocks of one file are kept in order by the ordered stages of its Pipeline.
//
// Each batch of files writes through an OrderedOutput. Only the first unfinished batch may use the
// Console. The output of a later one is held back, and if that grows too large, its thread waits.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grep/output/console.hpp"
#include "grep/schedule/pipeline.hpp"

namespace kleene::grep {

/// For one thread at a time.
class OrderedOutput {
 public:
  /// For the batch in this slot of the pipeline of files.
  OrderedOutput(Console& console, Pipeline& inputs, Pipeline::Slot slot)
      : console_(&console), inputs_(&inputs), slot_(slot) {}

  void write(std::string_view text) { forward(&Console::write, text); }
  void warn(std::string_view message) { forward(&Console::warn, message); }
  void open_group(std::string_view separator) { forward(&Console::open_group, separator); }

  /// As `acquire` if all earlier batches are done, and otherwise null.
  Console* console_if_first();
  /// Waits until all earlier batches are done, writes what was held back, and returns the console.
  Console& acquire();
  [[nodiscard]] bool writes_to(const File& file) const { return console_->writes_to(file); }
  /// Has other threads start on the inputs that follow.
  void start_next_inputs() { inputs_->start_workers(); }

 private:
  using Action = void (Console::*)(std::string_view);
  // A call of the console that has been put off.
  struct Held {
    Action action;
    std::string text;
  };

  void forward(Action action, std::string_view text);

  Console* console_;
  Pipeline* inputs_;
  Pipeline::Slot slot_;
  bool is_first_ = false;
  std::vector<Held> held_;
  std::size_t held_size_ = 0;
};

}  // namespace kleene::grep
