// Input is read through layers: a file or a member of a bundle, then perhaps decompressors, a
// converter and a scrubber. No layer waits for input on its own, so that whoever reads can first
// print what it has found.
#pragma once

#include <cassert>
#include <cerrno>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>

#include "common/buffer.hpp"

namespace kleene::grep {

/// An error that ends the reading of one input. The search goes on with the others.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  static InputError from_errno() { return InputError{std::generic_category().message(errno)}; }
};

class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Returns how many bytes it has read: 0 at the end, or nullopt if none are ready yet. Throws
  /// InputError.
  virtual std::optional<std::size_t> read(std::span<char> into) = 0;
  /// With less room than this, `read` could lose bytes.
  [[nodiscard]] virtual std::size_t min_read_size() const { return 1; }
};

/// Bytes read ahead from a source. An error ends the source, and the bytes before it stay usable.
class BufferedSource {
 public:
  explicit BufferedSource(Source& source) : source_(&source) {}

  [[nodiscard]] std::string_view bytes() const { return buffer_.view().substr(consumed_); }
  void consume(std::size_t count) {
    assert(count <= bytes().size());
    consumed_ += count;
  }
  /// Consumes `count` bytes and hands them over: the result points into `storage`.
  std::string_view take(std::size_t count, cli::Buffer& storage);

  /// Reads what is ready until it holds `wanted` bytes, and tells whether that changed anything.
  bool fill(std::size_t wanted);
  /// As `Source::read`: gives out `bytes()`, and after them reads the source without copying.
  std::optional<std::size_t> read(std::span<char> into);
  [[nodiscard]] std::size_t min_read_size() const { return source_->min_read_size(); }
  /// Whether the source has no more than `bytes()`.
  [[nodiscard]] bool ended() const { return ended_; }
  [[nodiscard]] const std::optional<InputError>& error() const { return error_; }

 private:
  std::optional<std::size_t> read_source(std::span<char> into);

  Source* source_;
  cli::Buffer buffer_;
  std::size_t consumed_ = 0;
  bool ended_ = false;
  std::optional<InputError> error_;
};

}  // namespace kleene::grep
