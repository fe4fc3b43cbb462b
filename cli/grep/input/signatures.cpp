// Most formats start with a magic number. lzma has none: its header is the coder's settings, the
// size of the window and the size of the text. Other binary data can look like that, so the header
// must have values that encoders write, and the bytes after it must decode.
#include "grep/input/signatures.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <string>

namespace kleene::grep {
namespace {

using namespace std::string_view_literals;

// The offsets in lzma's header.
constexpr std::size_t lzma_window_at = 1;
constexpr std::size_t lzma_size_at = 5;
constexpr std::size_t lzma_data_at = 13;

// Other data nearly always refers to text before the start within its first few bytes.
constexpr std::size_t lzma_sample_size = 128;

// The settings that every encoder has by default, and the low byte of any window's size.
constexpr std::string_view usual_lzma_start = "\x5D\0"sv;
constexpr std::uint64_t unknown_lzma_size = UINT64_MAX;

// A text may start with "BZh" too, so the magic number of a block or of the end must follow.
bool is_bzip2(std::string_view start) {
  if (!start.starts_with("BZh") || start.size() < 4 || start[3] < '1' || start[3] > '9')
    return false;
  return start.substr(4).starts_with("1AY&SY") ||
         start.substr(4).starts_with("\x17\x72\x45\x38\x50\x90");
}

// Encoders round the window up to 2^n, to 3 * 2^n, or to whole mebibytes.
bool has_lzma_settings(std::string_view start) {
  constexpr std::uint64_t settings_count = 225;
  constexpr std::uint64_t min_window = 4096;
  constexpr std::uint64_t mebibyte = std::uint64_t{1} << 20U;
  if (start.size() < lzma_size_at || little_endian(start, 1) >= settings_count) return false;
  const std::uint64_t window = little_endian(start.substr(lzma_window_at), 4);
  return window >= min_window &&
         (window >> std::countr_zero(window) <= 3 || window % mebibyte == 0);
}

bool decodes_as_lzma(std::string_view start) {
  std::string sample(start.substr(0, lzma_sample_size));
  sample.replace(lzma_window_at, 4, "\0\0\x10\0"sv);  // 1 MiB holds all that a sample expands to
  const std::unique_ptr<Codec> codec = lzma_codec();
  std::array<char, 4096> discarded;
  for (std::string_view in = sample;;) {
    std::span<char> out = discarded;
    const Codec::Status status = codec->step(in, out);
    if (status != Codec::Status::going) return status == Codec::Status::finished;
    if (!out.empty()) return sample.size() == lzma_sample_size;
  }
}

bool is_lzma(std::string_view start) {
  constexpr std::uint64_t max_size = std::uint64_t{1} << 38U;  // as xz has it
  if (start.size() < lzma_data_at || !has_lzma_settings(start)) return false;
  const std::uint64_t size = little_endian(start.substr(lzma_size_at), 8);
  const std::string_view data = start.substr(lzma_data_at);
  if (!data.empty() && data[0] != '\0') return false;  // a range coder's first byte
  // Zeros decode without an error, but an encoder writes them only for an empty text.
  constexpr std::string_view zeros = "\0\0\0\0\0"sv;
  if (data.starts_with(zeros)) return size == 0 && data == zeros && start[0] == usual_lzma_start[0];
  // What xz writes is as good as a magic number, so damage right after it is reported too.
  if (size == unknown_lzma_size && start.starts_with(usual_lzma_start)) return true;
  return (size == unknown_lzma_size || size < max_size) && decodes_as_lzma(start);
}

}  // namespace

bool is_skippable_frame(std::string_view start) {
  return !start.empty() && (start[0] & 0xF0) == 0x50 && start.substr(1).starts_with("\x2A\x4D\x18");
}

bool CompressionFormat::is_undecided(std::string_view start) {
  if (start.size() >= lzma_sample_size) return false;
  return start.size() < lzma_size_at ? start.starts_with(usual_lzma_start)
                                     : has_lzma_settings(start);
}

std::optional<CompressionFormat> CompressionFormat::recognize(std::string_view start) {
  if (start.starts_with("\x1F\x8B\x08")) return {{"gzip", gzip_codec}};
  if (start.starts_with("\3757zXZ\0"sv)) return {{"xz", xz_codec}};
  if (start.starts_with("\x28\xB5\x2F\xFD") || is_skippable_frame(start))
    return {{"zstd", zstd_codec}};
  if (is_bzip2(start)) return {{"bzip2", bzip2_codec}};
  if (start.starts_with("\x04\x22\x4D\x18")) return {{"lz4", lz4_codec}};
  if (start.starts_with("\x02\x21\x4C\x18")) return {{"lz4", legacy_lz4_codec}};
  if (has_compress_header(start)) return {{"compress", compress_codec}};
  if (is_lzma(start)) return {{"lzma", lzma_codec}};
  return std::nullopt;
}

}  // namespace kleene::grep
