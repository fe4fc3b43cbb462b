// From an expression to an NFA: the alphabet and its partition, Thompson's NFA, and assertions.
#include <array>

#include "engine/theory/checks.hpp"
#include "kleene/regex.hpp"
#include "theory/alphabet_partition.hpp"

namespace kleene::test {
namespace {

TEST(AlphabetPartition, GroupsTheLettersThatNoSetTellsApart) {
  using detail::CharSet;
  const std::vector<CharSet> sets{CharSet{{'c', 'm'}}, CharSet{{'k', 'p'}}};
  const detail::AlphabetPartition columns(CharSet{{'a', 'z'}}, sets, {});
  ASSERT_EQ(columns.size(), 4U);
  EXPECT_EQ(columns.heading(0), "[abq-z]");
  EXPECT_EQ(columns.heading(1), "[c-j]");
  EXPECT_EQ(columns.heading(2), "[k-m]");
  EXPECT_EQ(columns.heading(3), "[n-p]");
  EXPECT_THAT(columns.columns_in(sets[1]), ElementsAre(2U, 3U));
  EXPECT_EQ(columns.column_of('z'), 0U);
  EXPECT_EQ(columns.column_of('A'), std::nullopt);
}

TEST(AlphabetPartition, UpToSixteenLettersHaveAColumnEach) {
  using detail::CharSet;
  EXPECT_EQ(detail::AlphabetPartition(CharSet{{'a', 'p'}}, {}, {}).size(), 16U);
  EXPECT_EQ(detail::AlphabetPartition(CharSet{{'a', 'q'}}, {}, {}).size(), 1U);
}

TEST(AlphabetPartition, AnExampleWordPrefersSmallLettersThenDigits) {
  using detail::CharSet;
  const std::vector<CharSet> sets{CharSet{{0, 'Z'}}};
  const detail::AlphabetPartition columns(CharSet{{0, 0xFF}}, sets, {});
  EXPECT_EQ(columns.example_word(std::vector<detail::Letter>{1, 0}), "a0");
}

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

TEST(RemoveAssertions, OnlyPerlsUnicodeWordsHoldCombiningMarks) {
  const Automaton perl = to_automaton({R"((*UCP)a\b.)", Syntax::perl});
  EXPECT_TRUE(accepts(perl, "a€"));
  EXPECT_FALSE(accepts(perl, "aé"));
  EXPECT_FALSE(accepts(perl, "a\u0301"));
  EXPECT_TRUE(accepts(to_automaton({R"(a\b.)", Syntax::extended}), "a\u0301"));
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
