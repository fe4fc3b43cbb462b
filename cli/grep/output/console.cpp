#include "grep/output/console.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <string>
#include <system_error>

#include "grep/output/statistics.hpp"

namespace kleene::grep {
namespace {

using namespace std::chrono_literals;

// Shorter texts are gathered, as a write costs as much as copying this many bytes.
constexpr std::size_t min_write_size = std::size_t{32} << 10U;

constexpr auto first_progress = 2s;
constexpr auto update_interval = 100ms;
constexpr std::size_t max_shown_name = 36;
constexpr std::string_view erase_line = "\r\x1B[K";

// Returns 0, or the error's number.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = ::write(descriptor, text.data(), text.size());
    if (count >= 0) {
      text.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      pollfd request{descriptor, POLLOUT, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

}  // namespace

Console::Console() {
  fstat(STDOUT_FILENO, &status_);
  is_terminal_ = S_ISCHR(status_.st_mode) && isatty(STDOUT_FILENO) == 1;
}

bool Console::writes_to(const File& file) const {
  return S_ISREG(status_.st_mode) && status_.st_dev == file.status().st_dev &&
         status_.st_ino == file.status().st_ino;
}

void Console::write(std::string_view text) {
  if (text.size() >= min_write_size) {
    flush();
    send(text);
  } else if ((pending_ << text).size() >= min_write_size) {
    flush();
  }
}

void Console::open_group(std::string_view separator) {
  if (std::exchange(has_group_, true)) write(separator);
}

void Console::flush() {
  const std::string_view text = pending_.view();
  pending_.clear();  // so that a failed write is not tried again
  send(text);
}

void Console::send(std::string_view text) {
  if (text.empty()) return;
  if (!S_ISREG(status_.st_mode)) hide_progress();  // a pipe may well lead to the same terminal
  const int error = write_all(STDOUT_FILENO, text);
  if (error == EPIPE) throw OutputClosed();
  if (error != 0) throw std::system_error(error, std::generic_category(), "write error");
  bytes_sent_ += text.size();
}

void Console::close() {
  flush();
  hide_progress();
  if (bytes_sent_ > 0 && ::close(STDOUT_FILENO) != 0 && errno != EINTR) {
    throw std::system_error(errno, std::generic_category(), "write error");
  }
}

void Console::note(std::string_view text) {
  flush();
  hide_progress();
  write_all(STDERR_FILENO, text);
}

void Console::warn(std::string_view message) { note("kgrep: " + std::string(message) + "\n"); }

void Console::hint(std::string_view message) {
  if (isatty(STDERR_FILENO) == 1) warn("hint: " + std::string(message));
}

void Console::wait_for(const File& file, bool watches_output) {
  flush();
  const bool watches = watches_output && S_ISFIFO(status_.st_mode);
  std::array<pollfd, 2> requests{{{file.descriptor(), POLLIN, 0}, {STDOUT_FILENO, 0, 0}}};
  poll(requests.data(), watches ? 2 : 1, -1);
  if (requests[0].revents == 0 && requests[1].revents != 0) throw OutputClosed();
}

void Console::check_output() const {
  pollfd request{STDOUT_FILENO, 0, 0};
  if (S_ISFIFO(status_.st_mode) && poll(&request, 1, 0) > 0) throw OutputClosed();
}

bool Console::is_update_due() {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_update_ < update_interval) return false;
  last_update_ = now;
  return true;
}

void Console::show_progress(std::string_view name, std::uint64_t position, std::uint64_t size) {
  if (last_update_ - start_ < first_progress || is_terminal_ || isatty(STDERR_FILENO) != 1) return;
  // The line must not wrap, and a name must not send control characters to the terminal.
  std::string shown(name.substr(name.size() - std::min(name.size(), max_shown_name)));
  std::ranges::replace_if(shown, [](char byte) { return byte < ' ' || byte > '~'; }, '?');
  std::string line = std::string(erase_line) + "kgrep: " + shown + ": " + describe_size(position);
  if (position <= size && size > 0)
    line += " of " + describe_size(size) + " (" + std::to_string(position * 100 / size) + "%)";
  write_all(STDERR_FILENO, line);
  shows_progress_ = true;
}

void Console::hide_progress() {
  if (std::exchange(shows_progress_, false)) write_all(STDERR_FILENO, erase_line);
}

}  // namespace kleene::grep
