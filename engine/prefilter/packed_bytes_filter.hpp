// The prefilter for literals, small alternations, and classes at fixed distances.
//
// A probe tests the byte at a fixed offset from a position. A few probes are run on a whole vector
// of positions at once, and a position is a candidate if all of them pass. With single bytes, this
// is the usual vector search for a substring's rarest bytes. With nibble tables, it is Teddy (from
// Hyperscan), except that the offsets need not be adjacent and may hold classes.
#pragma once

#include <algorithm>
#include <cassert>
#include <string>
#include <string_view>

#include "prefilter/prefilter.hpp"

namespace kleene::detail {

/// How each kind of test is run, and how many instructions a probe takes for a vector.
template <class Test>
struct ProbeKind;

template <>
struct ProbeKind<MaskedByte> {
  static constexpr std::string_view name = "byte";
  static constexpr auto kernel = &Kernels::probe_bytes;
  static constexpr std::size_t instructions = 2;
};

template <>
struct ProbeKind<LowNibbleTable> {
  static constexpr std::string_view name = "half-byte";
  static constexpr auto kernel = &Kernels::probe_low_nibbles;
  static constexpr std::size_t instructions = 3;
};

template <>
struct ProbeKind<NibbleTables> {
  static constexpr std::string_view name = "byte-set";
  static constexpr auto kernel = &Kernels::probe_nibbles;
  static constexpr std::size_t instructions = 8;
};

/// `Test` is one of the tests of simd/byte_predicates.hpp.
template <class Test>
class PackedBytesFilter final : public Prefilter {
 public:
  PackedBytesFilter(const Probes<Test>& probes, const Kernels& kernels)
      : Prefilter(kernels, std::ranges::max(probes.offsets),
                  instructions_for(probes.count, kernels)),
        probes_(probes) {
    assert(probes.count > 0 && probes.count <= Test::max_probes);
  }

  /// The instructions that `count` probes take for a word of text.
  static double instructions_for(std::size_t count, const Kernels& kernels) {
    constexpr std::size_t overhead = 5;  // the loop, the check for clean ASCII, and storing marks
    return static_cast<double>((count * Kind::instructions + overhead) * kernels.vectors_per_word);
  }

  bool mark(const char* text, std::size_t words, Word* out,
            PrefilterScratch& /*scratch*/) const override {
    return (kernels().*Kind::kernel)(probes_, text, words, out);
  }

  [[nodiscard]] std::string describe() const override {
    return std::to_string(probes_.count) + " " + std::string(Kind::name) +
           (probes_.count == 1 ? " probe" : " probes");
  }

 private:
  using Kind = ProbeKind<Test>;

  Probes<Test> probes_;
};

}  // namespace kleene::detail
