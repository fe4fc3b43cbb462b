// What parse.hpp adds to the dialects' parsers: lists, extents, literals and the size limits.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "engine/syntax/tree_of.hpp"
#include "kleene/error.hpp"
#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

using PatternList = std::vector<std::string_view>;

TEST(APatternList, IsAnAlternationWhoseGroupsAreNumberedThroughout) {
  const ParsedPattern parsed = parse(PatternList{"(a)", "(?<x>b)"}, {});
  EXPECT_EQ(parsed.ast, tree_of("(a)|(b)"));
  EXPECT_THAT(parsed.group_names, testing::ElementsAre("", "", "x"));
  EXPECT_EQ(parse({}, {}).ast, Ast::letters({}));
}

TEST(APatternList, FillsItsExtentAsAWhole) {
  EXPECT_EQ(parse(PatternList{"a", "b"}, {.extent = Extent::line}).ast, tree_of("^(?:a|b)$"));
}

TEST(APatternList, NamesACarriageReturnOnlyByWritingItOut) {
  for (const std::string_view pattern : {"\r", "\\r", "\\x0D", "[^\\r]", "[\\t-\\r]"}) {
    EXPECT_TRUE(parse(PatternList{"a", pattern}, {}).has_literal_cr) << pattern;
  }
  for (const std::string_view pattern : {".", "\\s", "\\R", "[\\t-z]"}) {
    EXPECT_FALSE(parse(PatternList{"a", pattern}, {}).has_literal_cr) << pattern;
  }
}

TEST(APatternList, MayHaveAMebibyteUnlessTheBudgetIsRaised) {
  const std::string longest(std::size_t{1} << 20U, 'a');
  EXPECT_NO_THROW(check_length(PatternList{longest}, {.memory_budget = 1}));
  EXPECT_THROW(check_length(PatternList{longest, ""}, {}), Error);
  EXPECT_NO_THROW(check_length(PatternList{longest, ""}, {.memory_budget = 32U << 20U}));
}

TEST(APatternList, CountsTheWeightOfEarlierListsAgainstTheLimit) {
  constexpr std::size_t limit = 8'388'608;
  EXPECT_EQ(parse(PatternList{"a"}, {}, limit - 1).weight, limit);
  EXPECT_THROW(parse(PatternList{"a"}, {}, limit), Error);
}

TEST(APlainString, HasNoOperatorOfItsDialect) {
  EXPECT_TRUE(is_plain_string("a.*", {.syntax = Syntax::fixed}));
  EXPECT_TRUE(is_plain_string("a+(b)", {.syntax = Syntax::basic}));
  EXPECT_FALSE(is_plain_string("a.", {.syntax = Syntax::basic}));
  EXPECT_FALSE(is_plain_string("a+", {.syntax = Syntax::extended}));
  EXPECT_TRUE(is_plain_string("a&b", {}));
  EXPECT_FALSE(is_plain_string("a&b", {.boolean = true}));
  EXPECT_FALSE(is_plain_string("a b", {.syntax = Syntax::course}));
}

TEST(APlainString, HoldsInvalidUtf8OnlyWhereThatMatchesItself) {
  EXPECT_TRUE(is_plain_string("\xFF", {.syntax = Syntax::fixed}));
  EXPECT_TRUE(is_plain_string("\xFF", {.encoding = Encoding::bytes}));
  EXPECT_FALSE(is_plain_string("\xFF", {}));
  EXPECT_FALSE(is_plain_string("\xFF", {.syntax = Syntax::fixed, .ignore_case = true}));
}

}  // namespace
}  // namespace kleene::detail
