// Builds the steps that algorithms share; see steps.hpp.
#include "theory/steps.hpp"

#include <utility>

namespace kleene::detail {
namespace {

// A transition table is cut at this size. Thousands of columns or long names would fill the memory.
constexpr std::size_t max_table_bytes = std::size_t{32} << 20U;

}  // namespace

bool shows_steps(const Work& work, std::size_t states, std::size_t max_shown) {
  if (work.on_step && states > max_shown) {
    show_note(work, "The steps on " + std::to_string(states) + " states are too many to show.");
  }
  return work.on_step && states <= max_shown;
}

void show_note(const Work& work, std::string sentence) {
  if (work.on_step) work.on_step({std::move(sentence), {}});
}

Work without_steps(Work work) {
  work.on_step = nullptr;
  return work;
}

Step transition_table(std::string caption, const NamedDfa& named,
                      const AlphabetPartition& columns) {
  const auto& [dfa, names] = named;
  Step step{std::move(caption), {{"", ""}}};
  for (Letter column = 0; column < columns.size(); ++column) {
    step.rows.front().push_back(columns.heading(column));
  }
  std::size_t bytes = 0;
  for (StateId state = 0; state < dfa.size(); ++state) {
    const std::string marks = state == dfa.start() ? "→" : " ";
    step.rows.push_back({marks + (dfa.is_accepting(state) ? "*" : ""), names[state]});
    for (Letter column = 0; column < columns.size(); ++column) {
      bytes += sizeof(std::string) +
               step.rows.back().emplace_back(names[dfa.next(state, column)]).size();
      if (bytes <= max_table_bytes) continue;
      step.rows.back() = {"…"};
      return step;
    }
  }
  return step;
}

}  // namespace kleene::detail
