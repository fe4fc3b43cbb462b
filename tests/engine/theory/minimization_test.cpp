// The four minimizers, and the Nerode classes.
#include <array>
#include <set>

#include "engine/theory/checks.hpp"
#include "theory/partition_refinement.hpp"
#include "theory/table_filling.hpp"

namespace kleene::test {
namespace {

constexpr std::array minimizers{Minimizer::hopcroft, Minimizer::table, Minimizer::lists,
                                Minimizer::moore};

// The course's DFA for b*a*. States 0 and 2 are equivalent, and 3 is dead.
Automaton b_star_a_star() {
  Automaton dfa(4);
  const std::uint32_t a = dfa.add_label(MoveLabel("a"));
  const std::uint32_t b = dfa.add_label(MoveLabel("b"));
  for (const Automaton::State state : {0U, 1U, 2U, 3U}) {
    dfa.add_move({state, a, state == 3 ? 3U : 1U});
    dfa.add_move({state, b, state % 2 == 0 ? 2U : 3U});
    dfa.set_accepting(state, state != 3);
  }
  return dfa;
}

TEST(PartitionRefinement, KeepsOnlyEquivalentStatesTogether) {
  const Automaton dfa = b_star_a_star();
  const auto [nfa, names] = to_nfa(dfa, detail::AlphabetPartition::of({&dfa}, {}), {});
  EXPECT_EQ(partition_text(refine(nfa, names, {}), names), "{q0 q2} {q1} {q3}");
}

TEST(TableFilling, PassesAndListsFindTheSameClassesAndWords) {
  using detail::PairTable;
  const Automaton dfa = b_star_a_star();
  const auto columns = detail::AlphabetPartition::of({&dfa}, {});
  const detail::NamedDfa named = as_dfa(to_nfa(dfa, columns, {}), columns, {}).value();
  for (const PairTable& table :
       {PairTable::by_passes(named.dfa, {}), PairTable::by_lists(named, columns, {})}) {
    EXPECT_THAT(table.classes(), ElementsAre(0U, 1U, 0U, 3U));
    EXPECT_EQ(columns.example_word(table.separating_word(0, 1)), "b");
    EXPECT_EQ(columns.example_word(table.separating_word(3, 2)), "");
  }
}

TEST(Minimization, TheFourMinimizersGiveIsomorphicAutomata) {
  const Work with_steps{.on_step = [](const Step&) {}};
  for_seeds(150, [&](Rng& rng) {
    const Automaton given =
        rng.one_in(2) ? random_nfa(rng, 6) : random_dfa(rng, rng.between(1, 20));
    const Automaton minimal = minimize(given);
    EXPECT_LANGUAGE(minimal, language_of(given));
    for (const Minimizer method : minimizers) {
      EXPECT_EQ(listing(minimize(given, method)), listing(minimal));
      EXPECT_EQ(listing(minimize(given, method, with_steps)), listing(minimal));
      EXPECT_EQ(find_isomorphism(minimize(shuffled(given, rng), method), minimal).reason, "");
    }
  });
}

TEST(Minimization, AMinimalDfaHasAStateForEachBehaviour) {
  for_seeds(40, [](Rng& rng) {
    const Automaton dfa = random_dfa(rng, rng.between(1, 4));
    const Language language = language_of(dfa);
    const std::vector<std::string> words = words_up_to(4);
    std::set<std::string> behaviours;
    for (const std::string& prefix : words) {
      std::string behaviour;
      for (const std::string& suffix : words_up_to(3))
        behaviour += language(prefix + suffix) ? '1' : '0';
      behaviours.insert(behaviour);
    }
    EXPECT_EQ(minimize(dfa).size(), behaviours.size()) << listing(dfa);
  });
}

// Above 2^14 states Hopcroft's algorithm starts from fingerprints. These have equivalent states,
// and states that only a very long word tells apart.
TEST(Minimization, LargeDfasMinimizeAsInMooresAlgorithm) {
  constexpr Automaton::State size = 18'000;
  Rng rng(1);
  Automaton counter(size);
  const std::uint32_t a = counter.add_label(MoveLabel("a"));
  for (Automaton::State state = 0; state < size; ++state) {
    counter.add_move({state, a, (state + 1) % size});
    counter.set_accepting(state, state % 600 == 0);
  }
  EXPECT_EQ(minimize(counter).size(), 600U);
  const Automaton dfa = random_dfa(rng, 30'000);
  const Automaton minimal = minimize(dfa);
  EXPECT_GT(minimal.size(), 1U << 14U);
  EXPECT_EQ(find_isomorphism(minimal, minimize(dfa, Minimizer::moore)).reason, "");
}

// A pair's mark is the first of the shortest words that separate it, and its pass that word's
// length.
TEST(TableFilling, MarksEachPairWithItsFirstSeparatingWord) {
  for_seeds(60, [](Rng& rng) {
    const Automaton dfa = minimize(random_dfa(rng, rng.between(2, 12)));
    const auto started_at = [&](Automaton::State state) {
      Automaton moved = dfa;
      moved.set_start(state);
      return moved;
    };
    Step triangle;
    const auto keep_triangle = [&](const Step& step) {
      if (step.caption.starts_with("The table")) triangle = step;
    };
    EXPECT_EQ(minimize(dfa, Minimizer::table, {.on_step = keep_triangle}).size(), dfa.size());
    for (Automaton::State q = 1; q < dfa.size(); ++q) {
      for (Automaton::State p = 0; p < q; ++p) {
        const std::string word = separating_word(started_at(p), started_at(q)).value();
        EXPECT_EQ(triangle.rows.at(q - 1).at(p + 1),
                  std::to_string(word.size()) + ":" + MoveLabel(word).text());
      }
    }
  });
}

// A chain or a cycle takes a pass for each state of its minimal DFA.
TEST(TableFilling, AgreesWithHopcroftAfterManyPasses) {
  for (const char* expression : {"a^700", "(a^350)*+(a^700)*", "(a^23b*)*a^300"}) {
    const Automaton dfa = determinize(parsed(expression));
    EXPECT_EQ(listing(minimize(dfa, Minimizer::table)), listing(minimize(dfa))) << expression;
  }
}

TEST(Nerode, ClassesHaveShortestMembersAndSuffixes) {
  for_seeds(30, [](Rng& rng) {
    const Automaton dfa = random_dfa(rng, rng.between(1, 4));
    const Language language = language_of(dfa);
    const std::vector<NerodeClass> classes = nerode_classes(dfa);
    EXPECT_EQ(classes.size(), minimize(dfa).size());
    Automaton covered;
    std::size_t earlier_classes = 0;
    for (const NerodeClass& found : classes) {
      const Automaton words = parsed(found.expression.value());
      EXPECT_EQ(shortest_word(words), found.member);
      EXPECT_EQ(shortest_word(intersect(covered, words)), std::nullopt);
      EXPECT_EQ(word_only_in(words, found.accepted ? dfa : complement(dfa)), std::nullopt);
      covered = unite(covered, words);
      ASSERT_EQ(found.suffixes.size(), earlier_classes++);
      for (std::size_t i = 0; i < found.suffixes.size(); ++i) {
        expect_first(found.suffixes[i], [&](std::string_view suffix) {
          return language(found.member + std::string(suffix)) !=
                 language(classes[i].member + std::string(suffix));
        });
      }
    }
    EXPECT_EQUIVALENT(covered, parsed("Σ*"));
  });
}

}  // namespace
}  // namespace kleene::test
