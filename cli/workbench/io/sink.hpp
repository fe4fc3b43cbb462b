#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

namespace kleene::workbench {

/// Gathers text and hands it on in large pieces, so a huge automaton is never held as one string.
class Sink {
 public:
  explicit Sink(std::function<void(std::string_view)> write) : write_(std::move(write)) {}

  Sink& operator<<(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() >= flush_size) flush();
    return *this;
  }

  void flush() {
    write_(buffer_);
    buffer_.clear();
  }

 private:
  static constexpr std::size_t flush_size = std::size_t{64} << 10U;

  std::function<void(std::string_view)> write_;
  std::string buffer_;
};

}  // namespace kleene::workbench
