// The builders and queries of the syntax tree, and its assertions.
#include "syntax/ast.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>
#include <string>

#include "engine/syntax/tree_of.hpp"

namespace kleene::detail {
namespace {

Ast leaf_of(Symbol symbol) { return Ast::letters(CharSet::of(symbol)); }

TEST(AnAst, FlattensConcatenationsAndDropsEpsilon) {
  const Ast ast = Ast::concatenation(
      {Ast::concatenation(leaf_of('a'), leaf_of('b')), Ast::epsilon(), leaf_of('c')});
  EXPECT_EQ(ast.kind, Ast::Kind::concatenation);
  EXPECT_THAT(ast.children, testing::ElementsAre(leaf_of('a'), leaf_of('b'), leaf_of('c')));
}

TEST(AnAst, HasEpsilonAndTheEmptySetAsIdentities) {
  EXPECT_EQ(Ast::concatenation({}).kind, Ast::Kind::epsilon);
  EXPECT_EQ(Ast::alternation({}), Ast::letters({}));
}

TEST(AnAst, MakesNoNodeThatChangesNothing) {
  const Ast a = leaf_of('a');
  EXPECT_EQ(Ast::concatenation(Ast::epsilon(), a), a);
  EXPECT_EQ(Ast::alternation({a}), a);
  EXPECT_EQ(Ast::intersection({a}), a);
  EXPECT_EQ(Ast::repeat(a, {1, 1}), a);
}

TEST(AnAst, KnowsItsHeightSizeAndKinds) {
  const Ast ast = tree_of("a|(bc)*");  // alternation, repeat, capture, concatenation, letters
  EXPECT_EQ(ast.height, 5U);
  EXPECT_EQ(count_nodes(ast), 7U);
  EXPECT_TRUE(contains(ast, Ast::Kind::alternation));
  EXPECT_TRUE(contains(ast, Ast::Kind::concatenation));
  EXPECT_FALSE(contains(ast, Ast::Kind::assertion));
}

TEST(AnAst, IsNullableIfItCanMatchTheEmptyWord) {
  for (const char* pattern :
       {"", "a*", "(a?){2}", "a|", "a?b?", "\\b", "(?=a)", "\\K", "a*&b*", "~(a)"}) {
    EXPECT_TRUE(is_nullable(tree_of(pattern, {.boolean = true}))) << pattern;
  }
  for (const char* pattern : {"a", "a+", "(a)", "a|b", "a?b", "^a", "a*&b", "~(a*)", "(*FAIL)"}) {
    EXPECT_FALSE(is_nullable(tree_of(pattern, {.boolean = true}))) << pattern;
  }
}

TEST(AnAst, HashesItsStructureAndNotItsSpelling) {
  EXPECT_EQ(hash_of(tree_of("(?:[ba])\\x63{0,}")), hash_of(tree_of("[a-b]c*")));
  const auto patterns = {"a", "b",  "[ab]", "ab", "ba",    "a|b",   "a*",
                         "^", "a+", "a?",   "$",  "(?=a)", "(?!a)", "(?<=a)"};
  std::set<std::size_t> hashes;
  for (const char* pattern : patterns) hashes.insert(hash_of(tree_of(pattern)));
  EXPECT_EQ(hashes.size(), patterns.size());
}

TEST(AnAssertion, AboutWordsHasTheTruthTableOfItsName) {
  using enum Assertion::Kind;
  // The neighbours are: no word character, one after, one before, and both.
  const auto truth_table = [](Assertion::Kind kind) {
    std::string table;
    for (const bool before : {false, true}) {
      for (const bool after : {false, true}) {
        table += Assertion{kind}.holds_between(before, after) ? '1' : '0';
      }
    }
    return table;
  };
  EXPECT_EQ(truth_table(word_boundary), "0110");
  EXPECT_EQ(truth_table(not_word_boundary), "1001");
  EXPECT_EQ(truth_table(word_start), "0100");
  EXPECT_EQ(truth_table(word_end), "0010");
  EXPECT_EQ(truth_table(no_word_before), "1100");
  EXPECT_EQ(truth_table(no_word_after), "1010");
  EXPECT_FALSE(Assertion{line_end}.is_word_assertion());
  EXPECT_FALSE(Assertion{look_around}.is_word_assertion());
}

TEST(AnAssertion, SurvivesPackingIntoItsCode) {
  using enum Assertion::Kind;
  for (const Assertion assertion : {Assertion{text_start},
                                    {no_word_after, WordRule::posix},
                                    {word_end, WordRule::unicode},
                                    {look_around, WordRule::ascii, 65535},
                                    {look_around, WordRule::ascii, 2, true}}) {
    EXPECT_EQ(Assertion::from_code(assertion.code()), assertion);
  }
}

}  // namespace
}  // namespace kleene::detail
