// Writing trees as patterns in the three syntaxes that the printer knows.
#include "syntax/print.hpp"

#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "engine/syntax/tree_of.hpp"
#include "kleene/error.hpp"

namespace kleene::detail {
namespace {

std::string translated(std::string_view perl_pattern, Syntax syntax) {
  return print(tree_of(perl_pattern), syntax);
}

TEST(ThePrinter, WritesOnlyTheParenthesesThatPrecedenceNeeds) {
  const std::string_view pattern = "(?:(?:a|b)(?:cd)*)|(?:e(?:f*))";
  EXPECT_EQ(translated(pattern, Syntax::extended), "(a|b)(cd)*|ef*");
  EXPECT_EQ(translated(pattern, Syntax::course), "(a+b)(cd)*+ef*");
  EXPECT_EQ(translated("(?:a*)*", Syntax::perl), "(a*)*");
}

TEST(ThePrinter, WritesEachCountInItsShortestForm) {
  EXPECT_EQ(translated("a{0,}b{1,}c{0,1}d{2,2}e{2,}f{2,3}", Syntax::perl), "a*b+c?d{2}e{2,}f{2,3}");
}

TEST(ThePrinter, SpellsEpsilonAndTheEmptySetInEachSyntax) {
  EXPECT_EQ(translated("|(*FAIL)", Syntax::course), "ε+∅");
  EXPECT_EQ(translated("|(*FAIL)", Syntax::extended), "()|(a^)");
  EXPECT_EQ(translated("|(*FAIL)", Syntax::perl), R"(()|[^\s\S])");
}

TEST(ThePrinter, EscapesWhatIsSpecialInTheTargetSyntax) {
  EXPECT_EQ(translated(R"(\+\?~ε \n)", Syntax::perl), R"(\+\?~ε \n)");
  EXPECT_EQ(translated(R"(\+\?~ε )", Syntax::course), R"(\+?\~\ε\ )");
  EXPECT_EQ(translated("\\x01\u0301é", Syntax::perl), R"(\x{1}\x{301}é)");
}

TEST(ThePrinter, UsesShorthandsForClasses) {
  EXPECT_EQ(translated("[0-9][^0-9][0-9a-zA-Z_][^\n](?s:.)", Syntax::perl), R"(\d\D\w.(?s:.))");
  EXPECT_EQ(translated("\\d(?s:.)[^ab]", Syntax::extended), "[0-9].[^ab]");
  EXPECT_EQ(translated("[a-cx]y", Syntax::course), "(a+b+c+x)y");
}

TEST(ThePrinter, WritesEverySetOfBracketMetacharactersSoThatItParsesBack) {
  const std::u32string_view characters = U",-.:[\\]^a";
  for (unsigned mask = 1; mask < 1U << characters.size(); ++mask) {
    CharSet set;
    for (std::size_t i = 0; i < characters.size(); ++i) {
      if ((mask >> i & 1U) != 0) set |= CharSet::of(characters[i]);
    }
    for (const Syntax syntax : {Syntax::extended, Syntax::perl}) {
      for (const Ast& ast : {Ast::letters(set), Ast::letters(all_code_points() - set)}) {
        const std::string pattern = print(ast, syntax);
        ASSERT_EQ(tree_of(pattern, {.syntax = syntax}), ast) << pattern;
      }
    }
  }
}

TEST(ThePrinter, RefusesWhatItCannotWrite) {
  EXPECT_THROW(translated("a", Syntax::basic), Error);
  EXPECT_THROW(translated("a", Syntax::fixed), Error);
  EXPECT_THROW(translated("^a", Syntax::perl), Error);
  EXPECT_THROW(translated("a+", Syntax::course), Error);
  EXPECT_NO_THROW(translated(R"([\x{1000}-\x{13FF}])", Syntax::course));  // 1,024 letters
  EXPECT_THROW(translated(R"([\x{1000}-\x{1400}])", Syntax::course), Error);
}

}  // namespace
}  // namespace kleene::detail
