// Long ASCII texts with many matches, which random cases seldom are. Every variant must find in
// them what Pike's VM finds without a prefilter, and must notice a single NUL or non-ASCII byte
// anywhere.
#include <gtest/gtest.h>

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "api/access.hpp"
#include "engine/support/comparison.hpp"
#include "support/rng.hpp"

namespace kleene::test {
namespace {

constexpr std::array<std::string_view, 13> log_patterns{
    "INFO",
    "absent",
    "(?i)kiss|disk",
    "\\b(WARN|WARNING|INFO)\\b",
    "WARN|WARNING",
    "[0-9a-f]{8}-\\w{4}",
    "^INFO|disk$",
    "k.ss",
    "(?i)kiss the (warn|disk)",
    "([0-9]{1,3}\\.){3}[0-9]{1,3}",
    "\\pL+ +[0-9]+\\.",
    "WARN.*disk",
    "[a-z]*",
};

std::string log_of(Rng& rng, std::size_t size) {
  constexpr std::array words{"INFO", "WARN",     "WARNING", "kiss",          "DISK",  "disk",
                             "a",    "10.0.3.7", "1.2.3",   "0123abcd-ef_4", "INFOx", "  "};
  std::string text;
  while (text.size() < size) {
    for (std::size_t left = rng.one_in(40) ? 900 : rng.below(30); left > 0; --left) {
      text += rng.one_in(3) ? rng.pick(words) : "the";
      if (left > 1) text += ' ';
    }
    text += rng.one_in(2) ? "\r\n" : "\n";
  }
  return text;
}

std::vector<Span> all_found(const Regex& regex, std::string_view text) {
  std::vector<Span> found;
  for (const Match match : regex.find_all(text)) found.push_back(match.span());
  for (const Line line : regex.lines(text))
    found.insert(found.end(), {line.span(), {line.next(), line.next()}});
  return found;
}

Regex compiled(std::string_view pattern, const Variant& variant, const Options& options = {}) {
  Options ample = variant.applied_to(options);
  ample.memory_budget = options.memory_budget;
  return detail::PrivateAccess::regex({&pattern, 1}, ample, variant.tuning);
}

// The next test takes the first variant as its reference. This one checks that reference.
TEST(InADenseLog, TheNfaFindsWhatAStringSearchDoes) {
  Rng rng(1);
  const std::string text = log_of(rng, 30'000);
  std::vector<Span> expected;
  for (std::size_t at = text.find("INFO"); at != std::string::npos; at = text.find("INFO", at + 1))
    expected.push_back({at, at + 4});
  ASSERT_GT(expected.size(), 100);
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = text.find('\n', begin);
    if (text.find("INFO", begin) < end)
      expected.insert(expected.end(), {{begin, end}, {end + 1, end + 1}});
  }
  EXPECT_EQ(all_found(compiled("INFO", all_variants().front()), text), expected);
}

TEST(InADenseLog, EveryVariantFindsWhatTheNfaDoes) {
  ASSERT_GT(all_variants().size(), engine_variants().size());
  Rng rng(1);
  const std::string text =
      log_of(rng, 30'000) + "Kiſs the diſk éINFO\n" + log_of(rng, 9'000) + "disk";
  for (const std::string_view pattern : log_patterns) {
    for (const Options& options : {Options(), Options{.order = MatchOrder::longest,
                                                      .unicode_classes = true,
                                                      .line_ending = LineEnding::crlf,
                                                      .within_lines = true}}) {
      const std::vector<Span> expected =
          all_found(compiled(pattern, all_variants().front(), options), text);
      ASSERT_EQ(expected.empty(), pattern == "absent");
      for (const Variant& variant : all_variants().subspan(engine_variants().size())) {
        ASSERT_EQ(all_found(compiled(pattern, variant, options), text), expected)
            << pattern << ", " << variant.name;
      }
    }
  }
}

TEST(InADenseLog, TheSurveyOfASearchMissesNoNulOrNonAsciiByte) {
  Rng rng(2);
  std::string text = log_of(rng, 25'000);
  std::size_t checked = 0;
  for (const std::string_view pattern : log_patterns) {
    for (const Variant& variant : all_variants()) {
      if (variant.engine != Engine::automatic || !variant.filter) continue;
      const Regex regex = compiled(pattern, variant);
      const auto survey_after = [&](auto results) {
        static_cast<void>(std::ranges::distance(results));
        return results.survey();
      };
      ASSERT_EQ(survey_after(regex.lines(text)), TextSurvey());
      for (const std::size_t position : {rng.below(70), rng.below(3000), rng.below(text.size()),
                                         rng.below(text.size()), text.size() - 1 - rng.below(70)}) {
        const char original = std::exchange(text[position], rng.one_in(2) ? '\0' : '\xE9');
        const bool is_nul = text[position] == '\0';
        const TextSurvey expected{.has_nul = is_nul, .is_ascii = is_nul};
        ASSERT_EQ(survey_after(regex.lines(text)), expected) << pattern << ", " << position;
        ASSERT_EQ(survey_after(regex.find_all(text)), expected) << pattern << ", " << position;
        text[position] = original;
        ++checked;
      }
    }
  }
  EXPECT_GT(checked, 0);
}

}  // namespace
}  // namespace kleene::test
