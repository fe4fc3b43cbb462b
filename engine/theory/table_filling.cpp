// The table-filling algorithm; table_filling.hpp explains it.
#include "theory/table_filling.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <span>
#include <string>
#include <utility>

#include "theory/limits.hpp"
#include "theory/steps.hpp"
#include "theory/words.hpp"

namespace kleene::detail {
namespace {

struct Pair {
  StateId p, q;
};

// A DFA's moves, indexed by their target and column.
class Predecessors {
 public:
  explicit Predecessors(const Dfa& dfa)
      : size_(dfa.size()), states_(size_ * dfa.alphabet().size()), begins_(states_.size() + 1) {
    const auto for_each_move = [&](auto visit) {
      for (Letter column = 0; column < dfa.alphabet().size(); ++column) {
        for (StateId state = 0; state < size_; ++state) {
          visit(state, begins_[cell(dfa.next(state, column), column)]);
        }
      }
    };
    // A counting sort, which fills each cell from its end.
    for_each_move([](StateId /*state*/, std::uint32_t& count) { ++count; });
    std::partial_sum(begins_.begin(), begins_.end(), begins_.begin());
    for_each_move([&](StateId state, std::uint32_t& end) { states_[--end] = state; });
  }

  // The states that move to `target` on `column`.
  [[nodiscard]] std::span<const StateId> of(StateId target, Letter column) const {
    const std::size_t at = cell(target, column);
    return std::span(states_).subspan(begins_[at], begins_[at + 1] - begins_[at]);
  }

 private:
  [[nodiscard]] std::size_t cell(StateId target, Letter column) const {
    return column * size_ + target;
  }

  std::size_t size_;
  std::vector<StateId> states_;
  std::vector<std::uint32_t> begins_;
};

std::string pair_text(StateId p, StateId q, const StateNames& names) {
  return names[std::min(p, q)] + "/" + names[std::max(p, q)];
}

}  // namespace

PairTable::PairTable(const Dfa& dfa, const Work& work) : dfa_(&dfa) {
  const std::size_t pairs = index(0, dfa.size());
  if (pairs > work.max_moves() / 4) {
    throw Error(ErrorKind::budget, "a table of the pairs of " + std::to_string(dfa.size()) +
                                       " states outgrows the budget");
  }
  marks_.resize(pairs);
  for (StateId q = 1; q < dfa.size(); ++q) {
    for (StateId p = 0; p < q; ++p) {
      if (dfa.is_accepting(p) != dfa.is_accepting(q)) marks_[index(p, q)].pass = 0;
    }
  }
}

std::optional<Letter> PairTable::column_to_mark(StateId p, StateId q) const {
  for (Letter column = 0; column < dfa_->alphabet().size(); ++column) {
    if (is_marked(dfa_->next(p, column), dfa_->next(q, column))) return column;
  }
  return std::nullopt;
}

// Pass k finds the separating words of length k. So it can mark only a pair that some letter leads
// to a pair marked in pass k - 1. Rather than scan the table, it follows the moves backwards from
// those pairs. All passes together then meet each pair once for each letter. The letters are tried
// in order, so a mark records the first letter that separates its pair.
PairTable PairTable::by_passes(const Dfa& dfa, const Work& work) {
  PairTable table(dfa, work);
  std::vector<Pair> last_marked;
  for (StateId q = 1; q < dfa.size(); ++q) {
    for (StateId p = 0; p < q; ++p) {
      if (table.is_marked(p, q)) last_marked.push_back({p, q});
    }
  }
  const Predecessors predecessors(dfa);
  StepBudget step_budget = step_budget_for_dfa(work);
  std::size_t unmarked_count = table.marks_.size() - last_marked.size();
  for (std::uint32_t pass = 1; !last_marked.empty(); ++pass) {
    std::vector<Pair> marked;
    for (Letter column = 0; column < dfa.alphabet().size() && marked.size() < unmarked_count;
         ++column) {
      for (const Pair target : last_marked) {
        const std::span<const StateId> ps = predecessors.of(target.p, column);
        const std::span<const StateId> qs = predecessors.of(target.q, column);
        step_budget.spend(1 + ps.size() * qs.size());
        for (const StateId p : ps) {
          for (const StateId q : qs) {
            if (table.is_marked(p, q)) continue;
            table.marks_[index(p, q)] = {pass, column};
            marked.push_back({p, q});
          }
        }
      }
    }
    unmarked_count -= marked.size();
    last_marked = std::move(marked);
    report_progress(work, table.marks_.size() - unmarked_count);
  }
  return table;
}

PairTable PairTable::by_lists(const NamedDfa& named, const AlphabetPartition& columns,
                              const Work& work) {
  const auto& [dfa, names] = named;
  PairTable table(dfa, work);
  check_moves(table.marks_.size() * columns.size(), work);
  const bool show_steps = work.on_step && dfa.size() <= max_triangle_states;
  Step step{"The pairs with exactly one accepting state are marked. One pass visits the rest:", {}};

  // All lists are linked lists within `entries`. `head_of` has the first entry of each pair's list,
  // and `unreachable` ends a list.
  struct ListEntry {
    Pair pair;
    Letter column;
    std::uint32_t next;
  };
  std::vector<ListEntry> entries;
  std::vector<std::uint32_t> head_of(table.marks_.size(), unreachable);

  // Both lambdas return a description of what they did, for the steps.
  const auto mark_with_lists = [&](Pair first, Letter column) {
    std::string description = "marked by " + (show_steps ? columns.heading(column) : "");
    table.marks_[index(first.p, first.q)] = {1, column};
    for (std::vector<Pair> pending{first}; !pending.empty();) {
      const std::size_t marked = index(pending.back().p, pending.back().q);
      pending.pop_back();
      for (std::uint32_t i = head_of[marked]; i != unreachable; i = entries[i].next) {
        const auto [p, q] = entries[i].pair;
        if (table.is_marked(p, q)) continue;
        table.marks_[index(p, q)] = {1, entries[i].column};
        pending.push_back({p, q});
        if (show_steps) description += "; from a list, " + pair_text(p, q, names);
      }
    }
    return description;
  };
  const auto put_on_lists = [&](Pair pair) {
    std::string lists;
    for (Letter column = 0; column < columns.size(); ++column) {
      const StateId p = dfa.next(pair.p, column);
      const StateId q = dfa.next(pair.q, column);
      if (p == q || index(p, q) == index(pair.p, pair.q)) continue;
      const auto entry = static_cast<std::uint32_t>(entries.size());
      entries.push_back({pair, column, std::exchange(head_of[index(p, q)], entry)});
      if (show_steps) lists += (lists.empty() ? "" : ", ") + pair_text(p, q, names);
    }
    return lists.empty() ? "leads to no other pair" : "goes on the list of " + lists;
  };

  for (StateId p = 0; p < dfa.size(); ++p) {
    for (StateId q = p + 1; q < dfa.size(); ++q) {
      if (table.is_marked(p, q)) continue;
      const std::optional<Letter> column = table.column_to_mark(p, q);
      const std::string description =
          column ? mark_with_lists({p, q}, *column) : put_on_lists({p, q});
      if (show_steps) step.rows.push_back({pair_text(p, q, names), description});
    }
    report_progress(work, p);
  }
  if (show_steps) work.on_step(step);
  return table;
}

Path PairTable::separating_word(StateId p, StateId q) const {
  assert(is_marked(p, q));
  Path path;
  while (at(p, q).pass != 0) {
    path.push_back(at(p, q).column);
    p = dfa_->next(p, path.back());
    q = dfa_->next(q, path.back());
  }
  return path;
}

std::vector<StateId> PairTable::classes() const {
  std::vector<StateId> class_of(dfa_->size());
  for (StateId state = 0; state < dfa_->size(); ++state) {
    while (is_marked(class_of[state], state)) ++class_of[state];
  }
  return class_of;
}

void PairTable::show_passes(const StateNames& names, const AlphabetPartition& columns,
                            const Work& work) const {
  if (!work.on_step || dfa_->size() > max_triangle_states) return;
  Step step{
      "Pass 0 marks the pairs with exactly one accepting state, and each later pass those "
      "that a letter leads to a marked pair:",
      {}};
  for (std::uint32_t pass = 0, count = 1; count > 0; ++pass) {
    std::string marks;
    count = 0;
    for (StateId p = 0; p < dfa_->size(); ++p) {
      for (StateId q = p + 1; q < dfa_->size(); ++q) {
        if (at(p, q).pass != pass) continue;
        marks += (count++ == 0 ? "" : ", ") + pair_text(p, q, names);
        if (pass > 0) marks += " by " + columns.heading(at(p, q).column);
      }
    }
    step.rows.push_back({"pass " + std::to_string(pass), count == 0 ? "nothing" : marks});
  }
  work.on_step(step);
}

void PairTable::show(const StateNames& names, const AlphabetPartition& columns,
                     const Work& work) const {
  if (dfa_->size() == 1 || !shows_steps(work, dfa_->size(), max_triangle_states)) return;
  Step step{"The table, with each mark's pass and separating word; = is unmarked:", {}};
  std::vector<std::string> footer{""};
  for (StateId q = 1; q < dfa_->size(); ++q) {
    std::vector<std::string>& row = step.rows.emplace_back(1, names[q]);
    for (StateId p = 0; p < q; ++p) {
      row.push_back(is_marked(p, q) ? std::to_string(at(p, q).pass) + ":" +
                                          display_word(columns.example_word(separating_word(p, q)))
                                    : "=");
    }
    footer.push_back(names[q - 1]);
  }
  step.rows.push_back(std::move(footer));
  work.on_step(step);
}

}  // namespace kleene::detail
