// Perl syntax against PCRE2 itself: the members of each property, and odd runs of tokens.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <gtest/gtest.h>
#include <pcre2.h>

#include <array>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/support/expression.hpp"
#include "engine/syntax/tree_of.hpp"
#include "kleene/regex.hpp"
#include "support/rng.hpp"
#include "unicode/tables.hpp"
#include "unicode/utf8.hpp"

namespace kleene::test {
namespace {

using detail::CharSet;
using detail::Symbol;

// Our `$` and `(?m)^` are RE2's, which PCRE2 has as options.
class PcrePattern {
 public:
  explicit PcrePattern(std::string_view pattern) {
    int error = 0;
    std::size_t offset = 0;
    code_.reset(pcre2_compile(units(pattern), pattern.size(),
                              PCRE2_UTF | PCRE2_DOLLAR_ENDONLY | PCRE2_ALT_CIRCUMFLEX, &error,
                              &offset, nullptr));
  }

  [[nodiscard]] bool is_valid() const { return code_ != nullptr; }

  [[nodiscard]] std::optional<Span> find(std::string_view text) const {
    if (pcre2_match(code_.get(), units(text), text.size(), 0, 0, match_.get(), nullptr) < 0)
      return std::nullopt;
    const std::size_t* offsets = pcre2_get_ovector_pointer(match_.get());
    return Span{offsets[0], offsets[1]};
  }

  [[nodiscard]] bool matches(Symbol symbol) const {
    return find(encoded(symbol, Encoding::utf8)).has_value();
  }

 private:
  static PCRE2_SPTR units(std::string_view text) {
    return reinterpret_cast<PCRE2_SPTR>(text.data());
  }

  std::unique_ptr<pcre2_code, void (*)(pcre2_code*)> code_{nullptr, pcre2_code_free};
  std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)> match_{
      pcre2_match_data_create(1, nullptr), pcre2_match_data_free};
};

class PropertiesOfPcre2 : public ::testing::Test {
 protected:
  // Each version of Unicode changes the properties of some old characters.
  void SetUp() override {
    std::array<char, 24> version{};
    pcre2_config(PCRE2_CONFIG_UNICODE_VERSION, version.data());
    const std::string_view name = version.data();
    if (name != "14.0.0" && name != "15.0.0") GTEST_SKIP() << "PCRE2 has Unicode " << name;
  }

  // Compares both sides of each edge of our class, and a sample of all code points.
  void expect_same_members(const std::string& pattern) {
    const PcrePattern theirs(pattern);
    ASSERT_TRUE(theirs.is_valid()) << pattern;
    const CharSet ours = detail::tree_of(pattern).set;
    std::vector<Symbol> probes;
    for (const auto [first, last] : ours.ranges())
      probes.insert(probes.end(), {first - 1, first, last, last + 1});
    for (Symbol symbol = 0; symbol <= detail::last_code_point; symbol += 1 + symbol / 16)
      probes.push_back(symbol);
    for (const Symbol symbol : probes) {
      if (!comparable_.contains(symbol) || unassigned_.matches(symbol)) continue;
      ASSERT_EQ(ours.contains(symbol), theirs.matches(symbol)) << pattern << " at " << symbol;
    }
  }

 private:
  const PcrePattern unassigned_{R"(\p{Cn})"};
  // Unicode 15 made these alphabetic or lower case.
  const CharSet changed_{{0x0C04, 0x0C04}, {0x0F82, 0x0F83}, {0x10FC, 0x10FC},
                         {0xA7F2, 0xA7F4}, {0xAB69, 0xAB69}, {0x11080, 0x11081}};
  const CharSet comparable_ = detail::all_code_points() - changed_;
};

TEST_F(PropertiesOfPcre2, HaveTheSameMembers) {
  // PCRE2 mirrors only what has a mirror image, and keeps a character that has extensions in Common
  // or Inherited. Xwd had no marks before 10.43.
  const std::set<std::string_view> departures{"bidim",    "bidimirrored",  "scx=common", "scx=zyyy",
                                              "scx=zinh", "scx=inherited", "scx=qaai",   "xwd"};
  std::size_t compared = 0;
  for (const auto table : {detail::ucd::property_values(), detail::ucd::binary_properties()}) {
    for (const detail::ucd::NamedClass& entry : table) {
      std::string_view name = entry.name;
      if (name.starts_with("gc=")) name.remove_prefix(3);  // PCRE2 takes categories only bare
      const std::string pattern = "\\p{" + std::string(name) + "}";
      if (departures.contains(name) || !PcrePattern(pattern).is_valid()) continue;
      expect_same_members(pattern);
      ++compared;
    }
  }
  EXPECT_GT(compared, 750);
}

TEST_F(PropertiesOfPcre2, MakeTheSameClassesUnderUcp) {
  for (const std::string name : {"alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph",
                                 "lower", "print", "punct", "space", "upper"}) {
    expect_same_members("(*UCP)[[:" + name + ":]]");
    expect_same_members("(*UCP)[[:^" + name + ":]]");
  }
  for (const std::string escape : {"\\d", "\\D", "\\s", "\\S", "\\h", "\\H", "\\V"})
    expect_same_members("(*UCP)" + escape);
}

// Whatever PCRE2 makes of a random run of tokens, we must make the same of it.
void expect_same_as_pcre2(const std::vector<std::string>& openings,
                          const std::vector<std::string>& tokens, const std::string& closing,
                          const std::vector<std::string>& texts) {
  Rng rng(1);
  std::size_t compared = 0;
  for (int round = 0; round < 4'000; ++round) {
    std::string pattern = rng.pick(openings);
    for (std::size_t left = rng.between(1, 7); left > 0; --left) pattern += rng.pick(tokens);
    pattern += closing;
    const PcrePattern theirs(pattern);
    if (!theirs.is_valid()) continue;
    const Expected<Regex> ours = Regex::compile(pattern);
    ASSERT_TRUE(ours) << ours.error().what();
    ++compared;
    for (const std::string& text : texts) {
      const std::optional<Match> match = ours->find(text);
      ASSERT_EQ(match ? std::optional(match->span()) : std::nullopt, theirs.find(text))
          << pattern << " in " << text;
    }
  }
  EXPECT_GT(compared, 1'000);
}

TEST(RunsOfTokens, MeanWhatTheyDoToPcre2InBrackets) {
  expect_same_as_pcre2({"[", "(?xx)[", "(?x)[", "(?i)["},
                       {"a", "c", "z", "-", "-", "^", "]", "[", " ", "\t", "\\Q", "\\E", "\\E",
                        "\\d", "\\]", "\\8", "\\N{U+62}", "[:upper:]"},
                       "]", {"a", "b", "m", "A", "-", "^", "]", "[", " ", "\t", "\\", "8", "a]"});
}

TEST(RunsOfTokens, MeanWhatTheyDoToPcre2AmongFlagsAndComments) {
  expect_same_as_pcre2(
      {"", "(?x)", "(?U)"},
      {"a", "a+", "b*",  "[a ]", "a?",   "\\N{2}", "(?#)?", " ?",   " ",    "\u200E",
       "#", "\n", "\\ ", "\\E",  "(?x)", "(?xx)",  "(?-x)", "(?^)", "(?i)", "(?U)"},
      "", {"aaabb", "a a b", "AAb", "  #\n", "a\u200Ea"});
}

}  // namespace
}  // namespace kleene::test
