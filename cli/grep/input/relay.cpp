#include "grep/input/relay.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace kleene::grep {
namespace {

constexpr int wide_pipe_bytes = 1 << 20;
constexpr int relay_bytes = 256 << 10;

}  // namespace

// Widening may fail, and costs only speed then.
std::unique_ptr<Relay> Relay::of(int source) {
  fcntl(source, F_SETPIPE_SZ, wide_pipe_bytes);
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) return nullptr;
  fcntl(ends[1], F_SETPIPE_SZ, relay_bytes);
  return std::make_unique<Relay>(source, ends);
}

Relay::~Relay() {
  for (const int end : ends_) close(end);
}

ssize_t Relay::read(std::span<char> into) const {
  const ssize_t moved = splice(source_, nullptr, ends_[1], nullptr, into.size(), SPLICE_F_NONBLOCK);
  if (moved <= 0) return ::read(source_, into.data(), into.size());  // which tells why, if it can

  // A writer in packet mode makes each read stop after one packet.
  for (std::span<char> rest = into.first(static_cast<std::size_t>(moved)); !rest.empty();) {
    const ssize_t count = ::read(ends_[0], rest.data(), rest.size());
    if (count < 0 && errno != EINTR) return count;
    if (count > 0) rest = rest.subspan(static_cast<std::size_t>(count));
  }
  return moved;
}

}  // namespace kleene::grep
