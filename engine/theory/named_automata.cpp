// Converts between Automaton, Nfa and Dfa; see named_automata.hpp.
#include "theory/named_automata.hpp"

#include <cassert>
#include <utility>

#include "theory/limits.hpp"
#include "theory/words.hpp"

namespace kleene::detail {
namespace {

// The columns that a label reads: any one of them for a class, and all in sequence for a word.
std::vector<Letter> columns_of(const MoveLabel& label, const AlphabetPartition& columns) {
  if (label.is_class()) return columns.columns_in(to_set(label.letters()));
  std::vector<Letter> sequence = symbols_of(label.word());
  for (Letter& letter : sequence) {
    assert(columns.column_of(letter).has_value());
    letter = *columns.column_of(letter);
  }
  return sequence;
}

// An Automaton with these states, whose label i is column i.
Automaton without_moves(StateId size, StateNames names, const AlphabetPartition& columns) {
  assert(names.list.empty() || names.list.size() == size);
  Automaton automaton = names.list.empty() ? Automaton(size) : Automaton(std::move(names.list));
  for (Letter column = 0; column < columns.size(); ++column) {
    automaton.add_label(columns.label(column));
  }
  return automaton;
}

bool is_deterministic(const Nfa& nfa, Letter columns) {
  std::vector<StateId> last_reader(columns, nfa.size());  // the last state seen with each column
  for (StateId state = 0; state < nfa.size(); ++state) {
    for (const Edge& edge : nfa.edges(state)) {
      if (is_epsilon(edge) || std::exchange(last_reader[column_of(edge)], state) == state) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

NamedNfa to_nfa(const Automaton& automaton, const AlphabetPartition& columns, const Work& work) {
  check_states(automaton.size(), work);
  std::vector<std::vector<Letter>> read_by;
  for (const MoveLabel& label : automaton.labels()) read_by.push_back(columns_of(label, columns));

  NfaBuilder nfa;
  StateNames names;
  for (StateId state = 0; state < automaton.size(); ++state) {
    nfa.add_state();
    if (automaton.is_accepting(state)) nfa.set_accepting(state);
    if (automaton.has_names()) names.list.push_back(automaton.name(state));
  }
  for (const auto [from, label, to] : automaton.moves()) {
    const std::vector<Letter>& read = read_by[label];
    check_moves(nfa.edge_count() + read.size(), work);
    if (read.empty()) nfa.add_edge(from, Edge::epsilon(to));
    const bool is_class = automaton.labels()[label].is_class();
    StateId source = from;
    for (std::size_t i = 0; i < read.size(); ++i) {
      if (is_class || i + 1 == read.size()) {
        nfa.add_edge(source, edge_on(read[i], to));
        continue;
      }
      const StateId inner = nfa.add_state();
      check_states(inner + 1, work);
      if (automaton.has_names()) names.list.push_back("w" + std::to_string(inner));
      nfa.add_edge(std::exchange(source, inner), edge_on(read[i], inner));
    }
  }
  return {std::move(nfa).build(automaton.start()), std::move(names)};
}

Nfa to_nfa(const Dfa& dfa) {
  NfaBuilder nfa;
  nfa.add_states(dfa.size());
  for (StateId state = 0; state < dfa.size(); ++state) {
    if (dfa.is_accepting(state)) nfa.set_accepting(state);
    for (Letter column = 0; column < dfa.alphabet().size(); ++column) {
      nfa.add_edge(state, edge_on(column, dfa.next(state, column)));
    }
  }
  return std::move(nfa).build(dfa.start());
}

std::optional<NamedDfa> as_dfa(const NamedNfa& named, const AlphabetPartition& columns,
                               const Work& work) {
  const Nfa& nfa = named.nfa;
  if (!is_deterministic(nfa, columns.size())) return std::nullopt;
  const std::size_t cells = std::size_t{nfa.size()} * columns.size();
  check_moves(cells, work);

  NamedDfa complete{Dfa(columns.alphabet()), named.names};
  Dfa& dfa = complete.dfa;
  const StateId dead = nfa.size();
  for (StateId state = 0; state < nfa.size(); ++state) {
    dfa.add_state(nfa.is_accepting(state) ? accepting : rejecting);
    for (Letter column = 0; column < columns.size(); ++column) dfa.set_next(state, column, dead);
    for (const Edge& edge : nfa.edges(state)) dfa.set_next(state, column_of(edge), edge.target);
  }
  dfa.add_start(nfa.start());
  if (nfa.all_edges().size() < cells) {
    dfa.add_state(rejecting);  // the dead state; a new state's moves loop
    if (!named.names.list.empty()) complete.names.list.emplace_back("∅");
  }
  return complete;
}

Automaton to_automaton(NamedNfa named, const AlphabetPartition& columns) {
  const Nfa& nfa = named.nfa;
  Automaton automaton = without_moves(nfa.size(), std::move(named.names), columns);
  const std::uint32_t epsilon = automaton.add_label({});
  automaton.set_start(nfa.start());
  automaton.reserve_moves(nfa.all_edges().size());
  for (StateId state = 0; state < nfa.size(); ++state) {
    automaton.set_accepting(state, nfa.is_accepting(state));
    for (const Edge& edge : nfa.edges(state)) {
      automaton.add_move({state, is_epsilon(edge) ? epsilon : column_of(edge), edge.target});
    }
  }
  return automaton;
}

Automaton to_automaton(NamedDfa named, const AlphabetPartition& columns) {
  const Dfa& dfa = named.dfa;
  Automaton automaton = without_moves(dfa.size(), std::move(named.names), columns);
  automaton.set_start(dfa.start());
  automaton.reserve_moves(std::size_t{dfa.size()} * columns.size());
  for (StateId state = 0; state < dfa.size(); ++state) {
    automaton.set_accepting(state, dfa.is_accepting(state));
    for (Letter column = 0; column < columns.size(); ++column) {
      automaton.add_move({state, column, dfa.next(state, column)});
    }
  }
  return automaton;
}

}  // namespace kleene::detail

namespace kleene {

Automaton split_words(const Automaton& automaton, const Work& work) {
  const auto columns = detail::AlphabetPartition::of({&automaton}, work);
  return to_automaton(to_nfa(automaton, columns, work), columns);
}

}  // namespace kleene
