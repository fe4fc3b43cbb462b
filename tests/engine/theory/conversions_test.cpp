// From each model of automaton to the simpler ones, and the names and steps that this gives.
#include "engine/theory/checks.hpp"
#include "theory/reachability.hpp"

namespace kleene::test {
namespace {

// q0 -ε→ q1 -a→ q2, which accepts. q3 is a dead end, and q4 is unreachable.
Automaton with_useless_states() {
  Automaton automaton(5);
  const std::uint32_t a = automaton.add_label(MoveLabel("a"));
  automaton.add_move({0, automaton.add_label({}), 1});
  automaton.add_move({1, a, 2});
  automaton.add_move({2, a, 3});
  automaton.add_move({4, a, 0});
  automaton.set_accepting(2);
  return automaton;
}

TEST(Reachability, DistancesCountLettersAndTrimmingKeepsAcceptingRuns) {
  using detail::unreachable;
  const Automaton automaton = with_useless_states();
  const auto columns = detail::AlphabetPartition::of({&automaton}, {});
  const detail::NamedNfa named = detail::to_nfa(automaton, columns, {});
  EXPECT_THAT(distances_from_start(named.nfa), ElementsAre(0U, 0U, 1U, 2U, unreachable));
  EXPECT_THAT(distances_to_acceptance(named.nfa), ElementsAre(1U, 1U, 0U, unreachable, 2U));
  EXPECT_EQ(listing(to_automaton(trimmed(named), columns)),
            "start q0; accept q2; q0 ε q1; q1 a q2");
}

TEST(RemoveEpsilon, AStateTakesTheMovesOfItsClosure) {
  EXPECT_EQ(listing(remove_epsilon(with_useless_states())),
            "start q0; accept q2; q0 a q2; q2 a q3");
}

TEST(SubsetConstruction, StartsFromTheClosureAndEndsInTheEmptySet) {
  EXPECT_EQ(listing(determinize(with_useless_states())),
            "start {q0,q1}; accept {q2}; {q0,q1} a {q2}; {q2} a {q3}; {q3} a ∅; ∅ a ∅");
}

TEST(Conversions, EachConversionKeepsTheLanguage) {
  for_seeds(60, [](Rng& rng) {
    const Automaton nfa = random_nfa(rng, 5);
    const Language language = language_of(nfa);
    for (const auto convert : {split_words, remove_epsilon, determinize, reduce}) {
      EXPECT_LANGUAGE(convert(nfa, {}), language) << listing(nfa);
    }
    EXPECT_THAT(listing(remove_epsilon(nfa)), testing::Not(testing::HasSubstr("ε")));
    EXPECT_LE(reduce(nfa).size(), remove_epsilon(nfa).size());
    EXPECT_EQ(reduce(reduce(nfa)).size(), reduce(nfa).size());
    for (const std::string& word : words_up_to(3))
      EXPECT_EQ(accepts(nfa, word), language(word)) << word;
  });
}

TEST(StateNames, AHugeOneIsKeptWholeButCutShortInASet) {
  std::string huge = "x";
  for (int i = 0; i < 2000; ++i) huge += "é";
  const Automaton named(std::vector{huge});
  EXPECT_EQ(minimize(named).name(0), huge);
  EXPECT_EQ(remove_epsilon(named).name(0), huge);
  EXPECT_EQ(determinize(named).name(0), "{" + huge.substr(0, 999) + "…}");
}

TEST(StateNames, AHugeSetIsCutShort) {
  Automaton fan(5000);
  const std::uint32_t epsilon = fan.add_label({});
  for (Automaton::State state = 1; state < fan.size(); ++state) fan.add_move({0, epsilon, state});
  const std::string name = determinize(fan).name(0);
  EXPECT_THAT(name, testing::EndsWith(",…}"));
  EXPECT_LT(name.size(), 17'000U);
}

TEST(Steps, AHugeTableIsCutShortAndItsDfaIsNot) {
  Automaton ring(std::vector(900, std::string(900, 'x')));
  for (char32_t letter = '0'; letter < '0' + 50; ++letter) {
    Letters one;
    one.add({letter, letter});
    const std::uint32_t label = ring.add_label(MoveLabel(one));
    for (Automaton::State state = 0; state < ring.size(); ++state)
      ring.add_move({state, label, (state + letter) % ring.size()});
  }
  Step table;
  EXPECT_EQ(determinize(ring, {.on_step = [&](const Step& step) { table = step; }}).size(), 900U);
  // A row has 50 cells of nearly 1,000 bytes, and the table 32 MiB.
  ASSERT_THAT(table.rows.size(), testing::AllOf(testing::Gt(680U), testing::Lt(750U)));
  EXPECT_THAT(table.rows.back(), ElementsAre("…"));
}

}  // namespace
}  // namespace kleene::test
