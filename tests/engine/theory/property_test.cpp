// Seeded properties, checked against the oracle on all short words.
#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <set>

#include "engine/theory/oracle.hpp"
#include "kleene/regex.hpp"

namespace kleene::test {
namespace {

using Word = std::string_view;

constexpr std::size_t max_length = 5;
constexpr std::array minimizers{Minimizer::hopcroft, Minimizer::table, Minimizer::lists,
                                Minimizer::moore};

void for_seeds(unsigned count, const std::function<void(Rng&)>& check) {
  for (unsigned seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Rng rng(seed);
    check(rng);
  }
}

std::optional<std::string> disagreement(const Automaton& automaton, const Language& language) {
  const Language own = language_of(automaton);
  return first_word([&](Word word) { return own(word) != language(word); }, max_length);
}

#define EXPECT_LANGUAGE(automaton, language) \
  EXPECT_EQ(disagreement(automaton, language), std::nullopt)
#define EXPECT_EQUIVALENT(left, right) EXPECT_EQ(separating_word(left, right), std::nullopt)

// A witness is the first word of the language; and if there is none, neither is there a short word.
void expect_first(const std::optional<std::string>& witness, const Language& language) {
  EXPECT_EQ(witness, first_word(language, witness ? witness->size() : max_length));
}

std::size_t characters(Word text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; }));
}

TEST(Properties, AnExpressionsAutomatonAcceptsItsWords) {
  for_seeds(100, [](Rng& rng) {
    const Sample sample = random_expression(rng, 4);
    EXPECT_LANGUAGE(parsed(sample.expression), sample.holds) << sample.expression;
  });
}

TEST(Properties, EachConversionKeepsTheLanguage) {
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

TEST(Properties, TheFourMinimizersGiveIsomorphicAutomata) {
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

// A pair's mark is the first of the shortest words that separate it, and its pass that word's
// length.
TEST(Properties, TableFillingMarksEachPairWithItsFirstSeparatingWord) {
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
TEST(Properties, TableFillingAgreesWithHopcroftAfterManyPasses) {
  for (const char* expression : {"a^700", "(a^350)*+(a^700)*", "(a^23b*)*a^300"}) {
    const Automaton dfa = determinize(parsed(expression));
    EXPECT_EQ(listing(minimize(dfa, Minimizer::table)), listing(minimize(dfa))) << expression;
  }
}

TEST(Properties, AMinimalDfaHasAStateForEachBehaviour) {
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
TEST(Properties, LargeDfasMinimizeAsInMooresAlgorithm) {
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

TEST(Properties, AnExpressionComesBackEquivalentFromItsAutomaton) {
  for_seeds(60, [](Rng& rng) {
    const Sample sample = random_expression(rng, 4);
    const Automaton nfa = parsed(sample.expression);
    const std::string back = to_expression(nfa);
    EXPECT_EQUIVALENT(parsed(back), nfa) << sample.expression << " became " << back;
    EXPECT_LANGUAGE(parsed(back), sample.holds);
  });
}

TEST(Properties, EachMethodAndSyntaxDescribesAnAutomatonsLanguage) {
  for_seeds(60, [](Rng& rng) {
    const Automaton nfa = random_nfa(rng, 4);
    for (const ExpressionMethod method :
         {ExpressionMethod::recurrence, ExpressionMethod::elimination}) {
      for (const Syntax syntax : {Syntax::course, Syntax::extended, Syntax::perl}) {
        const std::string text = to_expression(nfa, syntax, method);
        EXPECT_EQUIVALENT(to_automaton({text, syntax, Letters("ab")}), nfa)
            << listing(nfa) << ": " << text;
      }
    }
  });
}

TEST(Properties, ASimplifiedExpressionIsEquivalentAndNoLonger) {
  for_seeds(40, [](Rng& rng) {
    const std::string given = random_expression(rng, 4, rng.one_in(4)).expression;
    // Each way is shown as a step, and must be right even where another wins.
    const auto check_methods = [&](const Step& step) {
      for (const auto& row : step.rows)
        EXPECT_EQUIVALENT(parsed(row[1]), parsed(given)) << given << " " << row[0];
    };
    const std::string simple =
        simplify({given, Syntax::course, Letters("ab")}, {.on_step = check_methods});
    EXPECT_EQUIVALENT(parsed(simple), parsed(given)) << given << " became " << simple;
    EXPECT_LE(characters(simple), characters(given));
  });
}

TEST(Properties, DeMorgansLawsHold) {
  for_seeds(100, [](Rng& rng) {
    const Automaton x = random_nfa(rng, 5);
    const Automaton y = random_dfa(rng, rng.between(1, 5));
    EXPECT_EQUIVALENT(complement(unite(x, y)), intersect(complement(x), complement(y)));
    EXPECT_EQUIVALENT(complement(intersect(x, y)), unite(complement(x), complement(y)));
    EXPECT_EQUIVALENT(subtract(x, y), intersect(x, complement(y)));
  });
}

TEST(Properties, ClosureOperationsMeanWhatTheySay) {
  for_seeds(40, [](Rng& rng) {
    const Automaton x = random_nfa(rng, 3);
    const Automaton y = random_nfa(rng, 3);
    const Language in_x = language_of(x);
    const Language in_y = language_of(y);
    EXPECT_LANGUAGE(unite(x, y), [&](Word w) { return in_x(w) || in_y(w); });
    EXPECT_LANGUAGE(intersect(x, y), [&](Word w) { return in_x(w) && in_y(w); });
    EXPECT_LANGUAGE(subtract(x, y), [&](Word w) { return in_x(w) && !in_y(w); });
    EXPECT_LANGUAGE(complement(x), [&](Word w) { return !in_x(w); });
    EXPECT_LANGUAGE(reverse(x), [&](Word w) { return in_x(std::string(w.rbegin(), w.rend())); });
    const std::string r =
        "(" + to_expression(x, Syntax::course, ExpressionMethod::elimination) + ")";
    const std::string s =
        "(" + to_expression(y, Syntax::course, ExpressionMethod::elimination) + ")";
    EXPECT_EQUIVALENT(concatenate(x, y), parsed(r + s));
    EXPECT_EQUIVALENT(star(x), parsed(r + "*"));
  });
}

TEST(Properties, ImageAndPreimageFollowTheHomomorphism) {
  for_seeds(60, [](Rng& rng) {
    const Automaton x = random_nfa(rng, 4);
    const std::vector<std::string> choices = words_up_to(2);
    const std::vector<LetterImage> map{{"a", rng.pick(choices)}, {"b", rng.pick(choices)}};
    const auto apply = [&](Word word, Word open = "", Word close = "") {
      std::string mapped;
      for (const char c : word) {
        mapped += c == 'a' || c == 'b'
                      ? std::string(open).append(map[c == 'b' ? 1 : 0].word).append(close)
                      : std::string(1, c);
      }
      return mapped;
    };
    const Language in_x = language_of(x);
    EXPECT_LANGUAGE(preimage(x, map), [&](Word word) { return in_x(apply(word)); });
    const std::string expression = to_expression(x, Syntax::course, ExpressionMethod::elimination);
    EXPECT_EQUIVALENT(image(x, map), parsed(apply(expression, "(", ")")));
  });
}

TEST(Properties, EachWitnessIsRealAndShortest) {
  for_seeds(200, [](Rng& rng) {
    const Automaton x = random_nfa(rng, 5);
    const Automaton y = rng.one_in(2) ? random_nfa(rng, 5) : unite(x, parsed("abab*a"));
    const Language in_x = language_of(x);
    const Language in_y = language_of(y);
    expect_first(shortest_word(x), in_x);
    expect_first(separating_word(x, y), [&](Word word) { return in_x(word) != in_y(word); });
    expect_first(word_only_in(x, y), [&](Word word) { return in_x(word) && !in_y(word); });
  });
}

TEST(Properties, NerodeClassesHaveShortestMembersAndSuffixes) {
  for_seeds(30, [](Rng& rng) {
    const Automaton dfa = random_dfa(rng, rng.between(1, 4));
    const Language language = language_of(dfa);
    const std::vector<NerodeClass> classes = nerode_classes(dfa);
    EXPECT_EQ(classes.size(), minimize(dfa).size());
    Automaton covered;
    for (const NerodeClass& found : classes) {
      const Automaton words = parsed(found.expression.value());
      EXPECT_EQ(shortest_word(words), found.member);
      EXPECT_EQ(shortest_word(intersect(covered, words)), std::nullopt);
      EXPECT_EQ(word_only_in(words, found.accepted ? dfa : complement(dfa)), std::nullopt);
      covered = unite(covered, words);
      for (std::size_t i = 0; i < found.suffixes.size(); ++i) {
        expect_first(found.suffixes[i], [&](Word suffix) {
          return language(found.member + std::string(suffix)) !=
                 language(classes[i].member + std::string(suffix));
        });
      }
    }
    EXPECT_EQUIVALENT(covered, parsed("Σ*"));
  });
}

TEST(Properties, WordsAreListedInLengthOrderAndCounted) {
  for_seeds(100, [](Rng& rng) {
    const Sample sample = random_expression(rng, 3);
    std::vector<std::string> expected = words_up_to(max_length);
    std::erase_if(expected, [&](Word word) { return !sample.holds(word); });
    const Automaton nfa = parsed(sample.expression);
    EXPECT_EQ(list_words(nfa, expected.size()).first, expected) << sample.expression;
    const WordList list = list_words(nfa, 300);
    EXPECT_EQ(list.is_finite, list.first.size() < 300) << sample.expression;
    EXPECT_EQ(list.total, list.is_finite ? std::optional(list.first.size()) : std::nullopt);
  });
}

TEST(Properties, LongAcceptedWordsCanBePumped) {
  for_seeds(100, [](Rng& rng) {
    const Automaton nfa = random_nfa(rng, 4);
    const Language language = language_of(nfa);
    const std::size_t states = std::max(minimize(nfa).size(), split_words(nfa).size() + 1);
    const auto word = shortest_word(intersect(nfa, parsed("Σ^" + std::to_string(states) + "Σ*")));
    if (!word) return;
    const auto [x, y, z, bound] = pump(nfa, *word).value();
    EXPECT_EQ(x + y + z, *word);
    EXPECT_NE(y, "");
    EXPECT_LE(x.size() + y.size(), bound);
    EXPECT_TRUE(language(x + z) && language(x + y + y + y + z));
  });
}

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

TEST(Properties, AnIsomorphismIsFoundExactlyIfSomePermutationIsOne) {
  for_seeds(200, [](Rng& rng) {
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
      EXPECT_EQ(facts(x, found.mapping), wanted);
    }
  });
}

TEST(Properties, AssertionsMeanWhatTheyDoInTheMatcher) {
  constexpr std::array pieces{"a", " ", "\\n",    ".",      "\\b", "\\B",    "^",
                              "$", "|", "(?m:^)", "(?m:$)", "a*",  "(a| )?", "\\W*"};
  for_seeds(100, [&](Rng& rng) {
    std::string pattern;
    for (int i = 0; i < 4; ++i) pattern += rng.pick(pieces);
    const Regex regex(pattern);
    const Language language = language_of(to_automaton({pattern, Syntax::perl, Letters("a \n")}));
    for (const std::string& word : words_up_to(3, "a \n")) {
      EXPECT_EQ(language(word), regex.full_match(word)) << pattern << " on '" << word << "'";
    }
  });
}

TEST(Properties, AnyClassSurvivesEachNotation) {
  const std::vector<std::string> signs = Letters("-^[]\\:.=,a bc\n\t#{ε∅+*(é\u0305").each();
  for_seeds(300, [&](Rng& rng) {
    Letters letters;
    for (std::size_t i = rng.below(4); i < 4; ++i) letters.add(Letters(rng.pick(signs)));
    const bool negated = rng.one_in(4);
    const MoveLabel label(negated ? Letters::all().without(letters) : letters);
    EXPECT_EQ(MoveLabel::parse(label.text()), std::vector{label}) << label.text();

    Automaton automaton(2);
    automaton.set_accepting(1);
    automaton.add_move({0, automaton.add_label(label), 1});
    for (const Syntax syntax : {Syntax::course, Syntax::extended, Syntax::perl}) {
      if (negated && syntax == Syntax::course) continue;
      const std::string text = to_expression(automaton, syntax, ExpressionMethod::elimination);
      EXPECT_EQUIVALENT(to_automaton({text, syntax}), automaton) << text;
    }
  });
}

}  // namespace
}  // namespace kleene::test
