// Software prefetching for a loop that reads a long text from front to back.
//
// One core gets more from memory in a few streams than in one. So the address space is divided into
// windows, each of a few equal parts. For each cache line that the loop reads in one window, it
// prefetches a line of the next window, taking the parts in turn. Each part is thus a stream.
#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>

namespace kleene::detail {

inline constexpr std::size_t cache_line_bytes = 64;
/// How many cache lines a loop reads between two calls of `advance`.
inline constexpr std::size_t prefetch_step = 4;

template <std::size_t parts, std::size_t part_bytes>
class Prefetcher {
 public:
  explicit Prefetcher(const char* text)
      : address_(reinterpret_cast<std::uintptr_t>(text)),
        line_(address_ / cache_line_bytes % window_lines) {}

  /// Call this when reading line `line` of the current step.
  [[gnu::always_inline]] void prefetch(std::size_t line) const {
    assert(line < prefetch_step);
    const std::uintptr_t wanted = address_ + line * cache_line_bytes + distances[line_ + line];
    // NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie beyond the text
    __builtin_prefetch(reinterpret_cast<const void*>(wanted));
  }

  [[gnu::always_inline]] void advance() {
    address_ += prefetch_step * cache_line_bytes;
    line_ += prefetch_step;
    if (line_ >= window_lines) line_ -= window_lines;
  }

 private:
  static constexpr std::size_t part_lines = part_bytes / cache_line_bytes;
  static constexpr std::size_t window_lines = parts * part_lines;
  static_assert(2 * parts * part_bytes <= UINT16_MAX + 1);

  // For each line of a window, the distance in bytes to the line that is prefetched with it.
  static constexpr std::array distances = [] {
    std::array<std::uint16_t, window_lines + prefetch_step> table{};
    for (std::size_t i = 0; i < table.size(); ++i) {
      const std::size_t line = i % window_lines;
      const std::size_t wanted = window_lines + line % parts * part_lines + line / parts;
      table[i] = static_cast<std::uint16_t>((wanted - line) * cache_line_bytes);
    }
    return table;
  }();

  std::uintptr_t address_;
  std::size_t line_;  // the index of the cache line at `address_` within its window
};

}  // namespace kleene::detail
