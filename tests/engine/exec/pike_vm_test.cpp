// The matches and slots that Pike's VM finds.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "engine/exec/helpers.hpp"
#include "exec/pike_vm.hpp"

namespace kleene::detail::unit_test {
namespace {

using ::testing::ElementsAre;

Span span_by_vm(std::string_view pattern, MatchKind kind, std::string_view text) {
  Example example(pattern, text);
  PikeVm vm(example.program.nfa(), {kind});
  const SearchResult result = vm.run(example.input, example.whole_text());
  return {result.matched() ? vm.slots()[origin_slot] : nowhere, result.match};
}

TEST(PikeVm, FindsTheMatchThatItsKindPrefers) {
  using enum MatchKind;
  EXPECT_EQ(span_by_vm("a+", earliest, "xaaa"), (Span{1, 2}));
  EXPECT_EQ(span_by_vm("a+", leftmost_first, "xaaa"), (Span{1, 4}));
  EXPECT_EQ(span_by_vm("a+?", leftmost_first, "xaaa"), (Span{1, 2}));
  EXPECT_EQ(span_by_vm("a|ab", leftmost_first, "ab"), (Span{0, 1}));
  EXPECT_EQ(span_by_vm("a|ab", leftmost_longest, "ab"), (Span{0, 2}));
  EXPECT_EQ(span_by_vm("ab|bcde", leftmost_longest, "abcde"), (Span{0, 2}));
  EXPECT_EQ(span_by_vm("b|abc", leftmost_first, "abc"), (Span{0, 3}));
  EXPECT_EQ(span_by_vm("ab", leftmost_first, "ba"), (Span{nowhere, nowhere}));
}

TEST(PikeVm, TracksGroupsInItsSlots) {
  Example example("(a+)(x)?(b+)", "-aabb");
  PikeVm vm(example.program.nfa(), {MatchKind::leftmost_first}, 8);
  ASSERT_EQ(vm.run(example.input, example.whole_text()).match, 5);
  EXPECT_THAT(vm.slots(), ElementsAre(1, nowhere, 1, 3, nowhere, nowhere, 3, 5));

  PikeVm narrow(example.program.nfa(), {MatchKind::leftmost_first}, 3);
  narrow.shift_slots(5);
  ASSERT_EQ(narrow.run(example.input, example.whole_text()).match, 5);
  EXPECT_THAT(narrow.slots(), ElementsAre(1, 3, 5));
}

TEST(PikeVm, MarksEveryStartWhenItReadsBackward) {
  Example example("a+b", "xaab");
  PikeVm vm(example.program.nfa(Direction::backward), {MatchKind::all, true, Direction::backward});
  std::vector<bool> accepted(5);
  EXPECT_EQ(vm.run(example.input, {4, 0}, &accepted).match, 1);
  EXPECT_THAT(accepted, ElementsAre(false, true, true, false, false));
}

TEST(PikeVm, DoesNotReadAgainWhatIsKnownToFail) {
  const std::string text(100, 'a');
  Example example("a*b|a", text);
  PikeVm vm(example.program.nfa(), {MatchKind::leftmost_first});
  std::size_t bytes_read = 0;
  for (std::size_t from = 0; from < text.size(); ++from) {
    const SearchResult result = vm.run_next(example.input, {from, text.size()});
    ASSERT_EQ(result.match, from + 1);
    bytes_read += result.stop - from;
  }
  EXPECT_LT(bytes_read, 5 * text.size());  // separate searches would read it 50 times
}

}  // namespace
}  // namespace kleene::detail::unit_test
