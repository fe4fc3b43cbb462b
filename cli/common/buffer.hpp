// A growable byte buffer for the programs' input and output.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <string_view>
#include <utility>

namespace kleene::cli {

/// Faster than std::string in three ways: it does not zero new space, a large buffer grows by
/// remapping its pages and not by copying, and appending is inline.
class Buffer {
 public:
  Buffer() = default;
  Buffer(Buffer&& other) noexcept { swap(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer() { std::free(bytes_); }

  void swap(Buffer& other) noexcept {
    std::swap(bytes_, other.bytes_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  [[nodiscard]] std::string_view view() const { return {bytes_, size_}; }
  [[nodiscard]] std::size_t size() const { return size_; }
  void clear() { size_ = 0; }

  /// Returns space for at least `count` bytes at the end. Write there, then `commit` the number of
  /// bytes written. It may move the buffer, which invalidates earlier views.
  char* room(std::size_t count) {
    if (count >= capacity_ - size_) [[unlikely]] {
      grow(size_ + count + 1);
    }
    return bytes_ + size_;
  }
  void commit(std::size_t count) {
    assert(count <= capacity_ - size_);
    size_ += count;
  }

  Buffer& operator<<(std::string_view text) {
    std::copy_n(text.data(), text.size(), room(text.size()));
    commit(text.size());
    return *this;
  }
  Buffer& operator<<(char byte) {
    *room(1) = byte;
    commit(1);
    return *this;
  }

  /// Removes the first `count` bytes, and moves the rest to the front.
  void drop_front(std::size_t count) {
    assert(count <= size_);
    if (count == 0) return;
    size_ -= count;
    std::memmove(bytes_, bytes_ + count, size_);
  }

 private:
  void grow(std::size_t needed);

  char* bytes_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace kleene::cli
