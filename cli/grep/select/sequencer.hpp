#pragma once

#include <cstdint>
#include <optional>

#include "grep/schedule/block_job.hpp"
#include "grep/schedule/policy.hpp"
#include "grep/select/context_builder.hpp"

namespace kleene::grep {

/// Takes the pieces of one input in order, and decides what depends on those before: how much of a
/// selection counts, where it stands, what context it gets, and when the search is over.
class Sequencer {
 public:
  explicit Sequencer(const Policy& policy)
      : policy_(&policy), context_(policy.context, policy.splitter, policy.style) {}

  /// Cuts down the piece's selection, lays it out, and sets `is_last`.
  void enter(BlockJob& job, const Reader& reader);

  [[nodiscard]] std::uint64_t selected() const { return selected_ + (has_binary_match_ ? 1 : 0); }
  [[nodiscard]] std::uint64_t bytes() const { return offset_; }
  [[nodiscard]] std::optional<std::uint64_t> first_nul() const { return first_nul_; }
  /// Whether a selected line has gone unprinted because it is binary.
  [[nodiscard]] bool has_binary_match() const {
    return has_binary_match_ || context_.has_withheld();
  }
  [[nodiscard]] bool has_met_stamp() const { return time_.has_value(); }
  /// Where the last unit ends that `-m` allows, as an offset of blocks.
  [[nodiscard]] std::optional<std::uint64_t> satisfied_at() const { return satisfied_at_; }

 private:
  void apply_earlier_time(BlockJob& job);
  std::size_t text_end(const BlockJob& job, bool starts_binary);

  const Policy* policy_;
  ContextBuilder context_;
  std::uint64_t offset_ = 0;
  std::uint64_t line_ = 1;
  std::uint64_t selected_ = 0;
  std::optional<Instant> time_;
  std::optional<std::uint64_t> first_nul_;
  std::optional<std::uint64_t> satisfied_at_;
  bool has_binary_match_ = false;
};

}  // namespace kleene::grep
