// Runs a case in every way that the library can, and holds each to an oracle.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/support/answers.hpp"
#include "engine/support/case.hpp"
#include "engine/support/oracle.hpp"
#include "kleene/options.hpp"
#include "meta/cost_model.hpp"

namespace kleene::test {

/// A way to search. None of it may change an answer.
struct Variant {
  std::string name;
  Engine engine = Engine::automatic;
  bool filter = true;
  std::size_t memory_budget = Options().memory_budget;
  detail::Tuning tuning;

  [[nodiscard]] Options applied_to(Options options) const;
};

/// Each engine without a filter, and with a tiny cache where it has one.
std::span<const Variant> engine_variants();
/// Those, each kind of filter, and the paths that otherwise only large inputs reach.
std::span<const Variant> all_variants();

struct Tally {
  /// Of a pattern, a text and a variant; each puts all questions.
  std::size_t comparisons = 0;
  std::size_t with_match = 0;
  /// Comparisons left out because an automaton was over its budget, or the oracle could not judge.
  std::size_t left_out = 0;
};

class Comparison {
 public:
  Comparison(MakeOracle make_oracle, std::span<const Variant> variants)
      : make_oracle_(make_oracle), variants_(variants) {}

  /// If there is a difference, it is reported for the smallest case found that still shows it.
  std::optional<std::string> run(const Case& example);

  [[nodiscard]] const Tally& tally() const { return tally_; }

 private:
  MakeOracle make_oracle_;
  std::span<const Variant> variants_;
  Tally tally_;
};

}  // namespace kleene::test
