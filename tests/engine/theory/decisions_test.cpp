// Questions about a language or an automaton: witnesses, its words, pumping and isomorphism.
#include <algorithm>
#include <set>

#include "engine/theory/checks.hpp"

namespace kleene::test {
namespace {

// The start, the accepting states and the moves, with each state renumbered by `number`.
std::set<std::string> facts(const Automaton& automaton,
                            const std::vector<Automaton::State>& number) {
  std::set<std::string> all{"start " + std::to_string(number[automaton.start()])};
  for (Automaton::State state = 0; state < automaton.size(); ++state) {
    if (automaton.is_accepting(state)) all.insert("accept " + std::to_string(number[state]));
  }
  for (const auto [from, label, to] : automaton.moves()) {
    all.insert(std::to_string(number[from]) + automaton.labels()[label].text() +
               std::to_string(number[to]));
  }
  return all;
}

TEST(Decisions, EachWitnessIsRealAndShortest) {
  for_seeds(200, [](Rng& rng) {
    const Automaton x = random_nfa(rng, 5);
    const Automaton y = rng.one_in(2) ? random_nfa(rng, 5) : unite(x, parsed("abab*a"));
    const Language in_x = language_of(x);
    const Language in_y = language_of(y);
    expect_first(shortest_word(x), in_x);
    expect_first(separating_word(x, y),
                 [&](std::string_view word) { return in_x(word) != in_y(word); });
    expect_first(word_only_in(x, y),
                 [&](std::string_view word) { return in_x(word) && !in_y(word); });
  });
}

TEST(ListWords, WordsAreListedInLengthOrderAndCounted) {
  for_seeds(100, [](Rng& rng) {
    const Sample sample = random_expression(rng, 3);
    std::vector<std::string> expected = words_up_to(max_word_length);
    std::erase_if(expected, [&](std::string_view word) { return !sample.holds(word); });
    const Automaton nfa = parsed(sample.expression);
    EXPECT_EQ(list_words(nfa, expected.size()).first, expected) << sample.expression;
    const WordList list = list_words(nfa, 300);
    EXPECT_EQ(list.is_finite, list.first.size() < 300) << sample.expression;
    EXPECT_EQ(list.total, list.is_finite ? std::optional(list.first.size()) : std::nullopt);
  });
}

TEST(ListWords, AHugeFiniteLanguageHasNoTotal) {
  EXPECT_EQ(list_words(parsed("Σ^63"), 0).total, std::uint64_t{1} << 63U);
  const WordList list = list_words(parsed("Σ^70"), 1);
  EXPECT_TRUE(list.is_finite);
  EXPECT_EQ(list.total, std::nullopt);
  EXPECT_THAT(list.first, ElementsAre(std::string(70, 'a')));
}

TEST(PumpingLemma, LongAcceptedWordsCanBePumped) {
  int pumped = 0;
  for_seeds(100, [&](Rng& rng) {
    const Automaton nfa = random_nfa(rng, 4);
    const Language language = language_of(nfa);
    const std::size_t states = std::max(minimize(nfa).size(), split_words(nfa).size() + 1);
    const auto word = shortest_word(intersect(nfa, parsed("Σ^" + std::to_string(states) + "Σ*")));
    if (!word) return;  // the language is finite
    ++pumped;
    const auto [x, y, z, bound] = pump(nfa, *word).value();
    EXPECT_EQ(x + y + z, *word);
    EXPECT_NE(y, "");
    EXPECT_LE(x.size() + y.size(), bound);
    EXPECT_TRUE(language(x + z) && language(x + y + y + y + z));
  });
  EXPECT_GE(pumped, 25);
}

TEST(Isomorphism, AnIsomorphismIsFoundExactlyIfSomePermutationIsOne) {
  int isomorphic = 0;
  for_seeds(200, [&](Rng& rng) {
    Automaton x(4);
    for (const char* word : {"a", ""}) x.add_label(MoveLabel(word));
    const auto random_move = [&] {
      return Automaton::Move{random_state(rng, 4), rng.one_in(5) ? 1U : 0U, random_state(rng, 4)};
    };
    for (int i = 0; i < 3; ++i) x.add_move(random_move());
    Automaton y = x;
    const Automaton::Move last = random_move();
    x.add_move(last);
    y.add_move(rng.one_in(2) ? last : random_move());
    y = shuffled(y, rng);

    std::vector<Automaton::State> number{0, 1, 2, 3};
    const std::set<std::string> wanted = facts(y, number);
    bool exists = facts(x, number) == wanted;
    while (!exists && std::next_permutation(number.begin(), number.end()))
      exists = facts(x, number) == wanted;
    const Isomorphism found = find_isomorphism(x, y);
    ASSERT_EQ(found.reason.empty(), exists) << listing(x) << " and " << listing(y);
    if (exists) {
      ++isomorphic;
      EXPECT_EQ(facts(x, found.mapping), wanted);
    }
  });
  EXPECT_GE(isomorphic, 50);
  EXPECT_LE(isomorphic, 150);
}

}  // namespace
}  // namespace kleene::test
