// The buffered output stream that the format writers print to.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

namespace kleene::workbench {

/// Collects text and passes it to `write` in large blocks, so that a huge automaton is never held
/// as one string. Call `flush` at the end; the destructor does not.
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
