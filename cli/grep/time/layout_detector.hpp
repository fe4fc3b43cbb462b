// Decides an input's layout from its first lines.
//
// The layout starts with one place: a known spelling at the start of a line. A line that the layout
// dates, or that has no date at all, may be searched at once. A line with some other date opens a
// vote (layout_vote.hpp), and is held back with those after it until the vote ends. So a start-up
// banner does not decide the layout, and `tail -f` waits only while a line's time is in doubt.
//
// A place is added only if it changes the reading of no line that has been let through. Every line
// therefore reads the same under all later layouts, and so it does not matter which of them a
// thread sees. The lines alone decide: not the size of blocks, nor when they arrive.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grep/input/head_inspector.hpp"
#include "grep/time/layout.hpp"
#include "grep/time/layout_vote.hpp"
#include "grep/time/time_policy.hpp"

namespace kleene::grep {

/// The layout is final after this many lines with timestamps, unless a vote is open,
inline constexpr std::size_t max_head_dated_lines = 1000;
/// and in any case after this many bytes.
inline constexpr std::uint64_t max_head_bytes = std::uint64_t{4} << 20U;

class LayoutDetector final : public HeadInspector {
 public:
  /// What happens if the input has timestamps whose times cannot be told.
  enum class OnRefusal : std::uint8_t {
    stop,        ///< The input ends before the first of them.
    mark_lines,  ///< The search goes on, and fails only if it selects such a line.
  };

  /// `latest` is the file's last change, as for a Calendar.
  LayoutDetector(const TimePolicy& policy, char terminator, Instant latest, OnRefusal on_refusal);

  Verdict inspect(std::string_view text, std::uint64_t offset, bool ends_input) override;

  /// Any thread may call this, at any time. It is right for all text that has been cleared.
  [[nodiscard]] const Layout& layout() const { return *layout_.load(std::memory_order_acquire); }

  // These are for when `inspect` is no longer called.

  /// Why the input has been stopped, if it has.
  [[nodiscard]] const std::optional<std::string>& refusal() const { return refusal_; }
  /// The lines that `--explain` prints.
  [[nodiscard]] std::string describe() const;

 private:
  void examine(std::string_view line);
  void work_through_waiting();
  void take(std::string text);
  void read_header(std::string_view line);
  void try_to_end_vote(bool must_end);
  void refuse(const LayoutVote::Candidate& candidate);
  void let_through(const HeadLine& line);
  void finish();
  [[nodiscard]] bool reads_a_passed_line(const Place& place) const;
  Layout& next_layout();
  void publish() { layout_.store(&layouts_.back(), std::memory_order_release); }

  const TimePolicy* policy_;
  char terminator_;
  Instant latest_;
  OnRefusal on_refusal_;

  std::list<Layout> layouts_;  // every version, as a thread may still be using an old one
  std::atomic<const Layout*> layout_ = nullptr;
  std::optional<Calendar> calendar_;
  std::vector<std::string> descriptions_;
  bool has_described_opening_ = false;
  bool says_local_time_ = false;

  Verdict verdict_;
  std::optional<std::string> refusal_;
  std::uint64_t examined_ = 0;           // the end of the last line that has been looked at
  std::deque<std::uint64_t> held_ends_;  // the end of each line since the cleared text
  std::deque<std::string> waiting_;      // held lines that are not in the vote
  std::optional<LayoutVote> vote_;
  HeadSummary passed_;  // of the lines that have been let through
  std::vector<std::string> passed_undated_;
  std::size_t late_candidates_ = 0;
};

}  // namespace kleene::grep
