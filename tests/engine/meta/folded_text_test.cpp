// FoldedText: the folded copy, and positions in it.
#include "meta/folded_text.hpp"

#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

TEST(FoldedText, ChangesOnlyAsciiLettersUnderTheAsciiRule) {
  FoldedText folded(CaseRule::ascii);
  folded.assign("@AZ[ É");
  EXPECT_EQ(folded.text(), "@az[ É");
}

TEST(FoldedText, MakesBothCasesEqualAndKeepsInvalidBytes) {
  FoldedText upper(case_rule({}));
  FoldedText lower(case_rule({}));
  upper.assign("ÉЖA\xFF");
  lower.assign("éжa\xFF");
  EXPECT_EQ(upper.text(), lower.text());
  EXPECT_TRUE(upper.text().ends_with("a\xFF"));
}

TEST(FoldedText, TranslatesPositionsPastALetterThatShrinks) {
  FoldedText folded(case_rule({}));
  folded.assign("A\u212AB");  // the Kelvin sign has three bytes
  ASSERT_EQ(folded.text(), "akb");
  EXPECT_EQ(folded.to_original(1), 1);
  EXPECT_EQ(folded.to_original(2), 4);
  EXPECT_EQ(folded.to_folded(3), 2);  // from inside the sign
  EXPECT_EQ(folded.to_folded(5), 3);

  folded.assign("ABC");
  EXPECT_EQ(folded.to_original(2), 2);
}

}  // namespace
}  // namespace kleene::detail
