// Takes out of a log what is not part of its text: holes, and terminal escape sequences. Text that
// has neither is passed on where it lies.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grep/input/ansi.hpp"
#include "grep/input/holes.hpp"
#include "grep/input/source.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {

struct ScrubRules {
  bool removes_holes = false;  ///< A hole in mid-line leaves a newline.
  bool removes_escapes = false;

  [[nodiscard]] bool any() const { return removes_holes || removes_escapes; }
  /// False only if scrubbing is sure to leave the text as it is.
  [[nodiscard]] bool may_change(std::string_view text) const {
    return (removes_holes && survey(text).has_nul) ||
           (removes_escapes && text.find(escape_byte) != std::string_view::npos);
  }
};

/// Scrubs a text that starts with a line. The result does not depend on how it is cut into chunks.
class Scrubber {
 public:
  explicit Scrubber(ScrubRules rules) : rules_(rules) {}

  /// Returns the next part of the result: the chunk itself, or a copy that is valid until the next
  /// call. `ends` marks the last chunk.
  std::string_view scrub(std::string_view chunk, bool ends);
  /// Hands over the holes in the next `size` bytes of the result, with positions within those.
  std::vector<Hole> take_holes(std::uint64_t size);
  /// How much of the last line is held back, because an escape sequence in it may be unfinished.
  [[nodiscard]] std::size_t held_size() const { return held_.size(); }

 private:
  void add_text(std::string_view text);
  void end_nul_run();
  void release(std::size_t count);

  ScrubRules rules_;
  std::string out_;
  std::uint64_t returned_ = 0;  // the size of the result before `out_`
  std::string held_;            // empty, or starts with an escape
  std::uint64_t nul_run_ = 0;   // the NULs that the text so far ends with
  bool is_in_line_ = false;
  std::vector<Hole> holes_;
  std::uint64_t taken_ = 0;  // the size of the result whose holes have been handed over
};

/// The layer of input that scrubs.
class ScrubbedSource final : public Source {
 public:
  /// It fails with the message `too_long` when it would hold back more than `max_held` bytes.
  ScrubbedSource(BufferedSource text, ScrubRules rules, std::size_t max_held, std::string too_long)
      : text_(std::move(text)),
        scrubber_(rules),
        max_held_(max_held),
        too_long_(std::move(too_long)) {}

  std::optional<std::size_t> read(std::span<char> into) override;
  [[nodiscard]] std::size_t min_read_size() const override;
  std::vector<Hole> take_holes(std::uint64_t size) { return scrubber_.take_holes(size); }

 private:
  BufferedSource text_;
  Scrubber scrubber_;
  std::size_t max_held_;
  std::string too_long_;
  std::string_view unread_;  // of the scrubber's copy
  bool ended_ = false;
};

}  // namespace kleene::grep
