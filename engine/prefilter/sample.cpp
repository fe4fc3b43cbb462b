#include "prefilter/sample.hpp"

#include <algorithm>
#include <cstdint>

#include "unicode/properties.hpp"

namespace kleene::detail {
namespace {

// Each plan sees this much new text, and keeps older text so as not to forget past trouble.
constexpr std::size_t fresh_bytes = std::size_t{16} << 10U;
constexpr std::size_t kept_bytes = std::size_t{32} << 10U;

// Slices hold a few lines each, and are spread over text that is about to be read anyway.
constexpr std::size_t slice_bytes = 512;
constexpr std::size_t farthest = std::size_t{1} << 20U;

// How often a byte is taken to have been seen beyond its count, which ranks those never seen.
double prior_count(unsigned byte) {
  if (byte == ' ' || is_ascii_digit(byte) || (byte >= 'a' && byte <= 'z')) return 8;
  return byte > ' ' && byte < last_ascii ? 2 : 0.25;
}

}  // namespace

bool Sample::add_slices_of(std::string_view text) {
  text = text.substr(0, farthest);
  const std::size_t stride = std::max(slice_bytes, text.size() / (fresh_bytes / slice_bytes));
  for (std::size_t at = 0; at < text.size() && fresh_ < fresh_bytes; at += stride) {
    const std::string_view slice = text.substr(at, slice_bytes);
    text_ += slice;
    fresh_ += slice.size();
  }
  return fresh_ >= fresh_bytes;
}

void Sample::count_bytes() {
  fresh_ = 0;
  if (text_.size() > kept_bytes) text_.erase(0, text_.size() - kept_bytes);
  std::array<std::uint32_t, byte_values> counts{};
  for (const char byte : text_) ++counts[static_cast<std::uint8_t>(byte)];
  is_ascii_ = std::all_of(counts.begin() + last_ascii + 1, counts.end(),
                          [](std::uint32_t count) { return count == 0; });
  double total = 0;
  for (unsigned byte = 0; byte < byte_values; ++byte) {
    total += chances_[byte] = counts[byte] + prior_count(byte);
  }
  for (double& chance : chances_) chance /= total;
}

double Sample::chance(const ByteSet& set) const {
  if (set == ByteSet::all()) return 1;
  double sum = 0;
  set.for_each([&](unsigned byte) { sum += chances_[byte]; });
  return sum;
}

}  // namespace kleene::detail
