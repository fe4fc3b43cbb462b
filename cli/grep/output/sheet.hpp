#pragma once

#include <charconv>
#include <cstdint>
#include <functional>
#include <string_view>

#include "grep/input/buffer.hpp"

namespace kleene::grep {

/// A buffer that is printed into. It is handed on when it is full, so that no output is too large.
struct Sheet {
  static constexpr std::size_t full_size = std::size_t{1} << 20U;

  Buffer& out;
  std::function<void(std::string_view)> hand_on;

  /// To be called between lines of output.
  void check() const {
    if (out.size() < full_size) return;
    hand_on(out.view());
    out.clear();
  }
};

inline void append_number(std::uint64_t number, Buffer& out) {
  constexpr std::size_t most_digits = 20;
  char* begin = out.room(most_digits);
  out.commit(
      static_cast<std::size_t>(std::to_chars(begin, begin + most_digits, number).ptr - begin));
}

}  // namespace kleene::grep
