// See automaton_strategy.hpp.
#include "meta/automaton_strategy.hpp"

#include <cassert>
#include <optional>
#include <utility>

#include "automata/minimize.hpp"
#include "meta/adaptive_prefilter.hpp"
#include "meta/ast_analysis.hpp"
#include "meta/automaton_searcher.hpp"
#include "syntax/share_prefixes.hpp"
#include "syntax/walk.hpp"

namespace kleene::detail {
namespace {

bool has_branches_that_capture_behind(const Ast& node) {
  return node.kind == Ast::Kind::look_around && node.direction == Direction::backward &&
         !node.negated && node.child().kind == Ast::Kind::alternation &&
         contains(node, Ast::Kind::capture);
}

// The groups of (?<=a|bc) come from its first branch that matches, not from its longest. Written as
// (?<=a)|(?<=bc), that is the NFA's order of preference.
void split_look_behind(Ast& node) {
  if (!has_branches_that_capture_behind(node)) return;
  std::vector<Ast> branches = std::move(node.children.front().children);
  for (Ast& branch : branches)
    branch = Ast::look_around(std::move(branch), Direction::backward, false);
  node = Ast::alternation(std::move(branches));
}

// A long alternation is factored into a trie first, so that fewer NFA states are active at once.
Program compile_program(const Ast& ast, const Settings& settings) {
  if (!has_long_alternation(ast) && !any_node(ast, has_branches_that_capture_behind))
    return {{&ast, 1}, settings};
  Ast rewritten = ast;
  for_each_node(rewritten, split_look_behind);
  rewritten = share_prefixes(std::move(rewritten));
  return {{&rewritten, 1}, settings};
}

}  // namespace

AutomatonStrategy::AutomatonStrategy(std::shared_ptr<const Ast> ast, const Settings& settings,
                                     const Tuning& tuning, MatchKind order, std::size_t group_count)
    : ast_(std::move(ast)),
      program_(compile_program(*ast_, settings)),
      prefilter_analysis_(*ast_, program_.settings(), tuning),
      verifier_(settings.engine == Engine::automatic
                    ? FixedSequenceVerifier::of(*ast_, settings, order)
                    : std::nullopt),
      order_(order),
      group_count_(group_count),
      is_anchored_(!settings.format.lines && is_anchored_at_start(*ast_)) {
  assert(order == MatchKind::leftmost_first || order == MatchKind::leftmost_longest);
}

std::unique_ptr<Searcher> AutomatonStrategy::make_searcher() const {
  return std::make_unique<AutomatonSearcher>(*this);
}

std::string AutomatonStrategy::explain(std::string_view sample) const {
  const Settings& settings = program_.settings();
  std::string text = "engine: " + std::string(name_of(settings.engine));
  if (settings.engine == Engine::automatic) {
    text += " (lazy DFA; minimal DFA once it pays; NFA if the cache thrashes)";
  }
  text +=
      "\nfilter: " + AdaptivePrefilter(prefilter_analysis_, cost::dfa_per_byte).describe(sample);
  text += "\nNFA: " + std::to_string(program_.nfa().size()) + " states, " +
          std::to_string(program_.nfa().all_edges().size()) + " edges";
  if (!program_.look_arounds().empty()) {
    text += "\nlook-arounds: " + std::to_string(program_.look_arounds().size());
  }
  const std::optional<Dfa> dfa = program_.determinize({}, settings.memory_budget);
  if (!dfa) {
    return text + "\nDFA: over the memory budget of " + std::to_string(settings.memory_budget) +
           " bytes\nminimal DFA: not built\n";
  }
  return text + "\nDFA: " + std::to_string(dfa->size()) + " states, " +
         std::to_string(dfa->alphabet().size()) +
         " byte classes\nminimal DFA: " + std::to_string(minimize(*dfa).size()) + " states\n";
}

}  // namespace kleene::detail
