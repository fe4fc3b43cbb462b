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

class TermPoolTest : public testing::Test {
 protected:
  using Pool = detail::TermPool;

  Pool pool{3, 1'000'000};
  const detail::Term a = Pool::letter(0);
  const detail::Term b = Pool::letter(1);
  const detail::Term c = Pool::letter(2);
};

TEST_F(TermPoolTest, EqualTermsHaveOneNumber) {
  EXPECT_EQ(pool.sum({a, b, a}), pool.sum({b, Pool::empty_set, a}));
  EXPECT_EQ(pool.product({pool.product({a, b}), c}), pool.product({a, pool.product({b, c})}));
  EXPECT_NE(pool.product({a, b}), pool.product({b, a}));
}

TEST_F(TermPoolTest, ANodeKnowsItsLengthAndWhetherItHoldsTheEmptyWord) {
  const detail::Term loop = pool.star(pool.sum({a, b}));
  EXPECT_EQ(pool[loop].length, std::string_view("(a+b)*").size());
  EXPECT_TRUE(pool[loop].is_nullable);
  EXPECT_FALSE(pool[pool.product({loop, c})].is_nullable);
}

TEST_F(TermPoolTest, TheLawsApplyAsATermIsBuilt) {
  const detail::Term a_star = pool.star(a);
  EXPECT_EQ(pool.product({a, Pool::empty_set}), Pool::empty_set);
  EXPECT_EQ(pool.sum({Pool::empty_word, pool.product({a, a_star})}), a_star);
  EXPECT_EQ(pool.sum({a_star, pool.product({a, a})}), a_star);
  EXPECT_EQ(pool.sum({pool.product({a, b}), pool.product({a, c})}),
            pool.product({a, pool.sum({b, c})}));
  EXPECT_EQ(pool.product({a_star, pool.star(pool.product({b, a_star}))}),
            pool.star(pool.sum({a, b})));
}

TEST_F(TermPoolTest, BuildingStopsAtTheBudget) {
  EXPECT_REFUSED(budget, Pool(2, 10).product({a, b}), "too long");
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
    // Each method's result is a row of the step, and must be right even if another method wins.
    std::size_t rows = 0;
    const auto check_methods = [&](const Step& step) {
      rows += step.rows.size();
      for (const auto& row : step.rows)
        EXPECT_EQUIVALENT(parsed(row[1]), parsed(given)) << given << " " << row[0];
    };
    const std::string simple =
        simplify({given, Syntax::course, Letters("ab")}, {.on_step = check_methods});
    EXPECT_EQUIVALENT(parsed(simple), parsed(given)) << given << " became " << simple;
    EXPECT_EQ(rows, 5U);  // as given, and both methods with their results part by part
    EXPECT_LE(characters(simple), characters(given));
  });
}

}  // namespace
}  // namespace kleene::test
