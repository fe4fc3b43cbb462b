// Colour, templates, tallies, JSON, excerpts and statistics.
#include <nlohmann/json.hpp>

#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

using nlohmann::json;
using Output = Kgrep;

TEST_F(Output, ColourShowsTheMatchesOfAllThatIsRequired) {
  set("GREP_COLORS", "ne:mt=1");
  EXPECT_EQ(kgrep({"--color=always", "a", "--and", "b"}, "a b\na\n"),
            printed("\x1B[1ma\x1B[m \x1B[1mb\x1B[m\n"));
}

TEST_F(Output, ATemplateNamesGroupsAndDollars) {
  EXPECT_EQ(
      kgrep({"-P", R"((?<key>\w+)=(\d+))", "--replace=$$$2 for ${key}"}, "a tea=3, pie=4\r\n"),
      printed("a $3 for tea, $4 for pie\r\n"));
}

TEST_F(Output, ATallyCoversAllFilesAndKeepsTheTop) {
  write("one", "b\nc\nc\r\n");
  write("two", "a\nc\n");
  EXPECT_EQ(kgrep({"-n", "--tally=2", ".", "one", "two"}), printed("3\tc\n1\ta\n"));
}

std::vector<json> messages_of(const Outcome& outcome) {
  std::vector<json> messages;
  std::istringstream lines(outcome.out);
  for (std::string line; std::getline(lines, line);) messages.push_back(json::parse(line));
  return messages;
}

TEST_F(Output, JsonHasTheMessagesOfRipgrep) {
  write("one", random_lines(Rng(3), 80) + "\"quoted\\\" \t\x01 rare");
  write("none", "x\n");
  // Times differ from run to run, and the sizes of messages are not part of the format.
  const auto timeless = [](std::vector<json> messages) {
    for (json& message : messages) {
      message["data"].erase("elapsed_total");
      if (!message["data"].contains("stats")) continue;
      json& stats = message["data"]["stats"];
      stats = {stats["matched_lines"], stats["matches"], stats["searches_with_match"]};
    }
    return messages;
  };
  const Words search{"--json", "-C1", "rare|x1", "one", "none"};
  const std::vector<json> expected = timeless(messages_of(run(Words{"rg", "-j1"} + search)));
  ASSERT_GT(expected.size(), 10);
  EXPECT_EQ(timeless(messages_of(kgrep(Words{"-E"} + search))), expected);
  EXPECT_EQ(timeless(messages_of(kgrep(Words{"-E", "--buffer-size=9"} + search))), expected);
}

// The expected values are those of ripgrep 15.
TEST_F(Output, JsonHasTheFiguresOfRipgrepUnderQuietAndMaxCount) {
  write("f", "a x\nb\na y\nc\na z a\nd\n");
  for (const std::string size : {"--buffer-size=1", "--buffer-size=12", "--buffer-size=1K"}) {
    // The kinds of the messages, then bytes searched and printed, selected lines, and matches.
    const auto outline = [&](const Words& options) {
      std::string text;
      for (const json& message : messages_of(kgrep(options + Words{size, "--json", "a", "f"}))) {
        text += message["type"].get<std::string>().front();
        if (message["type"] != "summary") continue;
        for (const char* key : {"bytes_searched", "bytes_printed", "matched_lines", "matches"})
          text += " " + message["data"]["stats"][key].dump();
      }
      return text;
    };
    EXPECT_EQ(outline({}), "bmmmes 20 579 3 4");
    EXPECT_EQ(outline({"-m0"}), "");
    EXPECT_EQ(outline({"-m2"}), "bmmes 10 372 2 2");
    EXPECT_EQ(outline({"-m1", "-A1"}), "bmces 4 332 1 1");
    EXPECT_EQ(outline({"-m1", "-A3"}), "bmcmces 10 619 2 2");
    EXPECT_EQ(outline({"-m1", "-A2", "-v"}), "bmcmes 12 454 2 0");
    EXPECT_EQ(outline({"-q"}), "s 20 0 3 4");
    EXPECT_EQ(outline({"-q", "-v"}), "s 20 0 3 3");
    EXPECT_EQ(outline({"-q", "-m1", "-A2"}), "s 10 0 2 2");
  }
  EXPECT_EQ(kgrep({"--json", "-q", "a", "missing", "f"}).status, 0);
}

TEST_F(Output, JsonIsValidWhateverTheBytes) {
  write("\xFF", std::string("a\xFE\0b\n", 5));
  const json match = messages_of(kgrep({"--json", "-a", "a", "\xFF"})).at(1)["data"];
  EXPECT_EQ(match["path"], json({{"bytes", "/w=="}}));
  EXPECT_EQ(match["lines"], json({{"bytes", "Yf4AYgo="}}));
  EXPECT_EQ(messages_of(kgrep({"--json", "b", "\xFF"})).at(2)["data"]["binary_offset"], 2);
}

TEST_F(Output, JsonHoldsWholeRecordsAndTallies) {
  const json record =
      messages_of(kgrep({"--json", "--record-start=^#", "b"}, "#1\n#2\nb\n#3\n")).at(1)["data"];
  EXPECT_EQ(record["lines"]["text"], "#2\nb\n");
  EXPECT_EQ(record["line_number"], 2);
  EXPECT_EQ(record["submatches"][0]["start"], 3);
  EXPECT_EQ(messages_of(kgrep({"--json", "--tally", "-o", "b"}, "bb\n")).at(0),
            json::parse(R"({"type":"tally","data":{"item":{"text":"b"},"count":2}})"));
}

TEST_F(Output, AWindowIsCutAroundTheFirstMatch) {
  const std::string text = "X123456789\n0123éXé789\n012345678X\nshort X\n";
  for (const std::string size : {"3", "1K"}) {
    EXPECT_EQ(kgrep({"--max-columns=7", "--buffer-size=" + size, "X"}, text),
              printed("X123456…\n…23éXé78…\n…345678X\nshort X\n"));
  }
}

TEST_F(Output, StatisticsGoToStandardError) {
  write("one", "a a\nb\na\n");
  write("two", "b\n");
  const Outcome outcome = kgrep({"--stats", "--buffer-size=2", "-c", "a", "one", "two"});
  EXPECT_EQ(outcome.out, "one:2\ntwo:0\n");
  EXPECT_THAT(outcome.err,
              ::testing::StartsWith("files searched: 2\nfiles with matches: 1\nbytes searched: "
                                    "10\nlines selected: 2\nmatches: 3\ntime: "));
}

}  // namespace
}  // namespace kleene::test
