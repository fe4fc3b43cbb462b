// How symbols are grouped into a DFA's letters, and bytes into look contexts.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <optional>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/look_context.hpp"
#include "automata/search_alphabet.hpp"
#include "engine/automata/helpers.hpp"

namespace kleene::detail::unit_test {
namespace {

using ::testing::ElementsAre;

TEST(Alphabet, IsCutAtBothEndsOfEachRange) {
  const Alphabet alphabet(CharSet{{0, 9}, {20, 999}},
                          std::vector<Range>{{3, 5}, {5, 300}, {5, 300}});
  EXPECT_THAT(alphabet.letters(), ElementsAre(Range{0, 2}, Range{3, 4}, Range{5, 5}, Range{6, 9},
                                              Range{20, 300}, Range{301, 999}));
  EXPECT_EQ(alphabet.letter_of(4), 1U);
  EXPECT_EQ(alphabet.letter_of(999), 5U);
  EXPECT_EQ(alphabet.letter_of(15), std::nullopt);
  EXPECT_EQ(alphabet.letter_of(1000), std::nullopt);
}

TEST(SearchAlphabet, SetsApartTheNewlineAndTheEndOfTheText) {
  const Alphabet alphabet = search_alphabet(nfa_of("[a-z]"), {});
  EXPECT_THAT(alphabet.letters(),
              ElementsAre(Range{0, 9}, Range{'\n', '\n'}, Range{11, 'a' - 1}, Range{'a', 'z'},
                          Range{'z' + 1, 255}, Range{end_of_text, end_of_text}));
}

TEST(SearchAlphabet, SetsApartWordCharactersOnlyForAWordAssertion) {
  const Alphabet without = search_alphabet(nfa_of("a"), {});
  const Alphabet with = search_alphabet(nfa_of("\\ba"), {});
  EXPECT_EQ(without.letter_of('0'), without.letter_of(' '));
  EXPECT_NE(with.letter_of('0'), with.letter_of(' '));
}

TEST(LookContext, OfALineEndIsAnEdgeOnlyIfLinesAreSearched) {
  EXPECT_EQ(TextFormat().context_of('\n'), LookContext::newline);
  EXPECT_EQ(TextFormat{.lines = LineEnding::lf}.context_of('\n'), LookContext::edge);
  EXPECT_EQ(TextFormat{.lines = LineEnding::nul}.context_of(0), LookContext::edge);
  EXPECT_EQ(TextFormat{.lines = LineEnding::lf}.context_of('\r'), LookContext::other);
  EXPECT_EQ(TextFormat{.lines = LineEnding::crlf}.context_of('\r'), LookContext::carriage_return);
}

TEST(LookContext, DecidesAnAssertionOnlyWhereTwoBytesAreEnough) {
  using enum LookContext;
  const Assertion ascii{Assertion::Kind::word_boundary};
  const Assertion unicode{Assertion::Kind::word_boundary, WordRule::posix};
  EXPECT_EQ(decide(unicode, word, other), true);
  EXPECT_EQ(decide(unicode, word, word), false);
  EXPECT_EQ(decide(ascii, word, non_ascii), true);
  EXPECT_EQ(decide(unicode, word, non_ascii), std::nullopt);
  EXPECT_EQ(decide(ascii, non_ascii, non_ascii), std::nullopt);
  EXPECT_EQ(decide({Assertion::Kind::line_end}, word, newline), true);
  EXPECT_EQ(decide({Assertion::Kind::text_end}, word, newline), false);
  EXPECT_EQ(decide({Assertion::Kind::line_end}, word, carriage_return), std::nullopt);
  EXPECT_EQ(decide({Assertion::Kind::look_around}, edge, edge), std::nullopt);
}

}  // namespace
}  // namespace kleene::detail::unit_test
