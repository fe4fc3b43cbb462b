// The regular superset of a pattern with back-references: what it is, and that it is one.
#include "meta/regular_superset.hpp"

#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "engine/support/answers.hpp"
#include "engine/support/generator.hpp"
#include "exec/pike_vm.hpp"
#include "meta/compiled_pattern.hpp"
#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

// Tells whether a span of a text matches the superset of a pattern.
class Superset {
 public:
  Superset(std::string_view pattern, const Options& options, double spare_edges)
      : ast_(regular_superset(parse({&pattern, 1}, options).referring.at(0).ast, options,
                              spare_edges)),
        program_({&ast_, 1}, settings_for(options, Scope::text, false, {})) {}

  [[nodiscard]] bool matches(std::string_view text, Span span) const {
    Input input(program_);
    input.reset(text);
    return PikeVm(program_.nfa(), {MatchKind::all, true})
               .run(input, {span.begin, span.end})
               .match == span.end;
  }

 private:
  Ast ast_;
  Program program_;
};

bool superset_matches(std::string_view pattern, std::string_view text, double spare_edges = 1e6) {
  return Superset(pattern, {.back_references = true}, spare_edges).matches(text, {0, text.size()});
}

TEST(RegularSuperset, HasACopyOfTheGroupForAReference) {
  EXPECT_TRUE(superset_matches(R"((\d+)-\1)", "12-345"));
  EXPECT_FALSE(superset_matches(R"((\d+)-\1)", "12-x"));
  EXPECT_FALSE(superset_matches(R"((a)(b\1)\2)", "ababb"));
}

TEST(RegularSuperset, LeavesTheGroupsAssertionsOutOfTheCopy) {
  EXPECT_TRUE(superset_matches(R"((^a)\1)", "aa"));
  EXPECT_TRUE(superset_matches(R"((a(?=b))b\1)", "aba"));
  EXPECT_TRUE(superset_matches(R"((a++)b\1a)", "abaa"));
}

TEST(RegularSuperset, FoldsTheCopyOnlyForAReferenceThatIgnoresCase) {
  EXPECT_TRUE(superset_matches(R"((a)(?i)\1)", "aA"));
  EXPECT_FALSE(superset_matches(R"((a)(?i)\1)", "Aa"));
  EXPECT_FALSE(superset_matches(R"((a)\1)", "aA"));
  EXPECT_TRUE(superset_matches(R"((\C)(?i)\1)", "k\u212A"));
}

TEST(RegularSuperset, WidensFurtherOnceItsEdgesAreSpent) {
  EXPECT_FALSE(superset_matches(R"((a{3})\1)", "aax"));
  EXPECT_TRUE(superset_matches(R"((a{3})\1)", "aax", 0));
}

// Each window of a text makes the naive matcher show another of its matches.
TEST(RegularSuperset, MatchesWhateverARandomPatternDoes) {
  std::size_t checked = 0;
  for (std::uint64_t seed = 0; checked < 4000; ++seed) {
    test::Rng rng(seed);
    const Syntax syntax = seed % 4 == 0 ? Syntax::extended : Syntax::perl;
    const test::Case example = test::random_case(rng, {test::FeatureSet::references, syntax, 8});
    const test::Expression& expression = example.patterns[0];
    const auto oracle = test::naive_oracle(expression, example.options);
    if (!oracle || !test::contains(expression, test::Expression::Kind::reference)) continue;
    const std::string pattern = test::spell(expression, example.options);
    const Superset superset(pattern, example.options, seed % 5 == 0 ? 30 : 1e6);
    for (const std::string& text : example.texts) {
      for (std::size_t begin = 0; begin <= text.size(); ++begin) {
        for (std::size_t end = text.size(); const auto found = oracle->find(text, {begin, end});) {
          if (found->origin > begin) break;
          ASSERT_TRUE(superset.matches(text, {begin, found->end()}))
              << test::quoted(pattern) << " in " << test::quoted(text) << " at " << begin;
          ++checked;
          if (found->end() == begin) break;
          end = found->end() - 1;
        }
      }
    }
  }
}

}  // namespace
}  // namespace kleene::detail
