// The closure of the regular languages under union, concatenation, star and reversal. Each
// construction copies its operands into one automaton and joins them with ε-moves, as in Thompson's
// construction.
#include <initializer_list>
#include <utility>

#include "kleene/automaton.hpp"
#include "theory/limits.hpp"
#include "theory/steps.hpp"

namespace kleene {
namespace {

using State = Automaton::State;

// An automaton that holds the states of all operands side by side. With `new_start`, state 0 is an
// additional start state.
class DisjointUnion {
 public:
  DisjointUnion(std::initializer_list<const Automaton*> operands, bool new_start, const Work& work)
      : result_(states_for(operands, new_start, work)), next_state_(new_start ? 1 : 0) {
    Letters sigma;
    for (const Automaton* operand : operands) sigma.add(operand->alphabet());
    result_.set_alphabet(std::move(sigma));
    epsilon_ = result_.add_label({});
  }

  // Copies the next operand's moves. Returns the offset that is added to its state numbers.
  State add(const Automaton& operand, bool reversed = false) {
    const auto first_label = static_cast<std::uint32_t>(result_.labels().size());
    for (const MoveLabel& label : operand.labels()) result_.add_label(label);
    for (auto [from, label, to] : operand.moves()) {
      if (reversed) std::swap(from, to);
      result_.add_move({next_state_ + from, first_label + label, next_state_ + to});
    }
    return std::exchange(next_state_, next_state_ + operand.size());
  }

  void add_epsilon_move(State from, State to) { result_.add_move({from, epsilon_, to}); }
  Automaton& result() { return result_; }

 private:
  static Automaton states_for(std::initializer_list<const Automaton*> operands, bool new_start,
                              const Work& work) {
    std::size_t size = new_start ? 1 : 0;
    std::size_t moves = 0;
    bool has_names = false;
    for (const Automaton* operand : operands) {
      size += operand->size();
      moves += operand->moves().size();
      has_names |= operand->has_names();
    }
    detail::check_states(size, work);
    detail::check_moves(moves, work);
    if (!has_names) return Automaton(size);
    std::vector<std::string> names(new_start ? 1 : 0, "s");
    for (const Automaton* operand : operands) {
      for (State state = 0; state < operand->size(); ++state) names.push_back(operand->name(state));
    }
    return Automaton(std::move(names));
  }

  Automaton result_;
  State next_state_;
  std::uint32_t epsilon_ = 0;
};

std::vector<State> accepting_states(const Automaton& automaton) {
  std::vector<State> states;
  for (State state = 0; state < automaton.size(); ++state) {
    if (automaton.is_accepting(state)) states.push_back(state);
  }
  return states;
}

}  // namespace

Automaton unite(const Automaton& left, const Automaton& right, const Work& work) {
  DisjointUnion combined({&left, &right}, true, work);
  for (const Automaton* operand : {&left, &right}) {
    const State offset = combined.add(*operand);
    combined.add_epsilon_move(0, offset + operand->start());
    for (const State state : accepting_states(*operand))
      combined.result().set_accepting(offset + state);
  }
  detail::show_note(work, "A new start state has an ε-move to the start of each operand.");
  return std::move(combined.result());
}

Automaton concatenate(const Automaton& left, const Automaton& right, const Work& work) {
  DisjointUnion combined({&left, &right}, false, work);
  combined.add(left);
  const State offset = combined.add(right);
  combined.result().set_start(left.start());
  for (const State state : accepting_states(left))
    combined.add_epsilon_move(state, offset + right.start());
  for (const State state : accepting_states(right)) combined.result().set_accepting(offset + state);
  detail::show_note(work,
                    "The first operand's accepting states get ε-moves to the second's start.");
  return std::move(combined.result());
}

// The new start state accepts ε. The old start cannot do that job, as a run may return to it in the
// middle of a word.
Automaton star(const Automaton& automaton, const Work& work) {
  DisjointUnion combined({&automaton}, true, work);
  const State offset = combined.add(automaton);
  combined.result().set_accepting(0);
  combined.add_epsilon_move(0, offset + automaton.start());
  for (const State state : accepting_states(automaton))
    combined.add_epsilon_move(offset + state, 0);
  detail::show_note(work,
                    "A new start state accepts. ε-moves lead from it to the old start, and back "
                    "to it from the old accepting states.");
  return std::move(combined.result());
}

Automaton reverse(const Automaton& automaton, const Work& work) {
  const Automaton by_letters = split_words(automaton, work);
  DisjointUnion combined({&by_letters}, true, work);
  const State offset = combined.add(by_letters, true);
  combined.result().set_accepting(offset + by_letters.start());
  for (const State state : accepting_states(by_letters))
    combined.add_epsilon_move(0, offset + state);
  detail::show_note(work,
                    "Each move is turned round, and the old start accepts. A new start state has "
                    "ε-moves to the old accepting states.");
  return std::move(combined.result());
}

}  // namespace kleene
