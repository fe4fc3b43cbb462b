// Finds capture groups with a one-pass DFA and bounded backtracking; see capture_resolver.hpp.
#include "exec/capture_resolver.hpp"

#include <algorithm>
#include <cassert>
#include <ranges>
#include <utility>

#include "automata/search_alphabet.hpp"
#include "automata/thompson.hpp"

namespace kleene::detail {
namespace {

// Backtracking may read the match this many times and still be faster than Pike's VM.
constexpr std::size_t max_readings = 16;

// Bounds the memory for choices in a match of any length.
constexpr std::size_t max_choices = std::size_t{1} << 16U;

// Pike's VM has a thread for each edge at worst, and each thread has its own slots. If that would
// make more slots than this, the VM runs several times, for some of the groups each time.
constexpr std::size_t max_thread_slots = std::size_t{8} << 20U;

constexpr SearchConfig whole_span{MatchKind::all, true};

std::size_t slots_per_thread(const Nfa& nfa, std::size_t slot_count) {
  assert(slot_count >= 2);
  return std::clamp<std::size_t>(max_thread_slots / (nfa.all_edges().size() + 1), 2, slot_count);
}

}  // namespace

CaptureResolver::CaptureResolver(const Program& program, std::size_t slot_count)
    : nfa_(&program.nfa()),
      format_{program.settings().format},
      budget_(program.settings().engine == Engine::nfa
                  ? 0
                  : std::min(program.settings().memory_budget, max_table_bytes)),
      alphabet_(search_alphabet(*nfa_, format_)),
      context_classes_(look_context_classes(*nfa_, Direction::forward)),
      byte_classes_(alphabet_),
      width_(alphabet_.size() + static_cast<Letter>(look_context_count)),
      seen_(nfa_->size()),
      slots_(slot_count),
      pike_vm_(*nfa_, whole_span, slots_per_thread(*nfa_, slot_count)) {
  for (std::size_t context = 0; context < look_context_count; ++context) {
    starts_[context] = row_for(nfa_->start(), static_cast<LookContext>(context));
  }
}

std::span<const std::size_t> CaptureResolver::find(Input& input, Span match) {
  assert(match.begin <= match.end && match.end <= input.text().size());
  if (run_table(input, match)) return slots_;
  // Each run of the VM finds the next slots, as many as a thread has room for.
  for (std::size_t done = 1; done < slots_.size();) {
    pike_vm_.shift_slots(done - 1);
    if (!pike_vm_.run(input, {match.begin, match.end}).matched()) break;
    for (const std::size_t value : pike_vm_.slots().subspan(1)) {
      if (done < slots_.size()) slots_[done++] = value;
    }
  }
  return slots_;
}

// Fills in the slots, or returns false if Pike's VM has to.
bool CaptureResolver::run_table(const Input& input, Span match) {
  std::ranges::fill(slots_, nowhere);
  slots_[origin_slot] = match.begin;
  choices_.clear();
  undo_.clear();
  const std::string_view text = input.text();
  const std::uint8_t* letters = byte_classes_.byte_letters();
  const Letter accept = alphabet_.size() + static_cast<Letter>(input.context_after(match.end));
  std::size_t rereads_left = max_readings * (match.size() + 1);

  Transition row =
      starts_[static_cast<std::size_t>(format_.context_of(input.symbol_before(match.begin)))];
  for (std::size_t position = match.begin; position <= match.end; ++position) {
    const Transition* transitions = transitions_.data() + row;
    // Skip the bytes on which the row loops without saving anything.
    while (position < match.end && transitions[letters[byte_at(text, position)]] == row) ++position;
    const Letter column = position < match.end ? letters[byte_at(text, position)] : accept;
    Transition transition = transitions[column];
    if (transition == not_built) transition = build(row, column);
    if (transition == no_path && !choices_.empty()) {
      const std::size_t reread = position + 1 - choices_.back().position;
      if (reread > rereads_left) return false;
      rereads_left -= reread;
      transition = backtrack(position);
    }
    if (transition >= no_path || choices_.size() + undo_.size() > max_choices) return false;
    row = transition < paths_tag ? transition : follow(transition, position);
  }
  return true;
}

// Returns to the latest choice: restores the slots and `position`, and returns the path to try.
CaptureResolver::Transition CaptureResolver::backtrack(std::size_t& position) {
  assert(!choices_.empty());
  const Choice choice = choices_.back();
  choices_.pop_back();
  for (; undo_.size() > choice.undo_size; undo_.pop_back()) {
    slots_[undo_.back().slot] = undo_.back().value;
  }
  position = choice.position;
  return choice.path;
}

// Saves the path's slots, notes its alternative if it has one, and returns the next row.
CaptureResolver::Transition CaptureResolver::follow(Transition path, std::size_t position) {
  assert(path >= paths_tag && path - paths_tag < paths_.size());
  const Path& taken = paths_[path - paths_tag];
  if (taken.has_alternative) choices_.push_back({path + 1, position, undo_.size()});
  for (std::uint32_t i = taken.first_save; i < taken.end_save; ++i) {
    const std::size_t old = std::exchange(slots_[saves_[i]], position);
    if (!choices_.empty()) undo_.push_back({saves_[i], old});
  }
  return taken.row;
}

CaptureResolver::Transition CaptureResolver::row_for(StateId state, LookContext behind) {
  const auto [entry, is_new] =
      row_index_.try_emplace(state * look_context_count + static_cast<std::size_t>(behind),
                             static_cast<Transition>(transitions_.size()));
  if (is_new) {
    rows_.push_back({state, behind});
    transitions_.resize(transitions_.size() + width_, not_built);
  }
  return entry->second;
}

bool CaptureResolver::is_full() const {
  return (transitions_.size() + saves_.size()) * sizeof(Transition) + paths_.size() * sizeof(Path) >
         budget_;
}

// Builds one entry of the table. It lists, in order of preference, the paths from the row's state
// that read the column's letter, or that accept if the column is one for accepting.
CaptureResolver::Transition CaptureResolver::build(Transition row, Letter column) {
  if (is_full()) return undecided;
  const auto [origin, behind] = rows_[row / width_];
  const bool accepts = column >= alphabet_.size();
  const Symbol symbol = accepts ? end_of_text : alphabet_[column].first;
  LookContext ahead =
      accepts ? static_cast<LookContext>(column - alphabet_.size()) : format_.context_of(symbol);
  if (ahead == LookContext::carriage_return)
    ahead = LookContext::other;  // inside a match it ends no line
  const LookContext next_behind = context_classes_[static_cast<std::size_t>(ahead)];

  const auto first_path = static_cast<Transition>(paths_.size());
  std::vector<std::uint32_t> saved;
  const auto add_path = [&](Transition target) {
    const auto first_save = static_cast<std::uint32_t>(saves_.size());
    saves_.insert(saves_.end(), saved.begin(), saved.end());
    paths_.push_back({target, first_save, static_cast<std::uint32_t>(saves_.size()), true});
  };

  // A depth-first search. Each pending edge comes with the number of slots saved on the way to it.
  seen_.clear();
  std::vector<std::pair<Edge, std::size_t>> pending{{Edge::epsilon(origin), 0}};
  while (!pending.empty()) {
    const auto [edge, save_count] = pending.back();
    pending.pop_back();
    saved.resize(save_count);
    if (edge.kind == Edge::Kind::letters) {
      if (is_full()) return undecided;
      if (edge.range.contains(symbol)) add_path(row_for(edge.target, next_behind));
      continue;
    }
    const std::optional<bool> holds =
        edge.kind == Edge::Kind::assertion ? decide(edge.condition(), behind, ahead) : true;
    if (!holds) return transitions_[row + column] = undecided;
    if (!*holds || !seen_.insert(edge.target)) continue;
    if (edge.kind == Edge::Kind::save) saved.push_back(edge.slot());
    if (accepts && nfa_->is_accepting(edge.target)) add_path(0);
    const std::span<const Edge> edges = nfa_->edges(edge.target);
    for (const Edge& next : std::views::reverse(edges)) {
      pending.emplace_back(next, saved.size());
    }
  }

  if (paths_.size() == first_path) return transitions_[row + column] = no_path;
  Path& last = paths_.back();
  last.has_alternative = false;
  const bool is_direct =
      paths_.size() == first_path + 1 && last.first_save == last.end_save && !accepts;
  return transitions_[row + column] = is_direct ? last.row : paths_tag + first_path;
}

}  // namespace kleene::detail
