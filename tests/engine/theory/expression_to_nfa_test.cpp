// From an expression to an NFA: the alphabet and its partition, Thompson's NFA, and assertions.
#include <array>

#include "engine/theory/checks.hpp"
#include "kleene/regex.hpp"
#include "theory/alphabet_partition.hpp"

namespace kleene::test {
namespace {

TEST(ExpressionToNfa, SigmaNamesNoLetterButAClassDoes) {
  EXPECT_EQ(letters_of({"Σ*a~b"}), Letters("ab"));
  EXPECT_EQ(letters_of({"[b-d]x", Syntax::extended}), Letters("bcdx"));
  EXPECT_REFUSED(syntax, parsed("abc"), "c is not in the alphabet");
  EXPECT_REFUSED(unsupported, to_automaton({"a(?=b)", Syntax::perl}), "look-around");
}

TEST(ExpressionToNfa, AUnicodeClassIsOneColumn) {
  const Automaton minimal = minimize(to_automaton({R"(\p{L}+\d)", Syntax::perl}));
  EXPECT_EQ(minimal.moves().size(), 4U * 2);
  EXPECT_TRUE(accepts(minimal, "Жé漢7"));
  EXPECT_EQ(separating_word(minimal, to_automaton({R"([a-zA-Z]+\d)", Syntax::perl})), "ª0");
}

TEST(ExpressionToNfa, AnEmptyAlphabetHasOneWord) {
  const Automaton nothing = to_automaton({"∅"});
  EXPECT_EQ(minimize(nothing, Minimizer::table).size(), 1U);
  EXPECT_EQ(to_expression(complement(nothing)), "ε");
  EXPECT_EQ(to_expression(nothing), "∅");
  EXPECT_EQ(list_words(star(nothing), 5).total, 1U);
}

TEST(ExpressionToNfa, AnExpressionsAutomatonAcceptsItsWords) {
  for_seeds(100, [](Rng& rng) {
    const Sample sample = random_expression(rng, 4);
    EXPECT_LANGUAGE(parsed(sample.expression), sample.holds) << sample.expression;
  });
}

TEST(RemoveAssertions, PosixWordBoundariesKnowAllLetters) {
  const Automaton automaton = to_automaton({R"(a\>.)", Syntax::extended});
  EXPECT_TRUE(accepts(automaton, "a€"));
  EXPECT_FALSE(accepts(automaton, "aé"));
}

TEST(RemoveAssertions, AssertionsMeanWhatTheyDoInTheMatcher) {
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

}  // namespace
}  // namespace kleene::test
