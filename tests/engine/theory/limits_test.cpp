// The budget and the progress callback of a Work.
#include "engine/theory/checks.hpp"

namespace kleene::test {
namespace {

TEST(Work, EachConstructionKeepsToTheBudget) {
  const Work small{.max_states = 100};
  const Automaton nfa = parsed("Σ*aΣ^9");
  EXPECT_REFUSED(budget, determinize(nfa, small), "100 states");
  EXPECT_REFUSED(budget, minimize(nfa, Minimizer::hopcroft, small), "100 states");
  EXPECT_REFUSED(budget, complement(nfa, small), "100 states");
  EXPECT_REFUSED(budget, intersect(parsed("(a^11)*"), parsed("(a^13)*"), small), "100 states");
  EXPECT_REFUSED(budget, to_automaton({"a^200"}, small), "100 states");
  EXPECT_REFUSED(budget, to_automaton({"~(Σ*aΣ^9b)"}, small), "budget");
  EXPECT_EQ(minimize(nfa, Minimizer::hopcroft, {.max_states = 1024}).size(), 1024U);
}

TEST(Work, AnEarlyWitnessNeedsNoWholeProduct) {
  EXPECT_EQ(separating_word(parsed("(a^11)*"), parsed("(a^13)*"), {.max_states = 50}),
            std::string(11, 'a'));
}

TEST(Work, ReportsProgress) {
  std::size_t last_count = 0;
  static_cast<void>(determinize(parsed("Σ*aΣ^9"),
                                {.on_progress = [&](std::size_t count) { last_count = count; }}));
  EXPECT_GE(last_count, 1024U);
}

}  // namespace
}  // namespace kleene::test
