// GNU's conventions for command lines, and the values of options.
#include "common/command_line.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "cli/common/example_manual.hpp"

namespace kleene::cli {
namespace {

// The settings in order, then `|` and the operands; or the message of the error.
std::string parsed(const std::vector<const char*>& arguments) try {
  const CommandLine line = parse_command_line(arguments, example_manual, "context");
  std::string text;
  for (const auto& [option, value] : line.settings) {
    text += option->name.empty() ? std::string(1, option->letter) : std::string(option->name);
    text += value ? "=" + *value + " " : " ";
  }
  text += '|';
  for (const std::string& operand : line.operands) text += " " + operand;
  return text;
} catch (const UsageError& error) {
  return error.what();
}

TEST(ACommandLine, MixesOptionsAndOperandsUntilTwoDashes) {
  EXPECT_EQ(parsed({}), "|");
  EXPECT_EQ(parsed({"a", "-y", "-", "--count", "b", "-y"}), "y count y | a - b");
  EXPECT_EQ(parsed({"-c", "--", "-y", "--"}), "count | -y --");
}

TEST(ACommandLine, TakesAValueInEachSpelling) {
  EXPECT_EQ(parsed({"-ea", "-e", "b", "--regexp=c", "--regexp", "d"}),
            "regexp=a regexp=b regexp=c regexp=d |");
}

TEST(ACommandLine, TakesAValueThatIsEmptyOrLooksLikeAnOption) {
  EXPECT_EQ(parsed({"-e", "", "--regexp=", "a"}), "regexp= regexp= | a");
  EXPECT_EQ(parsed({"-e", "-c", "--regexp", "--"}), "regexp=-c regexp=-- |");
}

TEST(ACommandLine, TakesAnOptionalValueOnlyAfterAnEqualsSign) {
  EXPECT_EQ(parsed({"--color=never", "--color", "always"}), "color=never color | always");
}

TEST(ACommandLine, SplitsClustersAndReadsTheirDigitsAsANumber) {
  EXPECT_EQ(parsed({"-cyecy"}), "count y regexp=cy |");
  EXPECT_EQ(parsed({"-c15y", "-2"}), "count context=15 y context=2 |");
  EXPECT_THROW(parse_command_line(std::vector{"-2"}, example_manual), UsageError);
}

TEST(ACommandLine, ExpandsAbbreviations) {
  EXPECT_EQ(parsed({"--cou", "--con=1", "--col=never"}), "count context=1 color=never |");
  EXPECT_EQ(parsed({"--re=a", "--rec"}), "regexp=a records |");  // --records gives way
}

TEST(ACommandLine, NamesTheOptionInEachError) {
  EXPECT_EQ(parsed({"-cz"}), "invalid option -- 'z'");
  EXPECT_EQ(parsed({"--zebra"}), "unrecognized option '--zebra'");
  EXPECT_EQ(
      parsed({"--co"}),
      "option '--co' is ambiguous; possibilities: '--count' '--context' '--color' '--colour'");
  EXPECT_THAT(parsed({"-e"}), testing::HasSubstr("'--regexp' is missing"));
  EXPECT_THAT(parsed({"--count=1"}), testing::HasSubstr("'--count' does not take"));
}

TEST(AnOptionValue, IsADecimalNumberThatSaturates) {
  EXPECT_EQ(parse_number("010", "count"), 10U);
  EXPECT_EQ(parse_number("+7", "count"), 7U);
  EXPECT_EQ(parse_number("99999999999999999999", "count"),
            std::numeric_limits<std::uint64_t>::max());
  for (const char* text : {"", "+", "-1", " 1", "1x", "1K"}) {
    EXPECT_THROW(parse_number(text, "count"), UsageError) << text;
  }
}

TEST(AnOptionValue, IsASizeInPowersOf1024ThatSaturates) {
  EXPECT_EQ(parse_size("5", "size"), 5U);
  EXPECT_EQ(parse_size("2k", "size"), 2048U);
  EXPECT_EQ(parse_size("3M", "size"), 3'145'728U);
  EXPECT_EQ(parse_size("4G", "size"), 4'294'967'296U);
  EXPECT_EQ(parse_size("17179869184G", "size"), 0xFFFF'FFFF'C000'0000U);  // 2^64 would wrap to 0
  for (const char* text : {"", "K", "1KB", "1.5M"}) {
    EXPECT_THROW(parse_size(text, "size"), UsageError) << text;
  }
}

TEST(Advice, NamesTheOptionOnlyForABudgetAndBeforeTheCaret) {
  EXPECT_EQ(with_advice(Error(ErrorKind::budget, "too big", "ab", {1, 2}), "memory"),
            "too big; --memory raises the limit\n  ab\n   ^");
  EXPECT_EQ(with_advice(Error(ErrorKind::limit, "too deep"), "memory"), "too deep");
}

}  // namespace
}  // namespace kleene::cli
