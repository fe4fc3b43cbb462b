// The decompression libraries, behind one interface.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace kleene::grep {

/// The most memory that an archive may demand for its window: that of `zstd --long=30`.
inline constexpr unsigned max_window_bits = 30;

/// Decompresses one stream: a gzip member, a zstd frame, or their like.
class Codec {
 public:
  enum class Status : std::uint8_t { going, finished, corrupt, needs_too_much_memory };

  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// Goes as far as it can, and leaves in `in` and `out` what it has not used. Each is below 4 GiB.
  virtual Status step(std::string_view& in, std::span<char>& out) = 0;
};

std::unique_ptr<Codec> gzip_codec();
std::unique_ptr<Codec> zstd_codec();
std::unique_ptr<Codec> xz_codec();
std::unique_ptr<Codec> bzip2_codec();

}  // namespace kleene::grep
