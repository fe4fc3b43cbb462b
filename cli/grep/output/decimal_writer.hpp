#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "common/buffer.hpp"

namespace kleene::grep {

/// Writes numbers in decimal. It is fast for those that are near the one before, as line numbers
/// are: all but their last four digits are then known.
class Numerals {
 public:
  /// How many bytes `write` may touch.
  static constexpr std::size_t room = 20;

  /// Returns where the number ends.
  char* write(std::uint64_t number, char* out) {
    if (number < tail_values) return std::to_chars(out, out + room, number).ptr;
    if (number - base_ >= tail_values) {
      base_ = number - number % tail_values;
      const char* end = std::to_chars(head_.begin(), head_.end(), number / tail_values).ptr;
      head_size_ = static_cast<std::size_t>(end - head_.data());
    }
    const auto tail = static_cast<std::uint32_t>(number - base_);
    char* after_head = out + head_size_;
    std::memcpy(out, head_.data(), head_.size());
    std::memcpy(after_head, pairs[tail / 100].data(), 2);
    std::memcpy(after_head + 2, pairs[tail % 100].data(), 2);
    return after_head + 4;
  }
  void append(std::uint64_t number, cli::Buffer& out) {
    char* const begin = out.room(room);
    out.commit(static_cast<std::size_t>(write(number, begin) - begin));
  }

 private:
  static constexpr std::uint64_t tail_values = 10'000;
  static constexpr auto pairs = [] {
    std::array<std::array<char, 2>, 100> all{};
    for (std::size_t i = 0; i < all.size(); ++i) {
      all[i] = {static_cast<char>('0' + i / 10), static_cast<char>('0' + i % 10)};
    }
    return all;
  }();

  std::uint64_t base_ = 0;
  std::array<char, room - 4> head_{};
  std::size_t head_size_ = 0;
};

}  // namespace kleene::grep
