// What stands behind a RegexSet: finds which of many patterns match a text, in one pass.
//
// One lazy DFA runs the union of the patterns, as in RE2::Set. Each pattern has one accepting state
// in the NFA, and a DFA state records which of those have just been reached.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "exec/program.hpp"
#include "kleene/options.hpp"
#include "meta/cost_model.hpp"
#include "meta/prefilter_analysis.hpp"
#include "util/pool.hpp"

namespace kleene::detail {

class SetStrategy {
 public:
  /// Throws Error.
  SetStrategy(std::span<const std::string_view> patterns, const Options& options,
              const Tuning& tuning = {});
  SetStrategy(const SetStrategy&) = delete;
  SetStrategy& operator=(const SetStrategy&) = delete;
  ~SetStrategy();

  [[nodiscard]] std::size_t size() const { return accepting_.size(); }
  /// The indices of the patterns that match, ascending. It may stop once it has `enough`.
  [[nodiscard]] std::vector<std::size_t> matches(std::string_view text, std::size_t enough) const;

 private:
  class Search;
  struct Trees {
    Ast all;  // an alternation, however few its branches
    bool has_literal_cr = false;
  };

  static Trees parse_each(std::span<const std::string_view> patterns, const Options& options);

  Trees trees_;
  Program program_;
  SharedPrefilterAnalysis prefilter_analysis_;
  std::vector<StateId> accepting_;  // each pattern's accepting state; ascending
  Pool<Search> pool_;
};

}  // namespace kleene::detail
