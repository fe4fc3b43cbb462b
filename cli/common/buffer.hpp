#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <string_view>
#include <utility>

namespace kleene::cli {

/// Bytes that grow at the end. Unlike a string it does not clear new room, grows without copying
/// when it is large, and appends without a call.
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

  /// Where at least `count` bytes can be written. `commit` then makes them part of the buffer.
  char* room(std::size_t count) {
    if (count >= capacity_ - size_) [[unlikely]] {
      grow(size_ + count + 1);
    }
    return bytes_ + size_;
  }
  void commit(std::size_t count) { size_ += count; }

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

  void drop_front(std::size_t count) {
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
