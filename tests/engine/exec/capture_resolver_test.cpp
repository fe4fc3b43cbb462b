// The groups of a known match, from the table, from backtracking and from Pike's VM.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "engine/exec/helpers.hpp"
#include "exec/capture_resolver.hpp"

namespace kleene::detail::unit_test {
namespace {

using ::testing::ElementsAre;

// The slots of the groups from 1 up, for a match of the whole text. Pike's VM must find them too.
std::vector<std::size_t> group_slots(std::string_view pattern, std::size_t groups,
                                     std::string_view text) {
  const auto resolve = [&](Engine engine) {
    Example example(pattern, text, {.engine = engine});
    CaptureResolver resolver(example.program, 2 * (groups + 1));
    const auto slots = resolver.find(example.input, {0, text.size()}).subspan(2);
    return std::vector(slots.begin(), slots.end());
  };
  std::vector<std::size_t> slots = resolve(Engine::automatic);
  EXPECT_EQ(resolve(Engine::nfa), slots) << pattern;
  return slots;
}

TEST(CaptureResolver, FindsTheGroupsOfAOnePassPattern) {
  EXPECT_THAT(group_slots("(\\w+)=(\\d+)", 2, "key=42"), ElementsAre(0, 3, 4, 6));
  EXPECT_THAT(group_slots("(a)|(b)", 2, "b"), ElementsAre(nowhere, nowhere, 0, 1));
  EXPECT_THAT(group_slots("(\\w)+", 1, "abc"), ElementsAre(2, 3));
}

TEST(CaptureResolver, TakesThePreferredPathThatReadsTheWholeSpan) {
  EXPECT_THAT(group_slots("(a*)(a+)", 2, "aaa"), ElementsAre(0, 2, 2, 3));
  EXPECT_THAT(group_slots("(a*?)(a+)", 2, "aaa"), ElementsAre(0, 0, 0, 3));
  EXPECT_THAT(group_slots("(a|ab)(c?)", 2, "abc"), ElementsAre(0, 2, 2, 3));
}

TEST(CaptureResolver, UndoesTheSavesOfAFailedPath) {
  EXPECT_THAT(group_slots("(a)bx|(a)by", 2, "aby"), ElementsAre(nowhere, nowhere, 0, 1));
}

TEST(CaptureResolver, FallsBackWhereBacktrackingIsExponential) {
  EXPECT_THAT(group_slots("(a|aa)*b|(a*)c", 2, std::string(200, 'a') + "c"),
              ElementsAre(nowhere, nowhere, 0, 200));
}

TEST(CaptureResolver, FallsBackAtALookAround) {
  EXPECT_THAT(group_slots("(a+)(?=ab)(\\w*)", 2, "aaab"), ElementsAre(0, 2, 2, 4));
}

TEST(CaptureResolver, ForgetsTheGroupsOfTheMatchBefore) {
  Example example("(a)?\\Kb", "ab b");
  CaptureResolver resolver(example.program, 4);
  EXPECT_THAT(resolver.find(example.input, {0, 2}), ElementsAre(0, 1, 0, 1));
  EXPECT_THAT(resolver.find(example.input, {3, 4}), ElementsAre(3, 3, nowhere, nowhere));
}

}  // namespace
}  // namespace kleene::detail::unit_test
