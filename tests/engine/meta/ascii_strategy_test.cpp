// Short ASCII texts are searched by a strategy without the pattern's large classes.
#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "automata/thompson.hpp"
#include "engine/support/generator.hpp"
#include "kleene/regex.hpp"
#include "meta/compiled_pattern.hpp"
#include "syntax/parse.hpp"

namespace kleene::test {
namespace {

constexpr Options for_lines{.syntax = Syntax::extended, .within_lines = true};

std::vector<std::string_view> matching_lines(const Regex& regex, std::string_view text) {
  std::vector<std::string_view> lines;
  for (const Line& line : regex.lines(text)) lines.push_back(line.str());
  return lines;
}

TEST(AsciiStrategy, ServesOnlyShortAsciiTextAndLargeClasses) {
  const auto is_used = [](std::string_view pattern, std::string_view text) {
    const detail::CompiledPattern compiled({&pattern, 1}, for_lines);
    return &compiled.line_strategy(text) != &compiled.locate_strategy(detail::Scope::lines);
  };
  EXPECT_TRUE(is_used("\\w+=", "a=1"));
  EXPECT_FALSE(is_used("\\w+=", "é=1"));
  EXPECT_FALSE(is_used("\\w+=", std::string(100'000, 'a')));
  EXPECT_FALSE(is_used("[a-z]+=", "a=1"));
}

TEST(AsciiStrategy, FindsTheLinesThatTheWholePatternDoes) {
  Rng rng(1);
  std::size_t found = 0;
  for (const char* pattern : {R"(\w+=[0-9])", R"(^\W*$)", R"(\b[[:alpha:]]{2}\b)", R"(\w.é|K\w)",
                              "[^[:upper:]]=", R"(é\w)", R"(^(\w|é)*$)"}) {
    Options options = for_lines;
    options.ignore_case = rng.one_in(2);
    const Regex regex(pattern, options);
    options.engine = Engine::nfa;
    const Regex reference(pattern, options);
    const std::vector<std::string> pieces{"a", "K", "k", "=", "1", " ", "\n", "\n", "é", "K"};
    for (int round = 0; round < 200; ++round) {
      const std::size_t kinds = pieces.size() - (rng.one_in(3) ? 0 : 2);
      std::string text;
      while (text.size() < 40) text += pieces[rng.below(kinds)];
      const std::vector<std::string_view> expected = matching_lines(reference, text);
      ASSERT_EQ(matching_lines(regex, text), expected) << pattern << " in " << text;
      found += expected.size();
    }
  }
  EXPECT_GT(found, 1000);
}

TEST(AsciiStrategy, DoesNotPutOffARefusal) {
  EXPECT_THROW(Regex(R"((\w{1000}){100})", for_lines), Error);
}

TEST(MostEdges, AreNeverFewerThanAreBuilt) {
  std::size_t bounded = 0;
  for (std::size_t seed = 0; seed < 500; ++seed) {
    Rng rng(seed);
    const Case drawn =
        random_case(rng, {.repertoire = seed % 2 == 0 ? FeatureSet::re2 : FeatureSet::beyond});
    const std::string pattern = spell(drawn.patterns.front(), drawn.options);
    const std::string_view view = pattern;
    const detail::Ast ast = detail::parse({&view, 1}, drawn.options).ast;
    if (std::isinf(max_edge_count(ast))) continue;
    ++bounded;
    const detail::Nfa nfa = thompson(ast, {.as_utf8 = true, .captures = true}).nfa;
    ASSERT_LE(static_cast<double>(nfa.all_edges().size()), max_edge_count(ast)) << pattern;
  }
  EXPECT_GT(bounded, 250);
}

}  // namespace
}  // namespace kleene::test
