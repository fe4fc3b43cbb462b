#include "theory/table_filling.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <string>
#include <utility>

#include "theory/limits.hpp"
#include "theory/words.hpp"

namespace kleene::detail {
namespace {

struct Pair {
  StateId p, q;
};

// A DFA's moves, looked up by where they lead.
class Sources {
 public:
  explicit Sources(const Dfa& dfa)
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

  /// The states that the column leads to the target.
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

std::string pair_text(StateId p, StateId q, const Names& names) {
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

// Pass k finds the words of length k, so it can only mark a pair that a letter leads to a mark of
// pass k - 1. It goes backwards from those, and all passes together meet a pair once for each
// letter. The letters take their turns in order, so a mark has the first one that serves.
PairTable PairTable::by_passes(const Dfa& dfa, const Work& work) {
  PairTable table(dfa, work);
  std::vector<Pair> latest;
  for (StateId q = 1; q < dfa.size(); ++q) {
    for (StateId p = 0; p < q; ++p) {
      if (table.is_marked(p, q)) latest.push_back({p, q});
    }
  }
  const Sources sources(dfa);
  StepBudget step_budget = step_budget_for_dfa(work);
  std::size_t open = table.marks_.size() - latest.size();
  for (std::uint32_t pass = 1; !latest.empty(); ++pass) {
    std::vector<Pair> marked;
    for (Letter column = 0; column < dfa.alphabet().size() && marked.size() < open; ++column) {
      for (const Pair target : latest) {
        const std::span<const StateId> ps = sources.of(target.p, column);
        const std::span<const StateId> qs = sources.of(target.q, column);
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
    open -= marked.size();
    latest = std::move(marked);
    report_progress(work, table.marks_.size() - open);
  }
  return table;
}

PairTable PairTable::by_lists(const NamedDfa& machine, const Columns& columns, const Work& work) {
  const auto& [dfa, names] = machine;
  PairTable table(dfa, work);
  check_moves(table.marks_.size() * columns.size(), work);
  const bool shows = work.on_step && dfa.size() <= most_states_in_triangle;
  Step step{"The pairs with exactly one accepting state are marked. One pass visits the rest:", {}};

  // All lists are linked through one vector.
  struct Waiting {
    Pair pair;
    Letter column;
    std::uint32_t next;
  };
  std::vector<Waiting> waiting;
  std::vector<std::uint32_t> head_of(table.marks_.size(), unreachable);

  const auto mark_with_lists = [&](Pair first, Letter column) {
    std::string story = "marked by " + (shows ? columns.heading(column) : "");
    table.marks_[index(first.p, first.q)] = {1, column};
    for (std::vector<Pair> pending{first}; !pending.empty();) {
      const std::size_t marked = index(pending.back().p, pending.back().q);
      pending.pop_back();
      for (std::uint32_t i = head_of[marked]; i != unreachable; i = waiting[i].next) {
        const auto [p, q] = waiting[i].pair;
        if (table.is_marked(p, q)) continue;
        table.marks_[index(p, q)] = {1, waiting[i].column};
        pending.push_back({p, q});
        if (shows) story += "; from a list, " + pair_text(p, q, names);
      }
    }
    return story;
  };
  const auto put_on_lists = [&](Pair pair) {
    std::string lists;
    for (Letter column = 0; column < columns.size(); ++column) {
      const StateId p = dfa.next(pair.p, column);
      const StateId q = dfa.next(pair.q, column);
      if (p == q || index(p, q) == index(pair.p, pair.q)) continue;
      const auto place = static_cast<std::uint32_t>(waiting.size());
      waiting.push_back({pair, column, std::exchange(head_of[index(p, q)], place)});
      if (shows) lists += (lists.empty() ? "" : ", ") + pair_text(p, q, names);
    }
    return lists.empty() ? "leads to no other pair" : "goes on the list of " + lists;
  };

  for (StateId p = 0; p < dfa.size(); ++p) {
    for (StateId q = p + 1; q < dfa.size(); ++q) {
      if (table.is_marked(p, q)) continue;
      const std::optional<Letter> column = table.column_to_mark(p, q);
      const std::string story = column ? mark_with_lists({p, q}, *column) : put_on_lists({p, q});
      if (shows) step.rows.push_back({pair_text(p, q, names), story});
    }
    report_progress(work, p);
  }
  if (shows) work.on_step(step);
  return table;
}

Path PairTable::word(StateId p, StateId q) const {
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

void PairTable::show_passes(const Names& names, const Columns& columns, const Work& work) const {
  if (!work.on_step || dfa_->size() > most_states_in_triangle) return;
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

void PairTable::show(const Names& names, const Columns& columns, const Work& work) const {
  if (dfa_->size() == 1 || !shows_steps(work, dfa_->size(), most_states_in_triangle)) return;
  Step step{"The table, with each mark's pass and separating word; = is unmarked:", {}};
  std::vector<std::string> footer{""};
  for (StateId q = 1; q < dfa_->size(); ++q) {
    std::vector<std::string>& row = step.rows.emplace_back(1, names[q]);
    for (StateId p = 0; p < q; ++p) {
      row.push_back(is_marked(p, q)
                        ? std::to_string(at(p, q).pass) + ":" + shown(columns.spell(word(p, q)))
                        : "=");
    }
    footer.push_back(names[q - 1]);
  }
  step.rows.push_back(std::move(footer));
  work.on_step(step);
}

}  // namespace kleene::detail
