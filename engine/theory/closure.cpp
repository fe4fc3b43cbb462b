// Union, concatenation, star and reversal, by ε-moves.
#include <initializer_list>
#include <utility>

#include "kleene/automaton.hpp"
#include "theory/limits.hpp"

namespace kleene {
namespace {

using State = Automaton::State;

// The operands' states side by side, after a new start state if one is wanted.
class Assembly {
 public:
  Assembly(std::initializer_list<const Automaton*> operands, bool new_start, const Work& work)
      : whole_(states_for(operands, new_start, work)), next_(new_start ? 1 : 0) {
    Letters sigma;
    for (const Automaton* operand : operands) sigma.add(operand->alphabet());
    whole_.set_alphabet(std::move(sigma));
    epsilon_ = whole_.add_label({});
  }

  /// Copies the next operand's moves, and returns the number that its state 0 has here.
  State add(const Automaton& operand, bool turned = false) {
    const auto first_label = static_cast<std::uint32_t>(whole_.labels().size());
    for (const MoveLabel& label : operand.labels()) whole_.add_label(label);
    for (auto [from, label, to] : operand.moves()) {
      if (turned) std::swap(from, to);
      whole_.add_move({next_ + from, first_label + label, next_ + to});
    }
    return std::exchange(next_, next_ + operand.size());
  }

  void link(State from, State to) { whole_.add_move({from, epsilon_, to}); }
  Automaton& whole() { return whole_; }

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

  Automaton whole_;
  State next_;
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
  Assembly assembly({&left, &right}, true, work);
  for (const Automaton* operand : {&left, &right}) {
    const State first = assembly.add(*operand);
    assembly.link(0, first + operand->start());
    for (const State state : accepting_states(*operand))
      assembly.whole().set_accepting(first + state);
  }
  detail::remark(work, "A new start state has an ε-move to the start of each operand.");
  return std::move(assembly.whole());
}

Automaton concatenate(const Automaton& left, const Automaton& right, const Work& work) {
  Assembly assembly({&left, &right}, false, work);
  assembly.add(left);
  const State first = assembly.add(right);
  assembly.whole().set_start(left.start());
  for (const State state : accepting_states(left)) assembly.link(state, first + right.start());
  for (const State state : accepting_states(right)) assembly.whole().set_accepting(first + state);
  detail::remark(work, "The first operand's accepting states get ε-moves to the second's start.");
  return std::move(assembly.whole());
}

// The old start must not accept, as a word may return to it halfway.
Automaton star(const Automaton& automaton, const Work& work) {
  Assembly assembly({&automaton}, true, work);
  const State first = assembly.add(automaton);
  assembly.whole().set_accepting(0);
  assembly.link(0, first + automaton.start());
  for (const State state : accepting_states(automaton)) assembly.link(first + state, 0);
  detail::remark(work,
                 "A new start state accepts. ε-moves lead from it to the old start, and back "
                 "to it from the old accepting states.");
  return std::move(assembly.whole());
}

Automaton reverse(const Automaton& automaton, const Work& work) {
  const Automaton by_letters = split_words(automaton, work);
  Assembly assembly({&by_letters}, true, work);
  const State first = assembly.add(by_letters, true);
  assembly.whole().set_accepting(first + by_letters.start());
  for (const State state : accepting_states(by_letters)) assembly.link(0, first + state);
  detail::remark(work,
                 "Each move is turned round, and the old start accepts. A new start state has "
                 "ε-moves to the old accepting states.");
  return std::move(assembly.whole());
}

}  // namespace kleene
