// From an automaton to an expression, and the terms and laws that keep expressions short.
#include <algorithm>

#include "engine/theory/checks.hpp"
#include "theory/term_pool.hpp"

namespace kleene::test {
namespace {

std::size_t characters(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; }));
}

TEST(KleeneTheorem, ALongChainBecomesItsWord) {
  std::string word;
  for (int i = 0; i < 1000; ++i) word += "aab";
  EXPECT_EQ(to_expression(parsed(word)), word);
}

TEST(KleeneTheorem, FindsTheSmallAutomatonBehindALargeDfa) {
  EXPECT_EQ(to_expression(minimize(parsed("Σ*aΣ^3"))), "(a+b)*a(a+b)(a+b)(a+b)");
  EXPECT_REFUSED(
      limit,
      to_expression(minimize(parsed("Σ*aΣ^6")), Syntax::course, ExpressionMethod::elimination),
      "too long");
}

TEST(KleeneTheorem, AnExpressionComesBackEquivalentFromItsAutomaton) {
  for_seeds(60, [](Rng& rng) {
    const Sample sample = random_expression(rng, 4);
    const Automaton nfa = parsed(sample.expression);
    const std::string back = to_expression(nfa);
    EXPECT_EQUIVALENT(parsed(back), nfa) << sample.expression << " became " << back;
    EXPECT_LANGUAGE(parsed(back), sample.holds);
  });
}

TEST(KleeneTheorem, EachMethodAndSyntaxDescribesAnAutomatonsLanguage) {
  for_seeds(60, [](Rng& rng) {
    const Automaton nfa = random_nfa(rng, 4);
    for (const ExpressionMethod method :
         {ExpressionMethod::recurrence, ExpressionMethod::elimination}) {
      for (const Syntax syntax : {Syntax::course, Syntax::extended, Syntax::perl}) {
        const std::string text = to_expression(nfa, syntax, method);
        EXPECT_EQUIVALENT(to_automaton({text, syntax, Letters("ab")}), nfa)
            << listing(nfa) << ": " << text;
      }
    }
  });
}

TEST(KleeneTheorem, AnyClassSurvivesEachNotation) {
  const std::vector<std::string> signs = Letters("-^[]\\:.=,a bc\n\t#{ε∅+*(é\u0305").each();
  for_seeds(300, [&](Rng& rng) {
    Letters letters;
    for (std::size_t i = rng.below(4); i < 4; ++i) letters.add(Letters(rng.pick(signs)));
    const bool negated = rng.one_in(4);
    const MoveLabel label(negated ? Letters::all().without(letters) : letters);
    EXPECT_EQ(MoveLabel::parse(label.text()), std::vector{label}) << label.text();

    Automaton automaton(2);
    automaton.set_accepting(1);
    automaton.add_move({0, automaton.add_label(label), 1});
    for (const Syntax syntax : {Syntax::course, Syntax::extended, Syntax::perl}) {
      if (negated && syntax == Syntax::course) continue;
      const std::string text = to_expression(automaton, syntax, ExpressionMethod::elimination);
      EXPECT_EQUIVALENT(to_automaton({text, syntax}), automaton) << text;
    }
  });
}

TEST(Simplify, AppliesTheLawsOfTheCourse) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"a+∅+a", "a"},
      {"εa∅+bε", "b"},
      {"∅*", "ε"},
      {"ε+aa*", "a*"},
      {"ε+(ab)*ab", "(ab)*"},
      {"(a*b)*a*", "(a+b)*"},
      {"a*(ba*)*", "(a+b)*"},
      {"(a*+b*)**", "(a+b)*"},
      {"(ab)*a+a(ba)*", "(ab)*a"},
      {"abca+abcb", "abc(a+b)"},
      {"(aa)*+a(aa)*", "a*"},
      {"~~a", "a"},
      {"(a+b)^20", "(a+b)^20"},
  };
  for (const auto& [given, simple] : cases) EXPECT_EQ(simplify({given}), simple) << given;
  EXPECT_EQ(simplify({"^([0-9]|1)[0-9]*(foo|foobar|)$", Syntax::perl}), R"(\d+(foo(bar)?)?)");
}

TEST(Simplify, ASimplifiedExpressionIsEquivalentAndNoLonger) {
  for_seeds(40, [](Rng& rng) {
    const std::string given = random_expression(rng, 4, rng.one_in(4)).expression;
    // Each way is shown as a step, and must be right even where another wins.
    const auto check_methods = [&](const Step& step) {
      for (const auto& row : step.rows)
        EXPECT_EQUIVALENT(parsed(row[1]), parsed(given)) << given << " " << row[0];
    };
    const std::string simple =
        simplify({given, Syntax::course, Letters("ab")}, {.on_step = check_methods});
    EXPECT_EQUIVALENT(parsed(simple), parsed(given)) << given << " became " << simple;
    EXPECT_LE(characters(simple), characters(given));
  });
}

}  // namespace
}  // namespace kleene::test
