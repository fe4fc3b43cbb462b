// The select stage: finds the lines or records of one block that count. It knows nothing of other
// blocks, so it runs on many at once. Whatever depends on earlier blocks is left to the Sequencer.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "grep/input/block_text.hpp"
#include "grep/input/reader.hpp"
#include "grep/select/input_times.hpp"
#include "grep/select/select_policy.hpp"
#include "grep/select/selection.hpp"
#include "grep/select/step_limit.hpp"
#include "grep/select/time_filter.hpp"

namespace kleene::grep {

/// The output of the select stage. Its positions are in `text`.
struct SelectedBlock {
  BlockText text;
  Selection selection;
  std::vector<std::string_view> matches;   ///< Either all matches in the block, or empty.
  std::uint64_t line_count = 0;            ///< Only if lines are numbered and a block follows.
  BlockTimes times;                        ///< Only if the search needs timestamps.
  std::string_view engine;                 ///< The name of the engine that searched it.
  std::optional<UndecidedLine> undecided;  ///< If set, nothing from its record on is selected.
};

/// Selects from the blocks of one input, for any number of threads.
class BlockSelector {
 public:
  /// `times` is null unless the search needs timestamps.
  BlockSelector(const SelectPolicy& policy, const Reader& reader, const InputTimes* times)
      : policy_(&policy), reader_(&reader), times_(times) {}

  void select(const Block& block, SelectedBlock& selected);

  /// Whether some block of this input has had to be rewritten.
  [[nodiscard]] bool has_rewritten() const {
    return has_rewritten_.load(std::memory_order_relaxed);
  }

 private:
  [[nodiscard]] BlockText::Rules text_rules() const;
  SearchFacts run_query(std::string_view text, bool wants_only_matches,
                        SelectedBlock& selected) const;
  TextSurvey search(std::string_view text, const Block& block, bool wants_only_matches,
                    SelectedBlock& selected) const;

  const SelectPolicy* policy_;
  const Reader* reader_;
  const InputTimes* times_;
  std::atomic<bool> has_rewritten_ = false;
};

}  // namespace kleene::grep
