// All writing to standard output and standard error, and the progress line.
#pragma once

#include <chrono>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "common/buffer.hpp"
#include "grep/input/file.hpp"

namespace kleene::grep {

/// Thrown when nobody reads standard output any more.
struct OutputClosed : std::exception {};

/// For one thread at a time. A failed write throws
/// std::system_error.
class Console {
 public:
  Console();

  [[nodiscard]] bool is_terminal() const { return is_terminal_; }
  [[nodiscard]] bool writes_to(const File& file) const;

  void write(std::string_view text);
  /// Writes the separator, unless this is the first group of lines.
  void open_group(std::string_view separator);
  [[nodiscard]] bool has_group() const { return has_group_; }
  void flush();
  /// Flushes and closes standard output. Some file systems report a failed write only then.
  void close();

  /// Writes to standard error, after all that has been written to standard output.
  void note(std::string_view text);
  /// A note of one line, under the program's name.
  void warn(std::string_view message);
  /// A warning that is written only if standard error is a terminal.
  void hint(std::string_view message);

  /// Flushes, and waits until the file can be read. If it `watches_output`, it throws OutputClosed
  /// as soon as nobody reads standard output.
  void wait_for(const File& file, bool watches_output);
  /// Throws OutputClosed if nobody reads standard output any more.
  void check_output() const;

  /// True a few times a second, when the output should be checked and the progress shown.
  bool is_update_due();
  /// Shows how far a long search has got, if standard error is a terminal and standard output is
  /// not. `size` is 0 if it is not known.
  void show_progress(std::string_view name, std::uint64_t position, std::uint64_t size);

 private:
  void send(std::string_view text);
  void hide_progress();

  struct stat status_{};
  bool is_terminal_;
  cli::Buffer pending_;
  std::uint64_t bytes_sent_ = 0;
  bool has_group_ = false;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::chrono::steady_clock::time_point last_update_ = start_;
  bool shows_progress_ = false;
};

}  // namespace kleene::grep
