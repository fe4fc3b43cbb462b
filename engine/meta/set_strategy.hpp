#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "kleene/options.hpp"
#include "exec/program.hpp"
#include "util/pool.hpp"
#include "meta/adaptive_prefilter.hpp"

namespace kleene::detail {

/// Finds which of many patterns match, with one lazy DFA for them all. Its states remember which
/// of the NFA's accepting states they have just passed.
class SetPlan {
 public:
  /// Throws Error.
  SetPlan(std::span<const std::string_view> patterns, const Options& options,
          const Tuning& tuning = {});
  SetPlan(const SetPlan&) = delete;
  SetPlan& operator=(const SetPlan&) = delete;
  ~SetPlan();

  [[nodiscard]] std::size_t size() const { return accepting_.size(); }
  /// The indices of the patterns that match, ascending. It may stop once it has `enough`.
  [[nodiscard]] std::vector<std::size_t> matches(std::string_view text, std::size_t enough) const;

 private:
  class Search;
  struct Trees {
    Ast all;  // an alternation, however few its branches
    bool names_carriage_return = false;
  };

  static Trees parse_each(std::span<const std::string_view> patterns, const Options& options);

  Trees trees_;
  Program program_;
  ScoutingPlan scouting_;
  std::vector<StateId> accepting_;  // by pattern, and so ascending
  Pool<Search> pool_;
};

}  // namespace kleene::detail
