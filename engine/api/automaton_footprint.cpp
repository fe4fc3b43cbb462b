#include "api/access.hpp"
#include "kleene/footprint.hpp"
#include "exec/adaptive_engine.hpp"

namespace kleene {

Footprint footprint(const Regex& regex, std::string_view text) {
  using namespace detail;
  const Compiled& compiled = Access::compiled(regex);
  const Program program({compiled.tree().get(), 1}, compiled.settings(Scope::lines));
  const Nfa& nfa = program.nfa();
  const Footprint of_nfa{Engine::nfa, nfa.size(),
                         nfa.all_edges().size_bytes() + nfa.size() * sizeof(StateId)};
  if (regex.options().engine == Engine::nfa) return of_nfa;

  // Only the lazy DFA, and the choice of an engine, depend on the text.
  Runner runner(program, {});
  Subject subject(program);
  subject.reset(regex.options().engine == Engine::dfa ? "" : text);
  for (std::size_t from = 0; from < subject.positions();) {
    const std::size_t next = subject.next_line(from);
    runner.run(subject, {from, subject.content_end({from, next})});
    from = std::max(next, from + 1);
  }
  const DfaWalker* walker = runner.engine() == Engine::nfa ? nullptr : runner.dfa();
  if (walker == nullptr) return of_nfa;
  if (const LazyDfa* lazy = walker->lazy()) return {Engine::lazy, lazy->size(), lazy->bytes()};
  const DfaTable& table = walker->table();
  const auto last_cell = static_cast<Entry>(table.bytes() / sizeof(Entry) - 1);
  return {Engine::dfa, std::size_t{table.state_of(last_cell)} + 1, table.bytes()};
}

}  // namespace kleene
