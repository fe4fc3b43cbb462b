// Hopcroft's algorithm finds the equivalent states of a DFA by refining a partition.
//
// At first, states with the same label share a block. Each block then serves as a splitter: for
// each letter, the states that move into the splitter are separated from the states of their own
// block that do not. When a block splits, only its smaller half has to become a new splitter. A
// state is therefore in O(log n) splitters, and the whole takes O(letters · n log n).
//
// The algorithm jumps about in memory, which is slow for a large DFA. Such a DFA first gets some
// rounds of Moore's refinement on hashes, which read the table in order. Equivalent states always
// get equal hashes, so the result stays exact.
#include "automata/minimize.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdint>
#include <limits>
#include <numeric>
#include <utility>

namespace kleene::detail {
namespace {

using BlockId = StateId;

// A smaller DFA fits the processor's cache, where Hopcroft's algorithm is fast enough alone.
constexpr StateId min_states_to_fingerprint = 1U << 14U;

// Words a little longer than log n tell nearly all states of a typical DFA apart.
constexpr unsigned spare_rounds = 4;

// States with different keys are sure not to be equivalent.
struct KeyedState {
  std::uint64_t fingerprint;
  Label label;
  StateId state;

  [[nodiscard]] std::pair<std::uint64_t, Label> key() const { return {fingerprint, label}; }
};

// After k rounds a fingerprint is a hash of the labels that the words of up to k letters lead to.
std::vector<KeyedState> keyed_states(const Dfa& dfa) {
  std::vector<std::uint64_t> fingerprints(dfa.size());
  if (dfa.size() >= min_states_to_fingerprint) {
    std::vector<std::uint64_t> next(dfa.size());
    for (unsigned round = 0; round < std::bit_width(dfa.size()) + spare_rounds; ++round) {
      for (StateId state = 0; state < dfa.size(); ++state) {
        std::uint64_t hash = dfa.label(state);
        for (Letter letter = 0; letter < dfa.alphabet().size(); ++letter) {
          hash = (hash + fingerprints[dfa.next(state, letter)] + 1) * 0x9E3779B97F4A7C15U;
          hash ^= hash >> 29U;
        }
        next[state] = hash;
      }
      fingerprints.swap(next);
    }
  }
  std::vector<KeyedState> keyed(dfa.size());
  for (StateId state = 0; state < dfa.size(); ++state) {
    keyed[state] = {fingerprints[state], dfa.label(state), state};
  }
  return keyed;
}

// A partition of the states into blocks. The states are kept in one array, in which each block is a
// contiguous range with its marked states first.
class Partition {
 public:
  // Starts with a block for each distinct key.
  explicit Partition(std::vector<KeyedState> keyed)
      : states_(keyed.size()), locations_(keyed.size()) {
    std::sort(keyed.begin(), keyed.end(),
              [](const KeyedState& a, const KeyedState& b) { return a.key() < b.key(); });
    for (StateId i = 0; i < keyed.size(); ++i) {
      if (i == 0 || keyed[i].key() != keyed[i - 1].key()) blocks_.push_back({i, i, i});
      ++blocks_.back().end;
      states_[i] = keyed[i].state;
      locations_[states_[i]] = {i, size() - 1};
    }
  }

  [[nodiscard]] BlockId size() const { return static_cast<BlockId>(blocks_.size()); }
  // The block of each state.
  [[nodiscard]] std::vector<BlockId> blocks() const {
    std::vector<BlockId> block_of(locations_.size());
    std::ranges::transform(locations_, block_of.begin(), &Location::block);
    return block_of;
  }
  [[nodiscard]] std::span<const StateId> members(BlockId block) const {
    return {states_.data() + blocks_[block].begin, states_.data() + blocks_[block].end};
  }

  // Moves an unmarked state to the marked part of its block.
  void mark(StateId state) {
    Location& location = locations_[state];
    Block& block = blocks_[location.block];
    if (block.end - block.begin == 1) return;
    assert(location.index >= block.unmarked);
    if (block.unmarked == block.begin) touched_.push_back(location.block);
    const StateId other = states_[block.unmarked++];
    std::swap(states_[location.index], states_[locations_[other].index]);
    std::swap(location.index, locations_[other].index);
  }

  // Splits each block that has both marked and unmarked states, and clears the marks. The smaller
  // half becomes the new block, whose number is passed to `on_new_block`.
  template <class OnNewBlock>
  void split_marked(OnNewBlock on_new_block) {
    for (const BlockId touched : touched_) {
      const auto [begin, middle, end] = blocks_[touched];
      if (middle == end) {
        blocks_[touched].unmarked = begin;
        continue;
      }
      Block kept{begin, begin, middle};
      Block added{middle, middle, end};
      if (middle - begin < end - middle) std::swap(kept, added);
      blocks_[touched] = kept;
      blocks_.push_back(added);
      for (const StateId state : members(size() - 1)) locations_[state].block = size() - 1;
      on_new_block(size() - 1);
    }
    touched_.clear();
  }

 private:
  struct Block {
    StateId begin, unmarked, end;  // indices into states_
  };
  struct Location {
    StateId index;
    BlockId block;
  };

  std::vector<StateId> states_;
  std::vector<Location> locations_;  // by state
  std::vector<Block> blocks_;
  std::vector<BlockId> touched_;  // the blocks that have marked states
};

// The DFA's moves, looked up by their target.
class Predecessors {
 public:
  explicit Predecessors(const Dfa& dfa)
      : letters_(dfa.alphabet().size()),
        first_(std::size_t{dfa.size()} * letters_ + 1),
        sources_(first_.size() - 1) {
    const auto for_each_move = [&](auto visit) {
      for (StateId state = 0; state < dfa.size(); ++state) {
        for (Letter letter = 0; letter < letters_; ++letter) {
          visit(state, first_[index(dfa.next(state, letter), letter)]);
        }
      }
    };
    // A counting sort of the moves by target and letter.
    for_each_move([](StateId /*source*/, std::uint32_t& count) { ++count; });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for_each_move([&](StateId source, std::uint32_t& end) { sources_[--end] = source; });
  }

  [[nodiscard]] std::span<const StateId> of(StateId target, Letter letter) const {
    const std::size_t at = index(target, letter);
    return {sources_.data() + first_[at], sources_.data() + first_[at + 1]};
  }

 private:
  [[nodiscard]] std::size_t index(StateId target, Letter letter) const {
    return std::size_t{target} * letters_ + letter;
  }

  Letter letters_;
  std::vector<std::uint32_t> first_;  // for each target and letter, where its sources_ begin
  std::vector<StateId> sources_;
};

}  // namespace

std::vector<StateId> equivalence_classes(const Dfa& dfa, const SplitWatcher& watcher) {
  Partition partition(keyed_states(dfa));
  if (partition.size() == dfa.size()) return partition.blocks();
  const Predecessors predecessors(dfa);
  std::vector<BlockId> splitters(partition.size());
  std::iota(splitters.begin(), splitters.end(), BlockId{0});

  std::vector<StateId> targets;  // a copy, as the splitter may itself be split
  while (!splitters.empty() && partition.size() < dfa.size()) {
    const std::span<const StateId> members = partition.members(splitters.back());
    targets.assign(members.begin(), members.end());
    splitters.pop_back();
    for (Letter letter = 0; letter < dfa.alphabet().size(); ++letter) {
      for (const StateId target : targets) {
        for (const StateId source : predecessors.of(target, letter)) partition.mark(source);
      }
      const BlockId before = partition.size();
      partition.split_marked([&](BlockId smaller_half) { splitters.push_back(smaller_half); });
      if (watcher && partition.size() > before) watcher(targets, letter, partition.blocks());
    }
  }
  return partition.blocks();
}

Dfa quotient(const Dfa& dfa, std::span<const StateId> class_of) {
  assert(class_of.size() == dfa.size());
  constexpr StateId unseen = std::numeric_limits<StateId>::max();
  Dfa merged(dfa.alphabet());
  std::vector<StateId> state_of_class(dfa.size(), unseen);
  std::vector<StateId> representatives;
  const auto merged_state = [&](StateId state) {
    assert(class_of[state] < dfa.size());
    StateId& known = state_of_class[class_of[state]];
    if (known == unseen) {
      known = merged.add_state(dfa.label(state));
      representatives.push_back(state);
    }
    assert(merged.label(known) == dfa.label(state));
    return known;
  };
  for (const StateId start : dfa.starts()) merged.add_start(merged_state(start));
  for (StateId state = 0; state < merged.size(); ++state) {
    for (Letter letter = 0; letter < dfa.alphabet().size(); ++letter) {
      merged.set_next(state, letter, merged_state(dfa.next(representatives[state], letter)));
    }
  }
  return merged;
}

}  // namespace kleene::detail
