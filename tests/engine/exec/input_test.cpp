// What an Input tells about its text: positions, lines, assertions and look-arounds.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "engine/exec/helpers.hpp"
#include "exec/input.hpp"
#include "exec/look_around.hpp"

namespace kleene::detail::unit_test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

std::vector<std::size_t> positions_where(Input& input, Assertion assertion) {
  std::vector<std::size_t> positions;
  for (std::size_t position = 0; position < input.positions(); ++position) {
    if (input.holds(assertion, position)) positions.push_back(position);
  }
  return positions;
}

std::vector<std::size_t> where_it_holds(std::string_view look_around, std::string_view text,
                                        TextFormat format = {}) {
  Example example(look_around, text, {.format = format});
  return positions_where(example.input, {Assertion::Kind::look_around});
}

TEST(Input, HasNoPositionAfterItsLastLineEnding) {
  const auto positions = [](TextFormat format, std::string_view text) {
    Input input(format);
    input.reset(text);
    return input.positions();
  };
  EXPECT_EQ(positions({}, ""), 1);
  EXPECT_EQ(positions({}, "a\n"), 3);
  EXPECT_EQ(positions({.lines = LineEnding::lf}, ""), 0);
  EXPECT_EQ(positions({.lines = LineEnding::lf}, "a\n"), 2);
  EXPECT_EQ(positions({.lines = LineEnding::lf}, "a\nb"), 4);
}

TEST(Input, TakesACarriageReturnForALineEndOnlyBeforeALineFeed) {
  Input input(TextFormat{.lines = LineEnding::crlf});
  input.reset("a\rb\r\ncd");
  EXPECT_EQ(input.context_after(1), LookContext::other);
  EXPECT_EQ(input.context_after(3), LookContext::edge);
  EXPECT_TRUE(input.splits_line_end(4));
  EXPECT_FALSE(input.splits_line_end(2));
  EXPECT_EQ(input.line_around(1, 0).str(), "a\rb");
  EXPECT_EQ(input.line_around(2, 2).str(), "b");
  EXPECT_EQ(input.line_around(7, 0).str(), "cd");
  EXPECT_EQ(input.next_line(0), 5);
  EXPECT_EQ(input.next_line(5), 7);
}

TEST(Input, DecidesWordAssertionsByWholeCharacters) {
  Input input(TextFormat{});
  input.reset("aé b");
  EXPECT_THAT(positions_where(input, {Assertion::Kind::word_boundary, WordRule::posix}),
              ElementsAre(0, 3, 4, 5));
  EXPECT_THAT(positions_where(input, {Assertion::Kind::word_boundary}), ElementsAre(0, 1, 4, 5));
  EXPECT_THAT(positions_where(input, {Assertion::Kind::not_word_boundary}), ElementsAre(3));
}

TEST(LookAround, HoldsWhereItsOperandMatchesOrIfNegatedFails) {
  EXPECT_THAT(where_it_holds("(?=ab)", "abaab"), ElementsAre(0, 3));
  EXPECT_THAT(where_it_holds("(?!ab)", "abaab"), ElementsAre(1, 2, 4, 5));
  EXPECT_THAT(where_it_holds("(?<=ba+)", "abaab"), ElementsAre(3, 4));
  EXPECT_THAT(where_it_holds("(?<!a)", "abaab"), ElementsAre(0, 2, 5));
  EXPECT_THAT(where_it_holds("(?=a(?<=ba))", "abaab"), ElementsAre(2));
}

// Each check reads far, so the later positions are decided by the pass over the whole text.
TEST(LookAround, StaysRightOnceAllPositionsAreDecidedAtOnce) {
  const std::string run(100, '-');
  const TextFormat lines{.lines = LineEnding::lf};
  EXPECT_THAT(where_it_holds("(?=[^x]*b)", run + "\n-b-", lines), ElementsAre(101, 102));
  EXPECT_THAT(where_it_holds("(?<=b[^x]*)", run + "b\n-b-", lines), ElementsAre(101, 104, 105));
}

TEST(LookAround, ForgetsTheTextBefore) {
  std::string text = std::string(100, '-') + "b";
  Example example("(?=.*b)", text);
  EXPECT_EQ(positions_where(example.input, {Assertion::Kind::look_around}).size(), 101);
  text.back() = '-';
  example.input.reset(text);
  EXPECT_THAT(positions_where(example.input, {Assertion::Kind::look_around}), IsEmpty());
}

}  // namespace
}  // namespace kleene::detail::unit_test
