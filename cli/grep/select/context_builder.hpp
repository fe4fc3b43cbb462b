// Puts the context of `-A`, `-B` and `-C` around what is selected in one input, block after block.
//
// Context crosses the ends of blocks in two ways. After-context that a block cannot supply is owed
// by the next one. For before-context, copies of a block's last unprinted records are kept.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grep/input/record_splitter.hpp"
#include "grep/select/segment.hpp"
#include "grep/select/selection.hpp"

namespace kleene::grep {

struct ContextPolicy {
  std::uint64_t before = 0;  ///< In records.
  std::uint64_t after = 0;
  bool separates_groups = false;  ///< Whether a separator marks each gap.
  bool inverts = false;           ///< Whether the selected records are those without a match.
};

class ContextBuilder {
 public:
  /// A block's text, and where it stands in the input.
  struct PlacedText {
    std::string_view text;
    std::uint64_t offset = 0;
    std::uint64_t line = 1;
    std::uint64_t line_count = 0;  ///< Only if lines are numbered.
    /// Whether its lines that are not valid UTF-8 are left out, as GNU grep leaves them out.
    bool withholds = false;
  };

  ContextBuilder(const ContextPolicy& policy, const RecordSplitter& splitter, bool numbers_lines)
      : policy_(policy), splitter_(&splitter), numbers_lines_(numbers_lines) {}

  /// Appends to `out` the selected runs of the next block, with their context.
  void add(const PlacedText& block, const Runs& selected, SegmentList& out);

  /// Whether the next block begins with after-context.
  [[nodiscard]] bool has_pending_after_context() const { return pending_after_ > 0; }
  /// Where the records start that are kept as before-context, if there are any.
  [[nodiscard]] std::optional<std::uint64_t> saved_offset() const {
    return saved_.empty() ? std::nullopt : std::optional(saved_.front().offset);
  }
  /// Whether a line has been left out for not being valid UTF-8.
  [[nodiscard]] bool has_withheld() const { return has_withheld_; }

 private:
  struct SavedRecord {
    std::string text;
    std::uint64_t line;
    std::uint64_t offset;
  };

  void emit_with_context(Run run);
  void emit_after_context(std::size_t limit);
  std::list<SavedRecord>::iterator last_saved(std::uint64_t count) {
    return std::prev(saved_.end(), static_cast<std::ptrdiff_t>(count));
  }
  void emit_saved(std::uint64_t count);
  void open_group(std::uint64_t offset);
  void emit(Run run, bool is_selected);
  void push(Segment segment);
  void save_last_records();
  [[nodiscard]] std::uint64_t lines_in(std::string_view text) const;

  ContextPolicy policy_;
  const RecordSplitter* splitter_;
  bool numbers_lines_;

  std::uint64_t pending_after_ = 0;
  std::list<SavedRecord> saved_;  // the last records before this block, unless they were printed
  std::optional<std::uint64_t> printed_offset_;  // where the last segment ends in the input
  bool has_group_ = false;
  bool has_withheld_ = false;

  // These belong to the current block.
  PlacedText block_;
  SegmentList* out_ = nullptr;
  Run printed_;  // the last run that was emitted
};

}  // namespace kleene::grep
