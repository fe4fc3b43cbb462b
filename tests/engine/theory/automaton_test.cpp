// The public types: Letters, MoveLabel, Automaton and Footprint.
#include "engine/theory/checks.hpp"
#include "kleene/footprint.hpp"

namespace kleene::test {
namespace {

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
