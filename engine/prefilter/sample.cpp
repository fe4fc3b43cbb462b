// See sample.hpp.
#include "prefilter/sample.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>

#include "unicode/properties.hpp"

namespace kleene::detail {
namespace {

double prior_count(unsigned byte, const SamplingRule& rule) {
  if (byte == ' ' || is_ascii_digit(byte) || (byte >= 'a' && byte <= 'z'))
    return rule.prior_of_common;
  return byte > ' ' && byte < last_ascii ? rule.prior_of_printable : rule.prior_of_other;
}

}  // namespace

bool Sample::add_slices_of(std::string_view text) {
  assert(rule_->slice_bytes > 0 && rule_->slice_bytes <= rule_->fresh_bytes);
  text = text.substr(0, rule_->max_distance);
  const std::size_t stride =
      std::max(rule_->slice_bytes, text.size() / (rule_->fresh_bytes / rule_->slice_bytes));
  for (std::size_t at = 0; at < text.size() && fresh_ < rule_->fresh_bytes; at += stride) {
    const std::string_view slice = text.substr(at, rule_->slice_bytes);
    text_ += slice;
    fresh_ += slice.size();
  }
  return fresh_ >= rule_->fresh_bytes;
}

void Sample::count_bytes() {
  fresh_ = 0;
  if (text_.size() > rule_->kept_bytes) text_.erase(0, text_.size() - rule_->kept_bytes);
  std::array<std::uint32_t, byte_values> counts{};
  for (const char byte : text_) ++counts[static_cast<std::uint8_t>(byte)];
  is_ascii_ = std::all_of(counts.begin() + last_ascii + 1, counts.end(),
                          [](std::uint32_t count) { return count == 0; });
  double total = 0;
  for (unsigned byte = 0; byte < byte_values; ++byte) {
    total += chances_[byte] = counts[byte] + prior_count(byte, *rule_);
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
