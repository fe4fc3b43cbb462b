// The deepest patterns of every kind, compiled, searched and destroyed on a thread with a stack of
// 128 KiB, which is musl's default. An overflow kills the test.
#include <gtest/gtest.h>
#include <pthread.h>

#include <functional>
#include <string>
#include <string_view>

#include "api/access.hpp"
#include "kleene/automaton.hpp"
#include "kleene/regex.hpp"
#include "kleene/regex_set.hpp"
#include "kleene/stream_matcher.hpp"
#include "syntax/print.hpp"

namespace kleene::test {
namespace {

void on_small_stack(std::function<void()> work) {
  const auto run = [](void* argument) -> void* {
    EXPECT_NO_THROW((*static_cast<std::function<void()>*>(argument))());
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_t thread{};
  ASSERT_EQ(pthread_attr_init(&attributes), 0);
  ASSERT_EQ(pthread_attr_setstacksize(&attributes, std::size_t{128} << 10U), 0);
  ASSERT_EQ(pthread_create(&thread, &attributes, run, &work), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

std::string wrapped(std::string_view open, std::string_view core, std::string_view close,
                    std::size_t levels = 1000) {
  std::string pattern;
  for (std::size_t level = 0; level < levels; ++level) pattern += open;
  pattern += core;
  for (std::size_t level = 0; level < levels; ++level) pattern += close;
  return pattern;
}

// Takes the pattern through every kind of search, on the PikeVM and on the DFA behind prefilters.
// `text` must hold one match, which is `match`.
void expect_found(const std::string& pattern, Options options, std::string_view text,
                  std::string_view match) {
  using enum detail::PrefilterKind;
  const auto search = [&](Engine engine, std::optional<detail::PrefilterKind> prefilter) {
    options.engine = engine;
    const std::string_view view = pattern;
    const Regex regex =
        detail::PrivateAccess::regex({&view, 1}, options, {.forced_prefilter = prefilter});
    EXPECT_TRUE(regex.is_match(text)) << pattern.substr(0, 30);
    EXPECT_EQ(regex.captures(text).value()[0], match) << pattern.substr(0, 30);
    EXPECT_EQ(std::ranges::distance(regex.lines(text)), 1);
    if (!prefilter) {
      EXPECT_EQ(regex.full_match(text), text == match);
    }
  };
  on_small_stack([&] {
    search(Engine::nfa, std::nullopt);
    for (const auto prefilter : {packed_bytes, bitstream}) search(Engine::automatic, prefilter);
  });
}

TEST(OnASmallStack, GroupsNestInEverySyntax) {
  expect_found(wrapped("(b|c", "a", ")+"), {}, "xcb", "cb");
  expect_found(wrapped("(b|c", "a", ")+"), {.syntax = Syntax::extended}, "xcb", "cb");
  expect_found(wrapped(R"(\(b\|c)", "a", R"(\)\+)"), {.syntax = Syntax::basic}, "xcb", "cb");
  expect_found(wrapped("(b+c", "a", ")^+"), {.syntax = Syntax::course}, "xcb", "cb");
  expect_found(wrapped("(", "ab", ")"), {}, "xab", "ab");
  expect_found(wrapped("(?:", "^a", "){1,}?"), {}, "ab", "a");
  expect_found(wrapped("(", R"(\w)", ")"), {.unicode_classes = true, .within_lines = true}, " a",
               "a");
  expect_found(wrapped("(?:b|d|e|f|g|h|i|c", "a", ")"), {}, "xcb", "cb");
}

TEST(OnASmallStack, RepeatsPileUp) {
  expect_found(wrapped("", "a", "+", 4000), {.syntax = Syntax::extended}, "xaa", "aa");
  expect_found(wrapped("", "a", "*", 4000) + "b", {.syntax = Syntax::extended}, "xaab", "aab");
}

TEST(OnASmallStack, BooleanOperatorsNest) {
  on_small_stack([] {
    EXPECT_EQ(
        Regex(wrapped("", "a", "\u0305", 4000), {.syntax = Syntax::course}).find("xa")->begin(),
        1U);
    EXPECT_TRUE(Regex(wrapped("~", "a", ""), {.syntax = Syntax::course}).full_match("a"));
    EXPECT_TRUE(Regex(wrapped("(.&", "a", ")"), {.boolean = true}).full_match("a"));
  });
}

TEST(OnASmallStack, LookAroundsNest) {
  expect_found(wrapped("(?=", "a", ")") + ".", {}, "ba", "a");
  expect_found(wrapped("(?!", "a", ")") + ".", {}, "ba", "a");
  expect_found(wrapped("(?<=", "a", ")") + ".", {}, "bac", "c");
  expect_found(wrapped("(?=.(?<!", "a", "))", 500) + ".", {}, "ba", "a");
  on_small_stack([] {
    const Regex regex(wrapped("(?=(", "ab", "))", 500));
    EXPECT_EQ(regex.captures("xab").value()[500], "ab");
  });
}

TEST(OnASmallStack, AtomicGroupsAndConditionalsNest) {
  expect_found(wrapped("(?>", "a+", ")", 10), {}, "baa", "aa");  // each level doubles the tree
  expect_found(wrapped("(?>(", "ab", "))", 300), {}, "xab", "ab");
  expect_found("(?>" + wrapped("(", "a|b", ")", 999) + ")", {}, "xb", "b");
  expect_found(wrapped("(?(?=a)", "a", "|b)", 999), {}, "xa", "a");
}

TEST(OnASmallStack, BackReferencesNest) {
  const Options options{.back_references = true};
  expect_found(wrapped("(", "[ab]", ")") + R"(\1\g{1000})", options, "abbb", "bbb");
  expect_found("(.)" + wrapped("(b|c", R"(\1)", ")+"), options, "xcb", "xcb");
  expect_found("(.)" + wrapped("(?=", R"(\1)", ")"), options, "abb", "b");
  expect_found("(.)" + wrapped("(?<=", R"(\1\1)", ")"), options, "abb", "b");
  expect_found("(.)" + wrapped("(?>", R"(\1)", ")", 900), options, "abb", "bb");
}

TEST(OnASmallStack, SetsStreamsAndExplanationsWork) {
  on_small_stack([] {
    const std::string pattern = wrapped("(b|c", "a", ")+");
    EXPECT_EQ(RegexSet({"x", pattern}).matches("cb"), std::vector<std::size_t>{1});
    StreamMatcher stream{Regex(pattern)};
    EXPECT_TRUE(stream.feed("cb "));
    EXPECT_NE(Regex(wrapped("(c", "a", ")+", 200)).explain("cca"), "");
  });
}

TEST(OnASmallStack, TreesAreCopiedComparedAndPrinted) {
  on_small_stack([] {
    const std::string pattern = wrapped("(b+c", "a", ")*");
    const std::string_view view = pattern;
    const detail::Ast tree = detail::parse({&view, 1}, {.syntax = Syntax::course}).ast;
    detail::Ast copy;
    copy = tree;
    EXPECT_TRUE(copy == tree);
    EXPECT_EQ(detail::print(copy, Syntax::course), pattern);
  });
}

TEST(OnASmallStack, ExpressionsBecomeAutomataAndAreSimplified) {
  on_small_stack([] {
    const kleene::Expression deep{.text = wrapped("(b+c", "a", ")*")};
    EXPECT_TRUE(accepts(to_automaton(deep), "cb"));
    EXPECT_EQ(simplify({.text = wrapped("(", "a", ")*")}), "a*");
    EXPECT_NE(simplify({.text = wrapped("(b+c", "a", ")*", 330)}, {.max_states = 500}), "");
  });
}

TEST(OnASmallStack, APatternThatIsTooDeepIsRefused) {
  on_small_stack([] {
    for (const Syntax syntax : {Syntax::perl, Syntax::extended, Syntax::course})
      EXPECT_EQ(Regex::compile(wrapped("(", "a", ")", 1001), {.syntax = syntax}).error().kind(),
                ErrorKind::limit);
  });
}

}  // namespace
}  // namespace kleene::test
