// The search loop of a DFA: one table lookup for each byte, until a tagged state needs handling
// (see dfa_table.hpp). The lazy and the complete DFA share this loop. The only difference is that
// the lazy DFA has unknown transitions, which are built as the loop meets them.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <memory>
#include <utility>

#include "exec/dfa_table.hpp"
#include "exec/input.hpp"
#include "exec/lazy_dfa.hpp"
#include "exec/settings.hpp"
#include "exec/shuffle_dfa.hpp"
#include "exec/window.hpp"

namespace kleene::detail {

/// Runs a DFA for one thread. The functions that take `on_match` call `on_match(position, state)`
/// for every position at which the DFA accepts.
class DfaRunner {
 public:
  /// How far a run has got.
  struct Progress {
    TaggedState state;  ///< Without tags.
    std::size_t position;
  };

  explicit DfaRunner(const DfaTable& complete)
      : table_(&complete), shuffle_(ShuffleDfa::of(complete)) {}
  /// If thresholds are given, a run is abandoned once they say that Pike's VM would be faster.
  /// `gave_up()` is then true, and the run's result is void. They must outlive this.
  explicit DfaRunner(std::unique_ptr<LazyDfa> lazy, const EngineThresholds* give_up_at = nullptr)
      : lazy_(std::move(lazy)), table_(&lazy_->table()), give_up_at_(give_up_at) {}

  [[nodiscard]] const DfaTable& table() const { return *table_; }
  /// Null if the DFA is complete.
  [[nodiscard]] LazyDfa* lazy() const { return lazy_.get(); }
  [[nodiscard]] bool shuffles() const { return shuffle_ != nullptr; }
  [[nodiscard]] bool gave_up() const { return gave_up_; }
  [[nodiscard]] std::size_t bytes_read() const { return bytes_read_; }
  void count_read(std::size_t bytes) { bytes_read_ += bytes; }

  /// Turns an unknown transition or an assertion state, met at `position`, into an ordinary state.
  /// It builds transitions and checks assertions as needed. If that clears the lazy DFA's cache,
  /// all other states that the caller holds become invalid.
  TaggedState resolve(TaggedState tagged, Input& input, std::size_t position);
  /// As `resolve`, but returns an unknown transition where `resolve` would clear the cache or give
  /// up.
  TaggedState resolve_in_place(TaggedState tagged, Input& input, std::size_t position);

  template <Direction direction>
  [[nodiscard]] Progress start(const Input& input, std::size_t position) const {
    const bool forward = direction == Direction::forward;
    return {
        table_->start_after(forward ? input.symbol_before(position) : input.symbol_at(position)),
        position};
  }

  /// Reads forward for a few dozen bytes at most, and tells whether the run has ended. If not,
  /// `resume` continues it from `at`. `match` is set to the last position at which the DFA
  /// accepted.
  ///
  /// Most runs from a prefilter's candidate end this soon. Their accepting states come too
  /// irregularly for branch prediction, so this loop records a match without a branch.
  bool run_short(const Input& input, const SearchWindow& window, Progress& at, std::size_t& match) {
    assert(window.from <= window.to && window.to <= input.text().size());
    const std::size_t to = std::min(window.to, window.from + max_short_run);
    const std::uint8_t* letters = table_->byte_letters();
    const TaggedState* transitions = table_->transitions();
    for (; at.position < to; ++at.position) {
      const TaggedState tagged =
          (transitions + letters[byte_at(input.text(), at.position)])[at.state];
      const std::size_t if_matched = (tagged & match_tag) != 0 ? at.position : match;
      if (tagged >= stop_tag) {
        if (tagged >= assertion_tag) return false;
        match = if_matched;
        bytes_read_ += ++at.position - window.from;
        return true;
      }
      match = if_matched;
      at.state = tagged & offset_mask;
    }
    return false;
  }

  /// Runs through a window from the start state, and returns where it stopped.
  template <Direction direction, class OnMatch>
  std::size_t run(Input& input, const SearchWindow& window, OnMatch on_match) {
    return resume<direction>(input, window, start<direction>(input, window.from), on_match);
  }

  /// As `run`, for a run that has already got to `at`.
  template <Direction direction, class OnMatch>
  std::size_t resume(Input& input, const SearchWindow& window, Progress at, OnMatch on_match) {
    constexpr bool forward = direction == Direction::forward;
    assert(window.fits(input.text().size(), direction));
    run_start_ = window.from;
    const std::size_t must_read_to =
        forward ? std::min(window.to, window.may_stop_after) : window.to;
    bool alive = walk<direction>(input, at, must_read_to, on_match);
    while (alive && at.position != window.to) {
      // Past `may_stop_after`, the run ends once it is back in a start state. The longer a match
      // has been in progress, the less often that is checked.
      const std::size_t steps =
          std::min((at.position - must_read_to) / 8 + 1, max_steps_between_checks);
      alive = walk<direction>(input, at, std::min(at.position + steps, window.to), on_match) &&
              at.state != table_->start_after(input.symbol_before(at.position));
    }
    if (alive) {  // a match shows one symbol late
      step(input, at, forward ? input.symbol_at(window.to) : input.symbol_before(window.to),
           on_match);
      at.position += forward ? 1 : 0;
    }
    bytes_read_ += distance_between(window.from, at.position);
    return at.position;
  }

  /// Reads the bytes up to `to`, and tells whether a later match is still possible.
  ///
  /// Each step has to wait for the table lookup of the step before. But while a state loops, as it
  /// does in `.*` or `\w+`, the lookups are independent and the processor can overlap them. So
  /// every few steps the walk checks whether it seems to be in such a state, and then uses a faster
  /// loop.
  template <Direction direction, class OnMatch>
  bool walk(Input& input, Progress& at, std::size_t to, OnMatch on_match) {
    constexpr bool forward = direction == Direction::forward;
    assert(at.state <= offset_mask);
    assert(forward ? at.position <= to && to <= input.text().size()
                   : to <= at.position && at.position <= input.text().size());
    constexpr std::size_t stride = forward ? 1 : -std::size_t{1};
    const char* text = input.text().data();
    const std::uint8_t* letters = table_->byte_letters();
    const auto letter_at = [=](std::size_t position) {
      return letters[static_cast<std::uint8_t>(text[forward ? position : position - 1])];
    };
    const TaggedState* transitions = table_->transitions();
    TaggedState state = at.state;
    std::size_t position = at.position;
    while (position != to) {
      const TaggedState before = state;
      const std::size_t check_at =
          position + stride * std::min(distance_between(position, to), steps_between_loop_checks);
      do {
        state = (transitions + letter_at(position))[state];
        position += stride;
      } while (state < match_tag && position != check_at);

      if (state < match_tag) {  // no tag yet, so try to go faster
        if (forward && shuffle_ && position != to) {
          TaggedState reached = state;
          position += shuffle_->skip(reached, {text + position, to - position});
          state = reached;
          continue;
        }
        while (state == before && position != to &&
               transitions[before + letter_at(position)] == before)
          position += stride;
        continue;
      }
      if (state >= assertion_tag) {
        state = resolve(state, input, position - stride);
        transitions = table_->transitions();
      }
      if ((state & match_tag) != 0) on_match(position - stride, state);
      const TaggedState tagged = std::exchange(state, state & offset_mask);
      if ((tagged & stop_tag) != 0) {
        at = {state, position + (forward ? 0 : 1)};
        return false;
      }
      // An accepting state may loop too.
      for (; tagged >= match_tag && position != to &&
             transitions[state + letter_at(position)] == tagged;
           position += stride) {
        on_match(position, tagged);
      }
    }
    at = {state, position};
    return true;
  }

  /// Takes the step on one symbol, without advancing the position.
  template <class OnMatch>
  void step(Input& input, Progress& at, Symbol symbol, OnMatch on_match) {
    TaggedState tagged = table_->next(at.state, table_->letter_of(symbol));
    if (tagged >= assertion_tag) tagged = resolve(tagged, input, at.position);
    if ((tagged & match_tag) != 0) on_match(at.position, tagged);
    at.state = tagged & offset_mask;
  }

 private:
  // Trying the faster loop in vain costs about as much as half this many steps.
  static constexpr std::size_t steps_between_loop_checks = 12;
  static constexpr std::size_t max_steps_between_checks = 64;
  // A longer run is likely to be in a looping state, where `walk` is faster.
  static constexpr std::size_t max_short_run = 48;

  bool is_thrashing(std::size_t position);

  std::unique_ptr<LazyDfa> lazy_;
  const DfaTable* table_;
  std::unique_ptr<const ShuffleDfa> shuffle_;
  const EngineThresholds* give_up_at_ = nullptr;
  bool gave_up_ = false;
  std::size_t bytes_read_ = 0;  // by finished runs
  std::size_t run_start_ = 0;   // where the current run began
  std::size_t read_at_last_clear_ = 0;
};

}  // namespace kleene::detail
