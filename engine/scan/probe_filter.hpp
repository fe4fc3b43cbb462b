#pragma once

#include <algorithm>
#include <string>
#include <type_traits>

#include "scan/filter.hpp"

namespace kleene::detail {

/// Proposes the positions at which a few probes pass. Their offsets count from `filter_context`
/// bytes before the position.
template <class Test>
class ProbeFilter final : public Filter {
 public:
  ProbeFilter(const Probes<Test>& probes, const Kernels& kernels)
      : Filter(std::ranges::max(probes.offsets),
               static_cast<double>((probes.count + 1) * kernels.steps_per_word) * step_cost),
        probes_(probes),
        kernels_(&kernels) {}

  bool mark(const char* text, std::size_t words, Word* out,
            std::vector<Word>& /*scratch*/) const override {
    if constexpr (tests_bytes) {
      return kernels_->probe_bytes(probes_, text - filter_context, words, out);
    } else {
      return kernels_->probe_nibbles(probes_, text - filter_context, words, out);
    }
  }

  [[nodiscard]] std::string describe() const override {
    return std::to_string(probes_.count) + (tests_bytes ? " byte" : " byte-set") +
           (probes_.count == 1 ? " probe" : " probes");
  }

 private:
  static constexpr bool tests_bytes = std::is_same_v<Test, MaskedByte>;
  static constexpr Nanoseconds step_cost = tests_bytes ? 0.2 : 0.35;

  Probes<Test> probes_;
  const Kernels* kernels_;
};

}  // namespace kleene::detail
