// The questions about an Ast, and its simplifications.
#include "meta/ast_analysis.hpp"

#include <gtest/gtest.h>

#include <optional>
#include <string_view>

#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

Ast ast_for(std::string_view pattern) { return parse({&pattern, 1}, {.boolean = true}).ast; }

TEST(Trim, RemovesOptionalPartsAtBothEnds) {
  const std::optional<Ast> trimmed = trim(ast_for("x*y{2,5}az+w?"));
  ASSERT_TRUE(trimmed);
  ASSERT_EQ(trimmed->children.size(), 5);
  EXPECT_EQ(trimmed->children[0].kind, Ast::Kind::epsilon);
  EXPECT_EQ(trimmed->children[1].count, (Count{2, 2}));
  EXPECT_EQ(trimmed->children[3].count, (Count{1, 1}));
  EXPECT_EQ(trimmed->children[4].kind, Ast::Kind::epsilon);
}

TEST(Trim, LeavesWhatIsInsideOrHeldByAnAssertion) {
  for (const char* pattern : {"abc", "ab*c", "^a*b+$", R"(\ba?b)", "(a+b+){2}", "~(a*)"}) {
    EXPECT_FALSE(trim(ast_for(pattern))) << pattern;
  }
}

TEST(AnchoredAtStart, OnlyIfEveryMatchIs) {
  for (const char* pattern : {"^a", "^a|^b", "(^a)+b"}) {
    EXPECT_TRUE(is_anchored_at_start(ast_for(pattern))) << pattern;
  }
  for (const char* pattern : {"", "a", "^a|b", "(^a)*b", "(?m)^a"}) {
    EXPECT_FALSE(is_anchored_at_start(ast_for(pattern))) << pattern;
  }
}

TEST(SeesOnlyAscii, UnlessAClassOrAComplementReachesBeyond) {
  EXPECT_TRUE(sees_only_ascii(ast_for(R"(\b[a-z]+\d)")));
  for (const char* pattern : {"é", "a.", "[^a]", "(?i)k", "~(a)", "a(?=é)"}) {
    EXPECT_FALSE(sees_only_ascii(ast_for(pattern))) << pattern;
  }
}

TEST(WithinAscii, CutsALargeClassDown) {
  const Ast letters = ast_for(R"(\pL+=)");
  EXPECT_TRUE(has_large_class(letters));
  EXPECT_EQ(within_ascii(letters), ast_for("[A-Za-z]+="));
  EXPECT_FALSE(has_large_class(within_ascii(letters)));
}

}  // namespace
}  // namespace kleene::detail
