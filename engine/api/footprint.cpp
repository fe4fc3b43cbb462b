// Measures the automaton that an engine has after searching a text; see kleene/footprint.hpp.
#include "kleene/footprint.hpp"
#include "api/access.hpp"
#include "exec/adaptive_engine.hpp"

namespace kleene {

Footprint footprint(const Regex& regex, std::string_view text) {
  using namespace detail;
  const CompiledPattern& compiled = PrivateAccess::compiled(regex);
  const Program program({compiled.tree().get(), 1}, compiled.settings(Scope::lines));
  const Nfa& nfa = program.nfa();
  const Footprint of_nfa{Engine::nfa, nfa.size(),
                         nfa.all_edges().size_bytes() + nfa.size() * sizeof(StateId)};
  if (regex.options().engine == Engine::nfa) return of_nfa;

  // Only the lazy DFA, and the choice of an engine, depend on the text.
  AdaptiveEngine engine(program, {});
  Input input(program);
  input.reset(regex.options().engine == Engine::dfa ? "" : text);
  for (std::size_t from = 0; from < input.positions();) {
    const std::size_t next = input.next_line(from);
    engine.run(input, {from, input.content_end({from, next})});
    from = std::max(next, from + 1);
  }
  const DfaRunner* runner = engine.engine() == Engine::nfa ? nullptr : engine.dfa();
  if (runner == nullptr) return of_nfa;
  if (const LazyDfa* lazy = runner->lazy()) return {Engine::lazy, lazy->size(), lazy->bytes()};
  const DfaTable& table = runner->table();
  return {Engine::dfa, table.size(), table.bytes()};
}

}  // namespace kleene
