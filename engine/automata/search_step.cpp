// The subset step of a search; search_step.hpp explains what it adds to the textbook's.
#include "automata/search_step.hpp"

#include <algorithm>
#include <cassert>
#include <ranges>

#include "automata/search_alphabet.hpp"

namespace kleene::detail {
namespace {

// Longer chains of single ε-edges are rare, and a cycle of them must not be followed for ever.
constexpr int max_chain_length = 8;

}  // namespace

SearchStep::SearchStep(const Nfa& nfa, SearchConfig config, TextFormat format,
                       StepBudget* step_budget)
    : SubsetStep(nfa, search_alphabet(nfa, format), step_budget),
      config_(config),
      format_(format),
      context_classes_(look_context_classes(nfa, config.direction)),
      in_target_(nfa.size()),
      explored_(nfa.size()) {}

std::vector<SearchSubset> SearchStep::starts() const {
  std::vector<SearchSubset> starts(look_context_count);
  for (std::size_t context = 0; context < look_context_count; ++context) {
    if (config_.anchored) starts[context].states = {nfa_->start()};
    starts[context].adds_start = !config_.anchored;
    const bool occurs = static_cast<LookContext>(context) != LookContext::carriage_return ||
                        format_.lines == LineEnding::crlf;
    finish(starts[context], occurs ? static_cast<LookContext>(context) : LookContext::other, false);
  }
  return starts;
}

void SearchStep::step(const SearchSubset& from, Letter letter, SearchSubset& to) {
  assert(&from != &to);
  begin_step();
  to.states.clear();
  assertion_results_ = from.assertion_results;
  if (from.label >= first_assertion_label) {  // note the result, and retry the deferred letter
    const std::uint32_t result =
        2 * (from.label - first_assertion_label) + (letter == assertion_holds ? 1 : 0);
    assertion_results_.insert(std::ranges::lower_bound(assertion_results_, result), result);
    letter = from.deferred_letter;
  }
  const Symbol symbol = alphabet()[letter].first;
  behind_ = from.behind;
  ahead_ = format_.context_of(symbol);
  symbol_ = ahead_ == LookContext::edge ? end_of_text : symbol;  // no edge reads a line's end

  // No match starts, ends or goes on between the CR and the LF of a line's end.
  const bool inside_crlf = config_.direction == Direction::forward &&
                           behind_ == LookContext::carriage_return && symbol == '\n';
  const Outcome outcome = inside_crlf ? Outcome::none : advance_all(from, to);
  if (outcome == Outcome::deferred) {
    to = from;
    to.label = first_assertion_label + deferred_assertion_.code();
    to.deferred_letter = letter;
    to.assertion_results = assertion_results_;
  } else {
    const bool matched = outcome == Outcome::match;
    if (matched && config_.match_kind == MatchKind::earliest) to.states.clear();
    to.adds_start =
        from.adds_start && symbol != end_of_text && (!matched || config_.wants_every_match());
    finish(to, ahead_, matched);
  }
  end_step();
}

// Closes and moves each state of `from` in order of priority, and last the NFA's start if a match
// may start here. Stops where a match outranks the remaining states.
SearchStep::Outcome SearchStep::advance_all(const SearchSubset& from, SearchSubset& to) {
  in_closure_.clear();
  in_target_.clear();
  const SearchConfig config = config_;
  Outcome result = Outcome::none;
  const std::size_t count = from.states.size() + (from.adds_start ? 1 : 0);
  for (std::size_t i = 0; i < count; ++i) {
    const StateId state = i < from.states.size() ? from.states[i] : nfa_->start();
    if (config.match_kind == MatchKind::which_patterns && state >= nfa_->size()) continue;
    if (state == SearchSubset::group_end) {
      if (result == Outcome::match) break;  // later groups started further right
      end_group(to);
      continue;
    }
    const Outcome outcome = advance(state, to);
    if (outcome == Outcome::none) continue;
    result = outcome;
    if (outcome == Outcome::deferred || config.takes_first_match()) break;
  }
  return result;
}

// The ε-closure of one state and the move from it, in one walk. The walk is depth first and follows
// the edges in order of preference, so the targets of the move come out in that order too.
SearchStep::Outcome SearchStep::advance(StateId origin, SearchSubset& to) {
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
      if (config_.takes_first_match()) break;
      if (config_.match_kind == MatchKind::which_patterns)
        to.states.push_back(nfa_->size() + taken.target);
    }
    const std::span<const Edge> edges = visit(taken.target);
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

// Whether `origin` may lead to a match, or to a move on the current symbol. If it cannot, the
// result of an assertion in front of `origin` makes no difference, and needs no assertion state.
bool SearchStep::could_continue(StateId origin) {
  explored_.clear();
  std::vector<StateId> states{origin};
  while (!states.empty()) {
    const StateId state = states.back();
    states.pop_back();
    if (!explored_.insert(state)) continue;
    if (nfa_->is_accepting(state)) return true;
    for (const Edge& edge : visit(state)) {
      if (edge.reads(symbol_)) return true;
      const bool blocked =
          edge.kind == Edge::Kind::letters ||
          (edge.kind == Edge::Kind::assertion && evaluate(edge.condition()) == false);
      if (!blocked) states.push_back(edge.target);
    }
  }
  return false;
}

// Whether the assertion holds here, if an assertion state was told or the two bytes decide it.
std::optional<bool> SearchStep::evaluate(Assertion assertion) const {
  const auto result = std::ranges::lower_bound(assertion_results_, 2 * assertion.code());
  if (result != assertion_results_.end() && *result / 2 == assertion.code())
    return *result % 2 == 1;
  return config_.direction == Direction::forward ? decide(assertion, behind_, ahead_)
                                                 : decide(assertion, ahead_, behind_);
}

// Replaces a state whose only edge is an ε-edge by that edge's target. More sets are then equal,
// and the DFA has fewer states.
StateId SearchStep::skip_chain(StateId state) const {
  for (int i = 0; i < max_chain_length && !nfa_->is_accepting(state); ++i) {
    const std::span<const Edge> edges = nfa_->edges(state);
    if (edges.size() != 1) break;
    if (edges[0].kind != Edge::Kind::epsilon && edges[0].kind != Edge::Kind::save) break;
    state = edges[0].target;
  }
  return state;
}

// Ends the last group of `states`, unless it is empty. The order within a group means nothing, so
// the group is sorted. Only leftmost-longest has several groups.
void SearchStep::end_group(SearchSubset& subset) const {
  assert(config_.match_kind != MatchKind::leftmost_first);
  std::vector<StateId>& states = subset.states;
  const auto first = std::find(states.rbegin(), states.rend(), SearchSubset::group_end).base();
  if (first == states.end()) return;
  std::sort(first, states.end());
  if (config_.match_kind == MatchKind::leftmost_longest) states.push_back(SearchSubset::group_end);
}

// Labels a set, and erases whatever cannot matter later, so that equivalent sets become equal.
void SearchStep::finish(SearchSubset& subset, LookContext behind, bool matched) const {
  const bool is_leftmost = config_.match_kind == MatchKind::leftmost_first ||
                           config_.match_kind == MatchKind::leftmost_longest;
  if (config_.match_kind != MatchKind::leftmost_first) end_group(subset);
  const bool is_empty = subset.states.empty();
  subset.label = matched ? accepting : rejecting;
  if (is_leftmost && is_empty && subset.adds_start) subset.label = no_match_in_progress;
  const bool stops = is_empty && !subset.adds_start;
  subset.behind = stops ? LookContext::other : context_classes_[static_cast<std::size_t>(behind)];
  subset.deferred_letter = 0;
  subset.assertion_results.clear();
}

}  // namespace kleene::detail
