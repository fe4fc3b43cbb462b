// Holds every engine and prefilter to RE2, PCRE2, GNU grep and a naive matcher, on random and on
// all small cases.
//
//   KLEENE_TEST_SCALE=N   runs N times as many random cases
//   KLEENE_TEST_SEED=S    starts from seed S, as a failure names it
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <re2/re2.h>

#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

#include "engine/support/comparison.hpp"
#include "engine/support/generator.hpp"
#include "support/process.hpp"

namespace kleene::test {
namespace {

using Kind = Expression::Kind;
using ::testing::HasSubstr;

// Sanitizers make each case many times slower, so fewer are run.
#ifdef KLEENE_SANITIZED
constexpr bool is_sanitized = true;
#else
constexpr bool is_sanitized = false;
#endif
constexpr std::size_t slowdown = is_sanitized ? 12 : 1;

std::size_t setting(const char* variable, std::size_t otherwise) {
  const char* value = std::getenv(variable);
  return value == nullptr ? otherwise : std::stoull(value);
}

// Compares random cases until the number of comparisons is reached.
void compare_at_random(MakeOracle oracle, const GeneratorConfig& recipe, std::size_t comparisons) {
  comparisons = comparisons * setting("KLEENE_TEST_SCALE", 1) / slowdown;
  Comparison comparison(oracle, all_variants());
  const ComparisonCounts& tally = comparison.tally();
  for (std::size_t seed = setting("KLEENE_TEST_SEED", 1); tally.comparisons < comparisons; ++seed) {
    Rng rng(seed * 1009 + recipe.text_size);
    const std::optional<std::string> difference = comparison.run(random_case(rng, recipe));
    ASSERT_FALSE(difference) << "KLEENE_TEST_SEED=" << seed << ": " << *difference;
    ASSERT_LT(tally.skipped, comparisons / 4);
  }
  std::cout << tally.comparisons << " comparisons, " << tally.with_match << " with a match, "
            << tally.skipped << " left out\n";
  EXPECT_GT(tally.with_match, tally.comparisons / 5);
  EXPECT_LT(tally.with_match, tally.comparisons);
}

TEST(AgreesWithRe2, InPerlSyntax) { compare_at_random(re2_oracle, {}, 130'000); }

TEST(AgreesWithRe2, InExtendedSyntax) {
  compare_at_random(re2_oracle, {.syntax = Syntax::extended, .text_size = 32}, 25'000);
}

TEST(AgreesWithRe2, InBasicSyntax) {
  compare_at_random(re2_oracle, {.syntax = Syntax::basic, .text_size = 28}, 15'000);
}

TEST(AgreesWithRe2, InTheCoursesSyntax) {
  compare_at_random(re2_oracle, {.syntax = Syntax::course, .text_size = 20}, 20'000);
}

TEST(AgreesWithRe2, OnTextsOfManyVectors) {
  compare_at_random(re2_oracle, {.text_size = 700}, 12'000);
}

TEST(AgreesWithRe2, OnTextsOfSeveralBlocks) {
  compare_at_random(re2_oracle, {.text_size = 20'000}, 600);
}

// The other tests step from match to match by their own rule. This one shows it to be RE2's.
TEST(AgreesWithRe2, OnWhichEmptyMatchesAreReplaced) {
  for (const char* pattern : {"", "a*", "a*?", "a|", "|a", "\\b", "(?m)^|$", "b*(a|)", "é?"}) {
    const Regex regex(pattern);
    for (const std::string text : {"", "a", "baab", "aba a\n", "aéb\n\néé"}) {
      std::string expected = text;
      RE2::GlobalReplace(&expected, pattern, "<\\0>");
      EXPECT_EQ(regex.replace_all(text, "<$0>"), expected) << pattern;
    }
  }
}

TEST(AgreesWithTheNaiveMatcher, OnLookAroundAtomicGroupsAndBooleanOperators) {
  compare_at_random(naive_oracle, {FeatureSet::beyond, Syntax::perl, 14}, 50'000);
}

TEST(AgreesWithTheNaiveMatcher, OnLookAroundInLongerTexts) {
  compare_at_random(naive_oracle, {FeatureSet::beyond, Syntax::perl, 80}, 4'000);
}

TEST(AgreesWithTheNaiveMatcher, OnUnicodeWordsAndBooleanOperatorsInPosixSyntax) {
  compare_at_random(naive_oracle, {FeatureSet::beyond, Syntax::extended, 16}, 12'000);
  compare_at_random(naive_oracle, {FeatureSet::beyond, Syntax::basic, 15}, 4'000);
}

TEST(AgreesWithTheNaiveMatcher, OnBooleanOperatorsInTheCoursesSyntax) {
  compare_at_random(naive_oracle, {FeatureSet::beyond, Syntax::course, 13}, 8'000);
}

TEST(AgreesWithTheNaiveMatcher, OnBackReferences) {
  compare_at_random(naive_oracle, {FeatureSet::references, Syntax::perl, 12}, 9'000);
  compare_at_random(naive_oracle, {FeatureSet::references, Syntax::extended, 13}, 3'000);
  compare_at_random(naive_oracle, {FeatureSet::references, Syntax::basic, 14}, 3'000);
}

TEST(AgreesWithPcre2, OnBackReferencesAndTheGroupsOfLookArounds) {
  compare_at_random(pcre2_oracle, {FeatureSet::pcre2, Syntax::perl, 16}, 12'000);
  compare_at_random(pcre2_oracle, {FeatureSet::pcre2, Syntax::perl, 60}, 2'000);
}

// GNU grep leaves back-references to glibc, which is wrong on some nested repeats, and may crash or
// hang on them. Where it differs, the naive matcher decides.
TEST(AgreesWithGnuGrep, OnWhichLinesMatchBackReferences) {
  Sandbox sandbox;
  const std::size_t cases = 200 * setting("KLEENE_TEST_SCALE", 1) / slowdown;
  std::size_t agreements = 0;
  for (std::size_t seed = 0, compared = 0; compared < cases; ++seed) {
    Rng rng(seed);
    const Syntax syntax = seed % 2 == 0 ? Syntax::basic : Syntax::extended;
    const Case example = random_case(rng, {FeatureSet::references, syntax, 30});
    const Options options{.syntax = syntax,
                          .encoding = example.options.encoding,
                          .ignore_case = example.options.ignore_case,
                          .back_references = true};
    const std::string pattern = spell(example.patterns[0], options);
    if (example.options.boolean ||
        pattern.find_first_of(std::string_view("\n\0", 2)) != std::string::npos)
      continue;
    ++compared;
    std::string text;
    for (const std::string& part : example.texts) text += part + "\n";

    const Regex regex(pattern, options);
    std::string lines;
    for (const Line line : regex.lines(text)) lines += std::string(line.str()) + "\n";
    sandbox.set("LC_ALL", options.encoding == Encoding::utf8 ? "C.UTF-8" : "C");
    const std::string flags =
        std::string(syntax == Syntax::basic ? "-aG" : "-aE") + (options.ignore_case ? "i" : "");
    if (sandbox.run({"timeout", "2", "grep", flags, "-e", pattern}, text).out == lines) {
      ++agreements;
      continue;
    }
    const Answers expected =
        expected_answers(*naive_oracle(example.patterns[0], options), options, text);
    const std::optional<Difference> difference = first_difference(expected, regex, nullptr, text);
    ASSERT_FALSE(difference) << pattern << ": " << difference->question << " "
                             << difference->detail;
  }
  std::cout << agreements << " of " << cases << " agree\n";
  EXPECT_GT(agreements, cases * 3 / 4);
}

TEST(AgreesWithTheNaiveMatcher, OnListsOfStrings) {
  compare_at_random(naive_oracle, {FeatureSet::strings, Syntax::fixed, 40}, 8'000);
  compare_at_random(naive_oracle, {FeatureSet::strings, Syntax::perl, 41}, 4'000);
}

TEST(AgreesWithTheNaiveMatcher, OnListsOfStringsInLongerTexts) {
  compare_at_random(naive_oracle, {FeatureSet::strings, Syntax::fixed, 900}, 2'000);
}

struct Grammar {
  std::vector<Expression> leaves;
  std::vector<Expression> unary;  // each with a child to be replaced
  std::vector<Kind> binary;
};

// Every expression of up to `max_size` leaves and operators.
std::vector<Expression> all_expressions(const Grammar& grammar, std::size_t max_size) {
  std::vector<std::vector<Expression>> by_size{{}, grammar.leaves};
  std::vector<Expression> all = grammar.leaves;
  for (std::size_t size = 2; size <= max_size; ++size) {
    std::vector<Expression> made;
    for (const Expression& operation : grammar.unary) {
      for (const Expression& operand : by_size[size - 1]) {
        made.emplace_back(operation).children = {operand};
      }
    }
    for (const Kind kind : grammar.binary) {
      for (std::size_t left_size = 1; left_size + 1 < size; ++left_size) {
        for (const Expression& left : by_size[left_size]) {
          for (const Expression& right : by_size[size - 1 - left_size]) {
            made.push_back({.kind = kind, .children = {left, right}});
          }
        }
      }
    }
    all.insert(all.end(), made.begin(), made.end());
    by_size.push_back(std::move(made));
  }
  return all;
}

std::vector<std::string> all_strings(std::string_view letters, std::size_t max_length) {
  std::vector<std::string> strings{""};
  for (std::size_t i = 0; strings[i].size() < max_length; ++i) {
    for (const char letter : letters) strings.push_back(strings[i] + letter);
  }
  return strings;
}

bool has_keep_in_look_around(const Expression& expression) {
  const bool looks = expression.kind == Kind::look_ahead || expression.kind == Kind::look_behind;
  return looks ? contains(expression, Kind::keep)
               : std::ranges::any_of(expression.children, has_keep_in_look_around);
}

void compare_all(const Grammar& grammar, std::size_t max_size,
                 const std::vector<std::string>& texts) {
  Comparison comparison(naive_oracle, engine_variants().first(3));
  const std::vector<Expression> patterns =
      all_expressions(grammar, max_size - (is_sanitized ? 1 : 0));
  for (const Expression& pattern : patterns) {
    if (has_keep_in_look_around(pattern)) continue;
    for (const MatchOrder order : {MatchOrder::first, MatchOrder::longest}) {
      const auto difference = comparison.run({{pattern}, {.order = order, .boolean = true}, texts});
      ASSERT_FALSE(difference) << *difference;
    }
  }
  const ComparisonCounts& tally = comparison.tally();
  std::cout << patterns.size() << " patterns, " << tally.comparisons << " comparisons, "
            << tally.skipped << " left out\n";
  EXPECT_LT(tally.skipped, tally.comparisons / 2);
}

const Expression a = Expression::letter('a');
const Expression b = Expression::letter('b');
const Expression star = Expression::repeat({}, 0, Expression::unbounded);
const Expression plus = Expression::repeat({}, 1, Expression::unbounded);
const Expression maybe = Expression::repeat({}, 0, 1);
const Expression lazy_star = Expression::repeat({}, 0, Expression::unbounded, false);

TEST(EverySmallPattern, OfRepeatsAndGroupsMatchesAsDefined) {
  compare_all({{a, b, {}},
               {star, plus, maybe, lazy_star, {.kind = Kind::group}},
               {Kind::concatenation, Kind::alternation}},
              5, all_strings("ab", 3));
}

TEST(EverySmallPattern, OfAnchorsMatchesAsDefined) {
  Grammar grammar{{a, {.kind = Kind::letters, .negated = true}},
                  {star},
                  {Kind::concatenation, Kind::alternation}};
  for (const Anchor anchor : {Anchor::text_start, Anchor::text_end, Anchor::line_start,
                              Anchor::line_end, Anchor::word_boundary, Anchor::not_word_boundary}) {
    grammar.leaves.push_back({.kind = Kind::anchor, .anchor = anchor});
  }
  compare_all(grammar, 4, all_strings("a \n", 3));
}

TEST(EverySmallPattern, OfLookAroundKeepAndAtomicGroupsMatchesAsDefined) {
  compare_all({{a, b, {.kind = Kind::keep}},
               {plus,
                {.kind = Kind::atomic},
                {.kind = Kind::look_ahead},
                {.kind = Kind::look_behind, .negated = true}},
               {Kind::concatenation, Kind::alternation}},
              5, all_strings("ab", 3));
}

TEST(EverySmallPattern, OfBooleanOperatorsMatchesAsDefined) {
  compare_all({{a, b, {}},
               {star, {.kind = Kind::complement}},
               {Kind::concatenation, Kind::alternation, Kind::intersection}},
              5, all_strings("ab", 3));
}

TEST(AComparison, ReportsADifferenceForAShrunkCase) {
  const MakeOracle ignoring_case = [](const Expression& expression, const Options& /*options*/) {
    return naive_oracle(expression, {.ignore_case = true});
  };
  const Expression words{.kind = Kind::alternation,
                         .children = {Expression::word(U"xyz"), Expression::word(U"abc")}};
  const std::optional<std::string> difference =
      Comparison(ignoring_case, all_variants()).run({{words}, {}, {"xyz", "one aBc two"}});
  ASSERT_TRUE(difference);
  EXPECT_THAT(*difference, HasSubstr("is_match is false, not true"));
  EXPECT_THAT(*difference, HasSubstr("pattern: \"b\"\n  text:    \"B\""));
}

}  // namespace
}  // namespace kleene::test
