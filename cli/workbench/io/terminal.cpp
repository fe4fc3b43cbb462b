// Messages and the progress line; see terminal.hpp.
#include "workbench/io/terminal.hpp"

#include <unistd.h>

#include <cstdio>
#include <string>
#include <utility>

namespace kleene::workbench {
namespace {

// The time between updates of the progress line. A command that ends sooner shows none.
constexpr std::chrono::milliseconds interval{250};

}  // namespace

Terminal::Terminal() : is_terminal_(isatty(STDERR_FILENO) == 1) {}

void Terminal::show_progress(std::size_t count) {
  const Clock::time_point now = Clock::now();
  if (!is_terminal_ || now - last_shown_ < interval) return;
  last_shown_ = now;
  const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(now - started_).count();
  show_activity(std::to_string(count) + " states so far, " + std::to_string(seconds) + " s");
}

void Terminal::show_activity(std::string_view activity) {
  if (!is_terminal_) return;
  write("kleene: " + std::string(activity));
  has_progress_line_ = true;
}

void Terminal::clear_progress() {
  if (std::exchange(has_progress_line_, false)) std::fputs("\r\x1B[K", stderr);
}

void Terminal::write(std::string_view text) {
  clear_progress();
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void Terminal::report(std::string_view message) { write("kleene: " + std::string(message) + "\n"); }

}  // namespace kleene::workbench
