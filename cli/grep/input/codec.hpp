// The decompression libraries, behind one interface.
#pragma once

#include <cassert>
#include <cstddef>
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
  enum class Status : std::uint8_t { going, finished, cut_off, corrupt, needs_too_much_memory };

  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// Decompresses as much as it can, and removes what it has read from `in` and what it has written
  /// from `out`. Each must be shorter than 4 GiB.
  virtual Status step(std::string_view& in, std::span<char>& out) = 0;

  /// Tells that `in` will hold all the input that is left. A format without an end mark needs this.
  void note_end_of_input() { has_all_input_ = true; }

 protected:
  [[nodiscard]] bool has_all_input() const { return has_all_input_; }

 private:
  bool has_all_input_ = false;
};

/// The number in the first `size` bytes, of which the first is the least significant.
inline std::uint64_t little_endian(std::string_view bytes, std::size_t size) {
  assert(size <= bytes.size() && size <= sizeof(std::uint64_t));
  std::uint64_t number = 0;
  while (size > 0) number = number << 8U | static_cast<std::uint8_t>(bytes[--size]);
  return number;
}

std::unique_ptr<Codec> gzip_codec();
std::unique_ptr<Codec> zstd_codec();
std::unique_ptr<Codec> xz_codec();
std::unique_ptr<Codec> lzma_codec();
std::unique_ptr<Codec> bzip2_codec();
std::unique_ptr<Codec> lz4_codec();
std::unique_ptr<Codec> legacy_lz4_codec();
std::unique_ptr<Codec> compress_codec();

/// Whether the bytes start with the header that `compress_codec` expects.
bool has_compress_header(std::string_view start);

}  // namespace kleene::grep
