#pragma once

#include <cstddef>
#include <cstdint>

namespace kleene::detail {

inline constexpr std::size_t prefetch_streams = 4;

/// One core gets a quarter more from memory in four streams than in one. So for every four cache
/// lines that it reads in a stretch, a loop asks for one in each quarter of the next stretch.
[[gnu::always_inline]] inline void prefetch_for(const char* text) {
  constexpr std::uintptr_t quarter = 8192;
  constexpr std::uintptr_t stretch = prefetch_streams * quarter;
  const auto address = reinterpret_cast<std::uintptr_t>(text);
  const std::uintptr_t offset = address % stretch;
  const std::uintptr_t first = address - offset + stretch + offset / prefetch_streams;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < prefetch_streams; ++i) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie beyond the text
    __builtin_prefetch(reinterpret_cast<const void*>(first + i * quarter));
  }
}

}  // namespace kleene::detail
