// Lists and counts the words of a language, on its minimal DFA. Listing is an iterative-deepening
// depth-first search, which yields the words by length and then by letters. Counting is dynamic
// programming in topological order.
#include <algorithm>
#include <cassert>
#include <limits>

#include "theory/limits.hpp"
#include "theory/reachability.hpp"
#include "theory/steps.hpp"
#include "theory/subset_construction.hpp"
#include "theory/words.hpp"

namespace kleene::detail {
namespace {

// Counts stop at this value rather than overflow.
constexpr std::uint64_t saturated = std::numeric_limits<std::uint64_t>::max();

// A listed word costs `bytes_per_word` beside its letters. All words together may take
// `bytes_per_listed_move` for each move of the budget.
constexpr std::size_t bytes_per_word = 32;
constexpr std::size_t bytes_per_listed_move = 16;

// Searches depth first for the words of one length, and then of the next length that has words. It
// never enters a state that is too far from acceptance for the current length. So each path that it
// takes is a prefix of a word that is listed now or was listed before.
class WordEnumerator {
 public:
  WordEnumerator(const Dfa& dfa, const AlphabetPartition& columns,
                 std::span<const std::uint32_t> accept_distance)
      : dfa_(&dfa), ranges_(columns.ranges()), accept_distance_(accept_distance) {
    for (const Range range : ranges_) column_of_range_.push_back(*columns.column_of(range.first));
  }

  std::vector<std::string> first(std::size_t count, const Work& work) {
    StepBudget bytes(bytes_per_listed_move * work.max_moves(),
                     "the words asked for are too long together");
    std::vector<std::string> words;
    for (std::size_t length = accept_distance_[dfa_->start()]; length != unreachable;
         length = next_length_) {
      next_length_ = unreachable;
      for (frames_ = {{dfa_->start()}}; !frames_.empty();) {
        if (word_.size() == length) {
          if (words.size() == count) return words;
          words.push_back(word_of(word_));
          bytes.spend(bytes_per_word + words.back().size());
        }
        while (!frames_.empty() && !descend(length)) {
          frames_.pop_back();
          if (!word_.empty()) word_.pop_back();
        }
      }
    }
    return words;
  }

 private:
  struct Frame {
    StateId state;
    // The next letter to try is `ranges_[range].first + offset`.
    std::size_t range = 0;
    Symbol offset = 0;
  };

  // Extends `word_` by the next letter after which a word of at most `length` letters can still be
  // accepted. Returns false if there is none.
  bool descend(std::size_t length) {
    assert(frames_.size() == word_.size() + 1);
    Frame& frame = frames_.back();
    for (; frame.range < ranges_.size(); ++frame.range, frame.offset = 0) {
      const StateId target = dfa_->next(frame.state, column_of_range_[frame.range]);
      const Symbol letter = ranges_[frame.range].first + frame.offset;
      if (accept_distance_[target] == unreachable || letter > ranges_[frame.range].last) continue;
      if (const std::size_t min_length = word_.size() + 1 + accept_distance_[target];
          min_length > length) {
        next_length_ = std::min(next_length_, min_length);
        continue;
      }
      ++frame.offset;
      word_.push_back(letter);
      frames_.push_back({target});
      return true;
    }
    return false;
  }

  const Dfa* dfa_;
  std::span<const Range> ranges_;
  std::vector<Letter> column_of_range_;
  std::span<const std::uint32_t> accept_distance_;
  std::vector<Frame> frames_;
  std::vector<Symbol> word_;
  std::size_t next_length_ = unreachable;  // the shortest word that was too long this round
};

// Returns nothing if the language is infinite. A state is live if it can reach acceptance. The live
// states are sorted topologically (Kahn's algorithm), and each passes on the number of words that
// reach it. The sort covers all live states exactly if they have no cycle, that is, if the language
// is finite.
std::optional<std::uint64_t> count_words(const Dfa& dfa, const AlphabetPartition& columns,
                                         std::span<const std::uint32_t> accept_distance) {
  std::vector<std::uint64_t> widths(columns.size());
  for (Letter column = 0; column < columns.size(); ++column) {
    widths[column] = to_letters(columns[column]).size();
  }
  const auto add = [](std::uint64_t& sum, std::uint64_t count, std::uint64_t times) {
    assert(times > 0);
    sum = count > (saturated - sum) / times ? saturated : sum + count * times;
  };
  const std::vector<StateId> live = states_with_distance(accept_distance);
  std::vector<std::size_t> moves_in(dfa.size());
  for (const StateId state : live) {
    for (Letter column = 0; column < columns.size(); ++column) ++moves_in[dfa.next(state, column)];
  }

  std::uint64_t total = 0;
  std::vector<std::uint64_t> reaching(dfa.size());
  reaching[dfa.start()] = 1;
  std::vector<StateId> order;
  if (!live.empty() && moves_in[dfa.start()] == 0) order.push_back(dfa.start());
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (dfa.is_accepting(order[i])) add(total, reaching[order[i]], 1);
    for (Letter column = 0; column < columns.size(); ++column) {
      const StateId target = dfa.next(order[i], column);
      add(reaching[target], reaching[order[i]], widths[column]);
      if (--moves_in[target] == 0 && accept_distance[target] != unreachable)
        order.push_back(target);
    }
  }
  return order.size() == live.size() ? std::optional(total) : std::nullopt;
}

}  // namespace
}  // namespace kleene::detail

namespace kleene {

WordList list_words(const Automaton& automaton, std::size_t count, const Work& work) {
  using namespace detail;
  const AlphabetPartition columns = AlphabetPartition::of({&automaton}, work);
  const NamedDfa minimal{minimal_dfa(automaton, columns, work), {}};
  if (shows_steps(work, minimal.dfa.size())) {
    work.on_step(
        transition_table("The words are infinitely many if the minimal DFA has a cycle outside "
                         "its dead state:",
                         minimal, columns));
  }
  const std::vector<std::uint32_t> accept_distance = distances_to_acceptance(to_nfa(minimal.dfa));
  const std::optional<std::uint64_t> total = count_words(minimal.dfa, columns, accept_distance);
  return {WordEnumerator(minimal.dfa, columns, accept_distance).first(count, work),
          total.has_value(), total == saturated ? std::nullopt : total};
}

}  // namespace kleene
