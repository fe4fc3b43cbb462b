// The library's face: its types, its edge cases and its refusals.
#include <gmock/gmock.h>

#include "engine/theory/oracle.hpp"
#include "kleene/footprint.hpp"

namespace kleene::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string refusal(ErrorKind kind, const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), kind) << error.what();
    return std::string(error.message());
  }
  return "no error";
}

#define EXPECT_REFUSED(kind, expression, words) \
  EXPECT_THAT(refusal(ErrorKind::kind, [&] { static_cast<void>(expression); }), HasSubstr(words))

TEST(Letters, MergeIntoRangesAndLeaveOutSurrogates) {
  Letters letters("dab");
  EXPECT_EQ(letters.ranges().size(), 2U);
  letters.add({'c', 'c'});
  EXPECT_THAT(letters.ranges(), ElementsAre(Letters::Range{'a', 'd'}));
  EXPECT_THAT(letters.without(Letters("bc")).each(), ElementsAre("a", "d"));
  EXPECT_EQ(Letters::all().size(), 0x110000U - 0x800U);
  EXPECT_REFUSED(syntax, Letters("\xFF"), "UTF-8");
}

TEST(MoveLabel, ReadsListsWordsClassesAndEscapes) {
  EXPECT_THAT(MoveLabel::parse(R"(ε,ab,[0-2x],\,,\ε,\s\x{E9})"),
              ElementsAre(MoveLabel(), MoveLabel("ab"), MoveLabel(Letters("012x")), MoveLabel(","),
                          MoveLabel("ε"), MoveLabel(" é")));
  EXPECT_REFUSED(syntax, MoveLabel::parse("a,,b"), "missing");
  EXPECT_REFUSED(syntax, MoveLabel::parse("[a"), "unmatched");
  EXPECT_REFUSED(syntax, MoveLabel::parse("[b-a]"), "ends before");
  EXPECT_REFUSED(syntax, MoveLabel::parse("[ab]c"), "by itself");
  EXPECT_REFUSED(syntax, MoveLabel::parse("\\q"), "unknown escape");
  EXPECT_REFUSED(syntax, MoveLabel::parse("\\x{D800}"), "Unicode character");
}

TEST(Automaton, GivesEachStateANameOfItsOwn) {
  const Automaton automaton(std::vector<std::string>{"p", "p", "p_2", "p"});
  EXPECT_THAT(
      (std::vector{automaton.name(0), automaton.name(1), automaton.name(2), automaton.name(3)}),
      ElementsAre("p", "p_3", "p_2", "p_4"));
}

TEST(Automaton, RefusesStatesAndLabelsThatItDoesNotHave) {
  Automaton automaton(2);
  EXPECT_THROW(automaton.set_start(2), std::out_of_range);
  EXPECT_THROW(automaton.add_move({0, 0, 1}), std::out_of_range);
  EXPECT_THROW(automaton.add_move({0, automaton.add_label({}), 2}), std::out_of_range);
  EXPECT_REFUSED(syntax, Automaton(0), "at least one state");
}

TEST(Automaton, ANarrowerAlphabetCutsClassesButNotLetters) {
  Automaton automaton = to_automaton({"x[^x]", Syntax::perl});
  automaton.set_alphabet(Letters("xyz"));
  EXPECT_THAT(list_words(automaton, 9).first, ElementsAre("xy", "xz"));
  EXPECT_REFUSED(syntax, automaton.set_alphabet(Letters("yz")), "x is not in the alphabet");
}

TEST(Expression, SigmaNamesNoLetterButAClassDoes) {
  EXPECT_EQ(letters_of({"Σ*a~b"}), Letters("ab"));
  EXPECT_EQ(letters_of({"[b-d]x", Syntax::extended}), Letters("bcdx"));
  EXPECT_REFUSED(syntax, parsed("abc"), "c is not in the alphabet");
  EXPECT_REFUSED(unsupported, to_automaton({"a(?=b)", Syntax::perl}), "look-around");
}

TEST(Expression, AUnicodeClassIsOneColumn) {
  const Automaton minimal = minimize(to_automaton({R"(\p{L}+\d)", Syntax::perl}));
  EXPECT_EQ(minimal.moves().size(), 4U * 2);
  EXPECT_TRUE(accepts(minimal, "Жé漢7"));
  EXPECT_EQ(separating_word(minimal, to_automaton({R"([a-zA-Z]+\d)", Syntax::perl})), "ª0");
}

TEST(Expression, PosixWordBoundariesKnowAllLetters) {
  const Automaton automaton = to_automaton({R"(a\>.)", Syntax::extended});
  EXPECT_TRUE(accepts(automaton, "a€"));
  EXPECT_FALSE(accepts(automaton, "aé"));
}

TEST(Expression, AnEmptyAlphabetHasOneWord) {
  const Automaton nothing = to_automaton({"∅"});
  EXPECT_EQ(minimize(nothing, Minimizer::table).size(), 1U);
  EXPECT_EQ(to_expression(complement(nothing)), "ε");
  EXPECT_EQ(to_expression(nothing), "∅");
  EXPECT_EQ(list_words(star(nothing), 5).total, 1U);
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

TEST(Kleene, ALongChainBecomesItsWord) {
  std::string word;
  for (int i = 0; i < 1000; ++i) word += "aab";
  EXPECT_EQ(to_expression(parsed(word)), word);
}

TEST(Kleene, FindsTheSmallAutomatonBehindALargeDfa) {
  EXPECT_EQ(to_expression(minimize(parsed("Σ*aΣ^3"))), "(a+b)*a(a+b)(a+b)(a+b)");
  EXPECT_REFUSED(
      limit,
      to_expression(minimize(parsed("Σ*aΣ^6")), Syntax::course, ExpressionMethod::elimination),
      "too long");
}

TEST(Words, AHugeFiniteLanguageHasNoTotal) {
  EXPECT_EQ(list_words(parsed("Σ^63"), 0).total, std::uint64_t{1} << 63U);
  const WordList list = list_words(parsed("Σ^70"), 1);
  EXPECT_TRUE(list.is_finite);
  EXPECT_EQ(list.total, std::nullopt);
  EXPECT_THAT(list.first, ElementsAre(std::string(70, 'a')));
}

TEST(Work, EachConstructionKeepsToTheBudget) {
  const Work small{.max_states = 100};
  const Automaton nfa = parsed("Σ*aΣ^9");
  EXPECT_REFUSED(budget, determinize(nfa, small), "100 states");
  EXPECT_REFUSED(budget, minimize(nfa, Minimizer::hopcroft, small), "100 states");
  EXPECT_REFUSED(budget, complement(nfa, small), "100 states");
  EXPECT_REFUSED(budget, intersect(parsed("(a^11)*"), parsed("(a^13)*"), small), "100 states");
  EXPECT_REFUSED(budget, to_automaton({"a^200"}, small), "100 states");
  EXPECT_REFUSED(budget, to_automaton({"~(Σ*aΣ^9b)"}, small), "budget");
  EXPECT_EQ(minimize(nfa, Minimizer::hopcroft, {.max_states = 1024}).size(), 1024U);
}

TEST(Names, AHugeOneIsKeptWholeButCutShortInASet) {
  std::string huge = "x";
  for (int i = 0; i < 2000; ++i) huge += "é";
  const Automaton named(std::vector{huge});
  EXPECT_EQ(minimize(named).name(0), huge);
  EXPECT_EQ(remove_epsilon(named).name(0), huge);
  EXPECT_EQ(determinize(named).name(0), "{" + huge.substr(0, 999) + "…}");
}

TEST(Names, AHugeSetIsCutShort) {
  Automaton fan(5000);
  const std::uint32_t epsilon = fan.add_label({});
  for (Automaton::State state = 1; state < fan.size(); ++state) fan.add_move({0, epsilon, state});
  const std::string name = determinize(fan).name(0);
  EXPECT_THAT(name, testing::EndsWith(",…}"));
  EXPECT_LT(name.size(), 17'000U);
}

TEST(Steps, AHugeTableIsCutShortAndItsDfaIsNot) {
  Automaton ring(std::vector(900, std::string(900, 'x')));
  for (char32_t letter = '0'; letter < '0' + 50; ++letter) {
    Letters one;
    one.add({letter, letter});
    const std::uint32_t label = ring.add_label(MoveLabel(one));
    for (Automaton::State state = 0; state < ring.size(); ++state)
      ring.add_move({state, label, (state + letter) % ring.size()});
  }
  Step table;
  EXPECT_EQ(determinize(ring, {.on_step = [&](const Step& step) { table = step; }}).size(), 900U);
  // A row has 50 cells of nearly 1,000 bytes, and the table 32 MiB.
  ASSERT_THAT(table.rows.size(), testing::AllOf(testing::Gt(680U), testing::Lt(750U)));
  EXPECT_THAT(table.rows.back(), ElementsAre("…"));
}

TEST(Work, AnEarlyWitnessNeedsNoWholeProduct) {
  EXPECT_EQ(separating_word(parsed("(a^11)*"), parsed("(a^13)*"), {.max_states = 50}),
            std::string(11, 'a'));
}

TEST(Work, HearsOfProgress) {
  std::size_t last_count = 0;
  static_cast<void>(determinize(parsed("Σ*aΣ^9"),
                                {.on_progress = [&](std::size_t count) { last_count = count; }}));
  EXPECT_GE(last_count, 1024U);
}

TEST(Footprint, ALazyDfaHasOnlyTheStatesThatTheTextNeeds) {
  const auto states = [](Engine engine, std::string_view text) {
    const Footprint size = footprint(Regex("a[ab]{7}c", {.engine = engine}), text);
    EXPECT_EQ(size.engine, engine);
    EXPECT_GT(size.bytes, size.states);
    return size.states;
  };
  EXPECT_LT(states(Engine::nfa, "x"), 20U);
  EXPECT_LT(states(Engine::lazy, "x"), states(Engine::lazy, "x\nabaabba\n"));
  EXPECT_LT(states(Engine::lazy, "x\nabaabba\n"), 20U);
  EXPECT_GE(states(Engine::dfa, "x"), 256U);
}

}  // namespace
}  // namespace kleene::test
