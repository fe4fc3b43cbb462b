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
#include "grep/output/style.hpp"
#include "grep/select/selection.hpp"

namespace kleene::grep {

/// How many units are printed around the selected ones.
struct Context {
  std::uint64_t before = 0;
  std::uint64_t after = 0;
};

/// What is printed for a block.
struct Layout {
  std::vector<Segment> segments;
  std::list<std::string> carried;  ///< The text of those that come from earlier blocks.
};

/// Puts context around the selections of one input, block after block.
class ContextBuilder {
 public:
  /// A block, and where it starts in the input.
  struct Page {
    std::string_view text;
    std::uint64_t offset = 0;
    std::uint64_t line = 1;
    /// Whether its lines that are not valid UTF-8 are left out, as GNU grep leaves them out.
    bool withholds = false;
  };

  ContextBuilder(Context context, const RecordSplitter& splitter, const Style& style)
      : context_(context), splitter_(&splitter), style_(&style) {}

  /// `lines` is how many the page has, if lines are numbered.
  void arrange(const Page& page, const Runs& runs, std::uint64_t lines, Layout& layout);

  /// Whether the next block begins with context.
  [[nodiscard]] bool has_pending_after_context() const { return pending_after_ > 0; }
  [[nodiscard]] bool has_withheld() const { return has_withheld_; }

 private:
  struct Kept {
    std::string text;
    std::uint64_t line;
    std::uint64_t offset;
  };

  void place_with_context(Run run);
  void place_trailing(std::size_t limit);
  std::list<Kept>::iterator last_kept(std::uint64_t count) {
    return std::prev(kept_.end(), static_cast<std::ptrdiff_t>(count));
  }
  void place_kept(std::uint64_t count);
  void open_group(std::uint64_t offset);
  void place(Run run, bool is_selected);
  void add(Segment segment);
  void keep_tail(std::uint64_t lines);
  [[nodiscard]] std::uint64_t lines_in(std::string_view text) const;

  Context context_;
  const RecordSplitter* splitter_;
  const Style* style_;

  std::uint64_t pending_after_ = 0;
  std::list<Kept> kept_;  // the last units before this block, if they have not been printed
  std::optional<std::uint64_t> printed_offset_;
  bool has_group_ = false;
  bool has_withheld_ = false;

  // Of the block at hand.
  Page page_;
  Layout* layout_ = nullptr;
  Run printed_;  // the last of it that was placed
};

}  // namespace kleene::grep
