#pragma once

#include <sys/types.h>

#include <array>
#include <memory>
#include <span>

namespace kleene::grep {

/// Reads a busy pipe without holding up its writer. Linux locks a pipe while it copies from it, so
/// the pages are first moved to a pipe of our own, which takes no copy.
class Relay {
 public:
  /// Null if the system has no pipe to spare. It widens the source too, so that its two ends wake
  /// each other less often.
  static std::unique_ptr<Relay> of(int source);

  Relay(int source, std::array<int, 2> ends) : source_(source), ends_(ends) {}
  Relay(const Relay&) = delete;
  Relay& operator=(const Relay&) = delete;
  ~Relay();

  /// As the system's `read` of the source. Nothing stays behind in the relay.
  [[nodiscard]] ssize_t read(std::span<char> into) const;

 private:
  int source_;
  std::array<int, 2> ends_;  // to read from, and to write to
};

}  // namespace kleene::grep
