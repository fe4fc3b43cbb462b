#include "automata/subset.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "automata/search_alphabet.hpp"

namespace kleene::detail {
namespace {

// Longer chains of single ε-edges are rare, and a cycle of them must not be followed for ever.
constexpr int max_chain_length = 8;

}  // namespace

SubsetStep::SubsetStep(const Nfa& nfa, Alphabet alphabet, StepBudget* step_budget)
    : nfa_(&nfa),
      step_budget_(step_budget),
      alphabet_(std::move(alphabet)),
      in_closure_(nfa.size()),
      in_target_(0),
      explored_(0) {}

SubsetStep::SubsetStep(const Nfa& nfa, SearchConfig config, TextFormat format,
                       StepBudget* step_budget)
    : nfa_(&nfa),
      step_budget_(step_budget),
      config_(config),
      format_(format),
      context_classes_(look_context_classes(nfa, config.direction)),
      alphabet_(search_alphabet(nfa, format)),
      in_closure_(nfa.size()),
      in_target_(nfa.size()),
      explored_(nfa.size()) {}

std::vector<Subset> SubsetStep::starts() {
  if (!config_) {
    Subset start;
    start.states = {nfa_->start()};
    close(start);
    return {start};
  }
  std::vector<Subset> starts(look_context_count);
  for (std::size_t context = 0; context < look_context_count; ++context) {
    if (config_->anchored) starts[context].states = {nfa_->start()};
    starts[context].adds_start = !config_->anchored;
    const bool occurs = static_cast<LookContext>(context) != LookContext::carriage_return ||
                        format_.lines == LineEnding::crlf;
    finish(starts[context], occurs ? static_cast<LookContext>(context) : LookContext::other, false);
  }
  return starts;
}

void SubsetStep::step(const Subset& from, Letter letter, Subset& to) {
  to.states.clear();
  work_ = 0;
  if (config_) {
    search_step(from, letter, to);
  } else {
    language_step(from, letter, to);
  }
  if (step_budget_ != nullptr) step_budget_->spend(work_);
}

void SubsetStep::language_step(const Subset& from, Letter letter, Subset& to) {
  const Symbol symbol = alphabet_[letter].first;
  for (const StateId state : from.states) {
    work_ += 1 + nfa_->edges(state).size();
    for (const Edge& edge : nfa_->edges(state)) {
      if (edge.reads(symbol)) to.states.push_back(edge.target);
    }
  }
  close(to);
}

// The ε-closure, as a sorted set.
void SubsetStep::close(Subset& subset) {
  std::vector<StateId>& states = subset.states;
  in_closure_.clear();
  std::erase_if(states, [&](StateId state) { return !in_closure_.insert(state); });
  subset.label = rejecting;
  for (std::size_t i = 0; i < states.size(); ++i) {
    work_ += 1 + nfa_->edges(states[i]).size();
    if (nfa_->is_accepting(states[i])) subset.label = accepting;
    for (const Edge& edge : nfa_->edges(states[i])) {
      if (edge.kind != Edge::Kind::letters && in_closure_.insert(edge.target)) {
        states.push_back(edge.target);
      }
    }
  }
  std::ranges::sort(states);
}

void SubsetStep::search_step(const Subset& from, Letter letter, Subset& to) {
  assertion_results_ = from.assertion_results;
  if (from.label >= first_assertion_label) {
    const std::uint32_t result =
        2 * (from.label - first_assertion_label) + (letter == assertion_holds ? 1 : 0);
    assertion_results_.insert(std::ranges::lower_bound(assertion_results_, result), result);
    letter = from.deferred_letter;
  }
  const Symbol symbol = alphabet_[letter].first;
  behind_ = from.behind;
  ahead_ = format_.context_of(symbol);
  symbol_ = ahead_ == LookContext::edge ? end_of_text : symbol;  // no edge reads a line's end

  const bool inside_crlf = config_->direction == Direction::forward &&
                           behind_ == LookContext::carriage_return && symbol == '\n';
  const Outcome outcome = inside_crlf ? Outcome::none : advance_all(from, to);
  if (outcome == Outcome::deferred) {
    to = from;
    to.label = first_assertion_label + deferred_assertion_.code();
    to.deferred_letter = letter;
    to.assertion_results = assertion_results_;
    return;
  }
  const bool matched = outcome == Outcome::match;
  if (matched && config_->match_kind == MatchKind::earliest) to.states.clear();
  to.adds_start =
      from.adds_start && symbol != end_of_text && (!matched || config_->wants_every_match());
  finish(to, ahead_, matched);
}

// Closes and moves every state of `from`, best first, and stops where a match outranks the rest.
SubsetStep::Outcome SubsetStep::advance_all(const Subset& from, Subset& to) {
  in_closure_.clear();
  in_target_.clear();
  const MatchKind match_kind = config_->match_kind;
  Outcome result = Outcome::none;
  const std::size_t count = from.states.size() + (from.adds_start ? 1 : 0);
  for (std::size_t i = 0; i < count; ++i) {
    const StateId state = i < from.states.size() ? from.states[i] : nfa_->start();
    if (match_kind == MatchKind::which_patterns && state >= nfa_->size()) continue;
    if (state == Subset::group_end) {
      if (result == Outcome::match) break;
      end_group(to);
      continue;
    }
    const Outcome outcome = advance(state, to);
    if (outcome == Outcome::none) continue;
    result = outcome;
    if (outcome == Outcome::deferred || match_kind == MatchKind::earliest ||
        match_kind == MatchKind::leftmost_first)
      break;
  }
  return result;
}

// A depth-first walk in order of preference over what `origin` reaches without reading.
SubsetStep::Outcome SubsetStep::advance(StateId origin, Subset& to) {
  Outcome result = Outcome::none;
  const Edge entry = Edge::epsilon(origin);
  pending_.assign(1, &entry);
  while (!pending_.empty()) {
    const Edge& taken = *pending_.back();
    pending_.pop_back();
    if (taken.kind == Edge::Kind::assertion) {
      const std::optional<bool> holds = evaluate(taken.condition());
      if (!holds && could_continue(taken.target)) {
        deferred_assertion_ = taken.condition();
        return Outcome::deferred;
      }
      if (holds != true) continue;
    }
    if (!in_closure_.insert(taken.target)) continue;
    if (nfa_->is_accepting(taken.target)) {
      result = Outcome::match;
      if (config_->match_kind == MatchKind::earliest ||
          config_->match_kind == MatchKind::leftmost_first)
        break;
      if (config_->match_kind == MatchKind::which_patterns)
        to.states.push_back(nfa_->size() + taken.target);
    }
    const std::span<const Edge> edges = nfa_->edges(taken.target);
    work_ += 1 + edges.size();
    for (const Edge& edge : std::views::reverse(edges)) {
      if (edge.kind != Edge::Kind::letters) {
        pending_.push_back(&edge);
      } else if (edge.range.contains(symbol_)) {
        const StateId target = skip_chain(edge.target);
        if (in_target_.insert(target)) to.states.push_back(target);
      }
    }
  }
  return result;
}

// Whether a match or a move on the symbol may follow from `origin`. If not, no question that
// leads there is worth asking.
bool SubsetStep::could_continue(StateId origin) {
  explored_.clear();
  std::vector<StateId> states{origin};
  while (!states.empty()) {
    const StateId state = states.back();
    states.pop_back();
    if (!explored_.insert(state)) continue;
    if (nfa_->is_accepting(state)) return true;
    work_ += 1 + nfa_->edges(state).size();
    for (const Edge& edge : nfa_->edges(state)) {
      if (edge.reads(symbol_)) return true;
      const bool barred = edge.kind == Edge::Kind::letters || (edge.kind == Edge::Kind::assertion &&
                                                               evaluate(edge.condition()) == false);
      if (!barred) states.push_back(edge.target);
    }
  }
  return false;
}

std::optional<bool> SubsetStep::evaluate(Assertion assertion) const {
  const auto result = std::ranges::lower_bound(assertion_results_, 2 * assertion.code());
  if (result != assertion_results_.end() && *result / 2 == assertion.code())
    return *result % 2 == 1;
  return config_->direction == Direction::forward ? decide(assertion, behind_, ahead_)
                                                  : decide(assertion, ahead_, behind_);
}

// A state that only passes on to another is stood for by that one, so that more sets are equal.
StateId SubsetStep::skip_chain(StateId state) const {
  for (int i = 0; i < max_chain_length && !nfa_->is_accepting(state); ++i) {
    const std::span<const Edge> edges = nfa_->edges(state);
    if (edges.size() != 1) break;
    if (edges[0].kind != Edge::Kind::epsilon && edges[0].kind != Edge::Kind::save) break;
    state = edges[0].target;
  }
  return state;
}

// Within a group the order means nothing, so it is sorted.
void SubsetStep::end_group(Subset& subset) const {
  std::vector<StateId>& states = subset.states;
  const auto first = std::find(states.rbegin(), states.rend(), Subset::group_end).base();
  if (first == states.end()) return;
  std::sort(first, states.end());
  if (config_->match_kind == MatchKind::leftmost_longest) states.push_back(Subset::group_end);
}

void SubsetStep::finish(Subset& subset, LookContext behind, bool matched) const {
  const bool finds_span = config_->match_kind == MatchKind::leftmost_first ||
                          config_->match_kind == MatchKind::leftmost_longest;
  if (config_->match_kind != MatchKind::leftmost_first) end_group(subset);
  const bool nothing_under_way = subset.states.empty();
  subset.label = matched ? accepting : rejecting;
  if (finds_span && nothing_under_way && subset.adds_start) subset.label = no_match_in_progress;
  const bool over = nothing_under_way && !subset.adds_start;
  subset.behind = over ? LookContext::other : context_classes_[static_cast<std::size_t>(behind)];
  subset.deferred_letter = 0;
  subset.assertion_results.clear();
}

}  // namespace kleene::detail
