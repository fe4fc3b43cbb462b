// Writes numbers in decimal, fast where each is near the one before, as line numbers are. All but
// the last four digits are then the same as last time, and are copied.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "common/buffer.hpp"

namespace kleene::grep {

class DecimalWriter {
 public:
  /// How many bytes `write` may touch.
  static constexpr std::size_t room = 20;

  /// Returns where the number ends.
  char* write(std::uint64_t number, char* out) {
    if (number < low_values) return std::to_chars(out, out + room, number).ptr;
    if (number - base_ >= low_values) {
      base_ = number - number % low_values;
      const char* end =
          std::to_chars(high_digits_.begin(), high_digits_.end(), number / low_values).ptr;
      high_digit_count_ = static_cast<std::size_t>(end - high_digits_.data());
    }
    const auto low = static_cast<std::uint32_t>(number - base_);
    char* low_digits = out + high_digit_count_;
    std::memcpy(out, high_digits_.data(), high_digits_.size());
    std::memcpy(low_digits, pairs[low / 100].data(), 2);
    std::memcpy(low_digits + 2, pairs[low % 100].data(), 2);
    return low_digits + 4;
  }
  void append(std::uint64_t number, cli::Buffer& out) {
    char* const begin = out.room(room);
    out.commit(static_cast<std::size_t>(write(number, begin) - begin));
  }

 private:
  static constexpr std::uint64_t low_values = 10'000;
  static constexpr auto pairs = [] {
    std::array<std::array<char, 2>, 100> all{};
    for (std::size_t i = 0; i < all.size(); ++i) {
      all[i] = {static_cast<char>('0' + i / 10), static_cast<char>('0' + i % 10)};
    }
    return all;
  }();

  std::uint64_t base_ = 0;  // the last number, with zeros for its low digits
  std::array<char, room - 4> high_digits_{};
  std::size_t high_digit_count_ = 0;
};

}  // namespace kleene::grep
