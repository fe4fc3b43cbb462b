// Decides whether dates that the layout does not read are the timestamps of their lines, or text.
//
// A vote opens at a line that has such a date. Each place that a line proposes becomes a candidate,
// and each undated line that a candidate can read is a vote for it. The lines that the layout dates
// already speak against all candidates. Two things tell a timestamp from a date in a message:
// timestamps are on most lines, and their times lie near those of the timestamps around them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "grep/time/calendar.hpp"
#include "grep/time/proposals.hpp"
#include "grep/time/time_policy.hpp"

namespace kleene::grep {

/// A line that the detector has looked at.
struct HeadLine {
  std::string text;             ///< Without escape sequences.
  bool is_dated = false;        ///< By the layout as it is.
  std::optional<Instant> time;  ///< Set if the line is dated and its time is clear.
};

/// What came before a vote.
struct HeadSummary {
  std::size_t lines = 0;
  std::size_t dated_lines = 0;
  std::optional<Instant> last_time;
  bool has_key = false;  ///< Whether the layout has a key of JSON or logfmt.

  void add(const HeadLine& line) {
    ++lines;
    dated_lines += line.is_dated ? 1 : 0;
    if (line.time) last_time = line.time;
  }
};

class LayoutVote {
 public:
  struct Candidate {
    Proposal proposal;
    std::size_t first_line = 0;  ///< The index of the first line that voted for it.
    std::size_t votes = 0;
    std::size_t dated_since_vote = 0;  ///< Dated lines since its last vote.
    /// Whether each vote's time lies between those of the dated lines around it.
    bool is_in_order = true;
    /// How many of the latest votes are plausible: neither days before the last dated line, nor in
    /// the future. Unlike the order, this allows for a banner that is old or in another zone.
    std::size_t plausible_votes = 0;
    /// Whether the dated lines go on after its last vote at the time at which they left off, as
    /// they do after a dump of data, but not after another log.
    bool is_enclosed = false;
    /// Whether each vote is a clock before 01:00 without a date, which is likely a duration.
    bool is_duration = true;
    /// Whether each vote's time is near that of the one before, unlike a column of numbers.
    bool is_steady = true;
    /// Whether taking it would change the reading of a line that has been searched already.
    bool comes_too_late = false;
    std::optional<Instant> last_dated_time;
    std::optional<Instant> last_vote_time;
  };

  struct Result {
    enum class Kind : std::uint8_t {
      open,     ///< It takes more lines to tell.
      text,     ///< No candidate is the place of timestamps.
      place,    ///< The timestamps stand at the candidate's place.
      refusal,  ///< They do, but its times cannot be told.
    };
    Kind kind = Kind::open;
    Candidate* candidate = nullptr;
  };

  LayoutVote(const TimePolicy& policy, const HeadSummary& before, Calendar calendar)
      : policy_(&policy), before_(before), all_(before), calendar_(std::move(calendar)) {}

  void add(HeadLine line);
  /// If the vote `must_end`, the result is not `open`.
  Result result(bool must_end);

  [[nodiscard]] const std::vector<HeadLine>& lines() const { return lines_; }
  /// The spellings that differ from the candidate's only in their order and have as many votes,
  /// and its own.
  [[nodiscard]] std::vector<const Spelling*> orders_of(const Candidate& candidate) const;

 private:
  static void count_dated_line(Candidate& candidate, const HeadLine& line);
  void count(Candidate& candidate, std::size_t index);
  [[nodiscard]] bool is_eligible(const Candidate& candidate) const;
  [[nodiscard]] bool is_usable(const Candidate& candidate) const;
  [[nodiscard]] bool is_conclusive(const Candidate& candidate) const;
  [[nodiscard]] bool wins(const Candidate& candidate, bool must_end) const;
  [[nodiscard]] bool forces_refusal(const Candidate& candidate, bool must_end) const;
  [[nodiscard]] bool is_beaten(const Candidate& candidate) const;

  const TimePolicy* policy_;
  HeadSummary before_;
  HeadSummary all_;  // with the lines of this vote
  Calendar calendar_;
  std::vector<HeadLine> lines_;
  std::vector<Candidate> candidates_;
};

}  // namespace kleene::grep
