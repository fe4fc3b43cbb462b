// The decompression libraries, behind one interface.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace kleene::grep {

/// The log2 of the largest window that compressed data may ask for: that of `zstd --long=30`.
inline constexpr unsigned max_window_bits = 30;

/// Decompresses one stream: a gzip member, a zstd frame, or their like.
class Codec {
 public:
  enum class Status : std::uint8_t { going, finished, corrupt, needs_too_much_memory };

  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// Decompresses as much as it can, and removes what it has read from `in` and what it has written
  /// from `out`. Each must be shorter than 4 GiB.
  virtual Status step(std::string_view& in, std::span<char>& out) = 0;
};

std::unique_ptr<Codec> gzip_codec();
std::unique_ptr<Codec> zstd_codec();
std::unique_ptr<Codec> xz_codec();
std::unique_ptr<Codec> bzip2_codec();

}  // namespace kleene::grep
