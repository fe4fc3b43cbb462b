#include "exec/dfa_table.hpp"

#include <algorithm>
#include <numeric>

#include "automata/subset.hpp"

namespace kleene::detail {
namespace {

// The states from which every move leads to the dead state.
std::vector<bool> final_states(const Dfa& dfa) {
  StateId dead = 0;
  while (dead < dfa.size() && !dfa.is_dead(dead)) ++dead;
  std::vector<bool> is_final(dfa.size());
  for (StateId state = 0; state < dfa.size(); ++state) {
    Letter letter = 0;
    while (letter < dfa.alphabet().size() && dfa.next(state, letter) == dead) ++letter;
    is_final[state] = letter == dfa.alphabet().size();
  }
  return is_final;
}

}  // namespace

DfaTable::DfaTable(const Alphabet& alphabet) : width_(alphabet.size() + 1), cells_(width_) {
  for (Letter letter = 0; alphabet[letter].first != end_of_text; ++letter) {
    std::fill(byte_letters_.begin() + alphabet[letter].first,
              byte_letters_.begin() + alphabet[letter].last + 1, static_cast<std::uint8_t>(letter));
  }
}

DfaTable::DfaTable(const Dfa& dfa, TextFormat format) : DfaTable(dfa.alphabet()) {
  const std::vector<bool> is_final = final_states(dfa);
  cells_.reserve((std::size_t{dfa.size()} + 1) * width_);
  for (StateId state = 0; state < dfa.size(); ++state) {
    for (Letter letter = 0; letter < dfa.alphabet().size(); ++letter) {
      const StateId target = dfa.next(state, letter);
      cells_.push_back(entry_for(target, dfa.label(target), is_final[target]));
    }
    cells_.push_back(dfa.label(state));
  }
  set_starts(dfa.starts(), dfa.alphabet(), format);
}

TaggedState DfaTable::entry_for(StateId state, Label label, bool is_final) const {
  const TaggedState offset = (state + 1) * width_;
  if (label >= first_question) return offset | question_tag;
  return offset | (label == accepting ? match_tag : 0) | (is_final ? final_tag : 0);
}

void DfaTable::add_state(Label label) {
  const auto offset = static_cast<TaggedState>(cells_.size());
  cells_.resize(offset + width_);
  std::iota(cells_.begin() + offset, cells_.end(), offset | unknown_tag);
  cells_.back() = label;
}

void DfaTable::set_starts(std::span<const StateId> by_context, const Alphabet& alphabet,
                          TextFormat format) {
  for (Letter letter = 0; letter < alphabet.size(); ++letter) {
    const LookContext context = format.context_of(alphabet[letter].first);
    cells_[letter] = entry_for(by_context[static_cast<std::size_t>(context)], rejecting, false);
  }
}

}  // namespace kleene::detail
