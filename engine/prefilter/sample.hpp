#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "prefilter/byte_pattern.hpp"
#include "simd/byte_set.hpp"

namespace kleene::detail {

/// Some of the text that a pattern has met lately. Rarity is learnt from it, since logs are unlike
/// prose and unlike one another.
class Sample {
 public:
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
  std::string text_;
  std::size_t fresh_ = 0;
  std::array<double, byte_values> chances_{};
  bool is_ascii_ = true;
};

}  // namespace kleene::detail
