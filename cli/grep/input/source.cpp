#include "grep/input/source.hpp"

#include <algorithm>

namespace kleene::grep {

// Copies either the bytes that are taken or, swapping the buffers, those that are left: the fewer.
std::string_view BufferedSource::take(std::size_t count, cli::Buffer& storage) {
  assert(count <= bytes().size());
  const std::string_view taken = bytes().substr(0, count);
  const std::string_view left = bytes().substr(count);
  storage.clear();
  if (taken.size() < left.size()) {
    consume(count);
    return (storage << taken).view();
  }
  storage << left;
  storage.swap(buffer_);
  consumed_ = 0;
  return taken;
}

bool BufferedSource::fill(std::size_t wanted) {
  bool changed = false;
  while (!ended_ && bytes().size() < wanted) {
    buffer_.drop_front(std::exchange(consumed_, 0));
    const std::size_t missing = std::max(wanted - buffer_.size(), source_->min_read_size());
    const std::optional<std::size_t> count = read_source({buffer_.room(missing), missing});
    if (!count) break;
    buffer_.commit(*count);
    changed = true;
  }
  return changed;
}

std::optional<std::size_t> BufferedSource::read(std::span<char> into) {
  if (bytes().empty() && !ended_) return read_source(into);
  const std::size_t count = bytes().copy(into.data(), into.size());
  consume(count);
  return count;
}

std::optional<std::size_t> BufferedSource::read_source(std::span<char> into) {
  std::optional<std::size_t> count = 0;
  try {
    count = source_->read(into);
  } catch (const InputError& error) {
    error_ = error;
  }
  ended_ = count == 0;
  return count;
}

}  // namespace kleene::grep
