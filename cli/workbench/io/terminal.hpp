// Messages and progress on standard error.
#pragma once

#include <chrono>
#include <cstddef>
#include <string_view>

namespace kleene::workbench {

/// Writes to standard error. If that is a terminal, it can also show a progress line, which the
/// next output erases.
class Terminal {
 public:
  Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal() { clear_progress(); }

  [[nodiscard]] bool shows_progress() const { return is_terminal_; }
  /// Shows the number of states so far, a few times a second. It is cheap enough to call for every
  /// state.
  void show_progress(std::size_t count);
  /// Replaces the progress line at once.
  void show_activity(std::string_view activity);
  void clear_progress();

  void write(std::string_view text);
  /// Writes a line that starts with the program's name.
  void report(std::string_view message);

 private:
  using Clock = std::chrono::steady_clock;

  bool is_terminal_;
  bool has_progress_line_ = false;
  Clock::time_point started_ = Clock::now();
  Clock::time_point last_shown_ = started_;
};

}  // namespace kleene::workbench
