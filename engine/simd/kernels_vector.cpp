// The kernels, written once with Highway and compiled for each target: foreach_target.h includes
// this file again and again. The target is chosen here and not by Highway's dispatcher, whose
// shared library would add 5 ms to every start.
#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "simd/kernels.hpp"
#include "simd/prefetch.hpp"
#include "simd/utf8_pairs.hpp"

#define HWY_DISABLED_TARGETS \
  (HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/kernels_vector.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

#if HWY_TARGET & (HWY_SSSE3 | HWY_AVX2 | HWY_AVX3 | HWY_NEON)
HWY_BEFORE_NAMESPACE();
#include "simd/vector_basics.hpp"  // must come before the other parts
// The parts.
#include "simd/vector_bitmaps.hpp"
#include "simd/vector_marking.hpp"
#include "simd/vector_text.hpp"

namespace kleene::detail::HWY_NAMESPACE {

constexpr Kernels kernels_named(std::string_view name) {
  return {name,          word_bits / byte_lanes,
          probe_bytes,   probe_low_nibbles,
          probe_nibbles, probe_qgrams,
          classify,      look_ahead,
          look_behind,   match_star,
          nonzero_words, matches,
          line_around,   shuffle,
          count,         survey,
          is_valid_utf8};
}

}  // namespace kleene::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace kleene::detail {
namespace {

std::vector<const Kernels*> detect_kernels() {
  std::vector<const Kernels*> found;
#if HWY_TARGETS & (HWY_AVX2 | HWY_AVX3)
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
#endif
#if HWY_TARGETS & HWY_AVX3
  static constexpr Kernels for_avx512 = N_AVX3::kernels_named("AVX-512");
  if (avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
    found.push_back(&for_avx512);
  }
#endif
#if HWY_TARGETS & HWY_AVX2
  static constexpr Kernels for_avx2 = N_AVX2::kernels_named("AVX2");
  if (avx2) found.push_back(&for_avx2);
#endif
#if HWY_TARGETS & HWY_SSSE3
  static constexpr Kernels for_ssse3 = N_SSSE3::kernels_named("SSSE3");
  if (__builtin_cpu_supports("ssse3")) found.push_back(&for_ssse3);
#endif
#if (HWY_TARGETS & HWY_NEON) && HWY_ARCH_ARM_A64 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  static constexpr Kernels for_neon = N_NEON::kernels_named("NEON");
  found.push_back(&for_neon);
#endif
  found.push_back(&portable_kernels());
  return found;
}

}  // namespace

std::span<const Kernels* const> available_kernels() {
  static const std::vector<const Kernels*> kernels = detect_kernels();
  return kernels;
}

}  // namespace kleene::detail
#endif
