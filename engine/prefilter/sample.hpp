// A sample of the text that a pattern has been searching, and the frequencies of its bytes.
//
// Prefilters look for the rarest parts of a pattern. Rarity is learnt from the input and not from a
// fixed table, since logs are unlike prose and unlike one another.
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

class Sample {
 public:
  /// The rule must outlive the sample.
  explicit Sample(const SamplingRule& rule) : rule_(&rule) {}

  /// Adds slices of the text. Returns whether `fresh_bytes` have been added since `count_bytes`.
  bool add_slices_of(std::string_view text);
  /// Drops the oldest text beyond `kept_bytes`, and updates `chance` and `is_ascii`.
  void count_bytes();

  [[nodiscard]] std::string_view text() const { return text_; }
  /// The chance that a byte of text is in the set; never quite 0 unless the set is empty.
  [[nodiscard]] double chance(const ByteSet& set) const;
  [[nodiscard]] bool is_ascii() const { return is_ascii_; }
  /// Whether a part with these bounds always has the same length in text like the sample.
  [[nodiscard]] bool has_fixed_length(const LengthBounds& bounds) const {
    return is_ascii_ ? bounds.is_fixed_in_ascii() : bounds.is_fixed();
  }

 private:
  const SamplingRule* rule_;
  std::string text_;
  std::size_t fresh_ = 0;  // the bytes added since `count_bytes`
  std::array<double, byte_values> chances_{};
  bool is_ascii_ = true;
};

}  // namespace kleene::detail
