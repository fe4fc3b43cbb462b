// Differential testing: runs a case with each engine and prefilter, and compares every answer with
// an oracle's.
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

/// A configuration of the engine. All variants must give the same answers.
struct Variant {
  std::string name;
  Engine engine = Engine::automatic;
  bool filter = true;
  std::size_t memory_budget = Options().memory_budget;
  detail::Tuning tuning;

  [[nodiscard]] Options applied_to(Options options) const;
};

/// Each engine without a prefilter, and with a tiny cache where it has one.
std::span<const Variant> engine_variants();
/// The engine variants, then each kind of prefilter, and tunings that take short texts down the
/// paths meant for large ones.
std::span<const Variant> all_variants();

struct ComparisonCounts {
  /// One comparison checks all Answers for one case, one text and one variant.
  std::size_t comparisons = 0;
  std::size_t with_match = 0;
  /// Comparisons left out because an automaton was over its budget, or the oracle could not judge.
  std::size_t skipped = 0;
};

class Comparison {
 public:
  Comparison(MakeOracle make_oracle, std::span<const Variant> variants)
      : make_oracle_(make_oracle), variants_(variants) {}

  /// Returns nothing if all variants agree with the oracle. Otherwise it shrinks the case, and
  /// returns a report of the difference.
  std::optional<std::string> run(const Case& example);

  [[nodiscard]] const ComparisonCounts& tally() const { return tally_; }

 private:
  MakeOracle make_oracle_;
  std::span<const Variant> variants_;
  ComparisonCounts tally_;
};

}  // namespace kleene::test
