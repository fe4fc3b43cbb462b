// Hands the bytes of a bundle to libarchive in chunks, and remembers the last of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "grep/input/source.hpp"

namespace kleene::grep {

class BundleFeed {
 public:
  /// `wait` must return once there is more to read.
  BundleFeed(BufferedSource bytes, std::size_t remembered, std::function<void()> wait)
      : bytes_(std::move(bytes)), remembered_(remembered), wait_(std::move(wait)) {}

  /// The next chunk, without handing it out. It is shorter than `enough` only at the end.
  std::string_view peek(std::size_t enough);
  /// Empty only at the end. The chunk stays valid until the next call.
  std::string_view next(std::uint64_t max_size = UINT64_MAX);
  /// Goes back to a position from `chunk_start` on: only the last chunk can come again.
  void rewind(std::uint64_t position);
  /// Goes on to where these bytes come next, and tells whether they do.
  bool skip_to(std::string_view signature);

  /// How many bytes it has handed out, and the last of them.
  [[nodiscard]] std::uint64_t position() const { return position_; }
  [[nodiscard]] std::string_view recent() const;
  [[nodiscard]] std::uint64_t chunk_start() const { return position_ - chunk_size_; }
  /// Whether it has been asked for more than there is.
  [[nodiscard]] bool has_run_out() const { return has_run_out_; }
  [[nodiscard]] const std::optional<InputError>& error() const { return bytes_.error(); }

 private:
  BufferedSource bytes_;
  std::size_t remembered_;
  std::function<void()> wait_;
  std::size_t chunk_size_ = 0;
  std::uint64_t position_ = 0;
  std::string recent_;  // up to twice what is remembered, so that it is seldom moved
  bool has_run_out_ = false;
};

}  // namespace kleene::grep
