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
    std::optional<std::size_t> count = 0;
    try {
      count = source_->read({buffer_.room(missing), missing});
    } catch (const InputError& error) {
      error_ = error;
    }
    if (!count) break;
    buffer_.commit(*count);
    ended_ = *count == 0;
    changed = true;
  }
  return changed;
}

}  // namespace kleene::grep
