// Lays out a DFA's transitions for searching; see dfa_table.hpp.
#include "exec/dfa_table.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "automata/search_step.hpp"

namespace kleene::detail {
namespace {

// The states from which every move leads to the dead state.
std::vector<bool> stop_states(const Dfa& dfa) {
  StateId dead = 0;
  while (dead < dfa.size() && !dfa.is_dead(dead)) ++dead;
  std::vector<bool> stops(dfa.size());
  for (StateId state = 0; state < dfa.size(); ++state) {
    Letter letter = 0;
    while (letter < dfa.alphabet().size() && dfa.next(state, letter) == dead) ++letter;
    stops[state] = letter == dfa.alphabet().size();
  }
  return stops;
}

}  // namespace

DfaTable::DfaTable(const Alphabet& alphabet) : width_(alphabet.size() + 1), transitions_(width_) {
  assert(alphabet[0].first == 0 && alphabet[alphabet.size() - 1].first == end_of_text);
  for (Letter letter = 0; alphabet[letter].first != end_of_text; ++letter) {
    std::fill(byte_letters_.begin() + alphabet[letter].first,
              byte_letters_.begin() + alphabet[letter].last + 1, static_cast<std::uint8_t>(letter));
  }
}

DfaTable::DfaTable(const Dfa& dfa, TextFormat format) : DfaTable(dfa.alphabet()) {
  const std::vector<bool> stops = stop_states(dfa);
  transitions_.reserve((std::size_t{dfa.size()} + 1) * width_);
  for (StateId state = 0; state < dfa.size(); ++state) {
    for (Letter letter = 0; letter < dfa.alphabet().size(); ++letter) {
      const StateId target = dfa.next(state, letter);
      transitions_.push_back(tagged_state(target, dfa.label(target), stops[target]));
    }
    transitions_.push_back(dfa.label(state));
  }
  set_starts(dfa.starts(), dfa.alphabet(), format);
}

TaggedState DfaTable::tagged_state(StateId state, Label label, bool stops) const {
  const TaggedState offset = (state + 1) * width_;
  assert(offset <= offset_mask);
  if (label >= first_assertion_label) return offset | assertion_tag;
  return offset | (label == accepting ? match_tag : 0) | (stops ? stop_tag : 0);
}

void DfaTable::add_state(Label label) {
  const auto offset = static_cast<TaggedState>(transitions_.size());
  transitions_.resize(offset + width_);
  std::iota(transitions_.begin() + offset, transitions_.end(), offset | unknown_tag);
  transitions_.back() = label;
}

void DfaTable::set_starts(std::span<const StateId> by_context, const Alphabet& alphabet,
                          TextFormat format) {
  assert(by_context.size() == look_context_count);
  for (Letter letter = 0; letter < alphabet.size(); ++letter) {
    const LookContext context = format.context_of(alphabet[letter].first);
    transitions_[letter] =
        tagged_state(by_context[static_cast<std::size_t>(context)], rejecting, false);
  }
}

}  // namespace kleene::detail
