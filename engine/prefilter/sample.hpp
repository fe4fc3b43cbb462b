#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "prefilter/byte_pattern.hpp"
#include "simd/byte_set.hpp"

namespace kleene::detail {

/// How a Sample is taken. The values in use are in meta/cost_model.hpp.
struct SamplingRule {
  std::size_t fresh_bytes;   ///< The new text that completes a sample.
  std::size_t kept_bytes;    ///< The size of a sample, older text included.
  std::size_t slice_bytes;   ///< Text is taken in evenly spaced slices of this size,
  std::size_t max_distance;  ///< from this many bytes at its start.
  /// Added to the count of each byte (additive smoothing). Common bytes are the space, digits and
  /// lower-case letters.
  double prior_of_common;
  double prior_of_printable;
  double prior_of_other;
};

/// Some of the text that a pattern has met lately. Rarity is learnt from it, since logs are unlike
/// prose and unlike one another.
class Sample {
 public:
  /// The rule must outlive the sample.
  explicit Sample(const SamplingRule& rule) : rule_(&rule) {}

  /// Takes slices from the start of the text, and tells whether enough is new to plan again.
  bool add_slices_of(std::string_view text);
  /// Counts what has been taken.
  void count_bytes();

  [[nodiscard]] std::string_view text() const { return text_; }
  /// The chance that a byte of text is in the set; never quite 0 unless the set is empty.
  [[nodiscard]] double chance(const ByteSet& set) const;
  [[nodiscard]] bool is_ascii() const { return is_ascii_; }
  /// Whether the stretch has one length in such text.
  [[nodiscard]] bool has_fixed_length(const LengthBounds& bounds) const {
    return is_ascii_ ? bounds.is_fixed_in_ascii() : bounds.is_fixed();
  }

 private:
  const SamplingRule* rule_;
  std::string text_;
  std::size_t fresh_ = 0;
  std::array<double, byte_values> chances_{};
  bool is_ascii_ = true;
};

}  // namespace kleene::detail
