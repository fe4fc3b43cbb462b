// A common interface to the regex libraries that are benchmarked. Each library does a job in the
// fastest way that its own interface offers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kleene/options.hpp"

namespace kleene::bench {

/// What is counted in each text. No pattern that is iterated matches the empty word.
enum class Job : std::uint8_t {
  matches,
  groups,    ///< Those that take part in each match, group 0 included.
  lines,     ///< Those with a match. No match may cross the end of a line.
  any,       ///< 1 if there is a match.
  patterns,  ///< Those of a set that match.
};

struct Case {
  std::string name;
  Job job;
  std::vector<std::string> patterns;  ///< In Perl syntax; several only for Job::patterns.
  std::vector<std::string_view> texts;
  /// Whether no two matches overlap or differ only in their ends. Hyperscan reports every end of a
  /// match, so only then does it get the same count as the others.
  bool has_distinct_ends = false;
};

/// A compiled case. It throws std::runtime_error if its library gives up.
using Counter = std::function<std::size_t(std::string_view text)>;

/// These return nothing if the library cannot do the job.
Counter with_kleene(const Case& search, const Options& options = {});
Counter with_re2(const Case& search);
Counter with_pcre2(const Case& search);
Counter with_hyperscan(const Case& search);

struct Contender {
  std::string name;
  std::function<Counter(const Case&)> compile;
};

/// Registers `search/CASE/CONTENDER` and `compile/CASE/CONTENDER`. Each count is checked against
/// RE2's. The case must outlive the run.
void register_race(const Case& search, std::span<const Contender> contenders);

std::size_t count_all(const Counter& counter, const Case& search);

}  // namespace kleene::bench
