// The candidates of each kind of prefilter, with each set of kernels that this processor can run.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/prefilter/helpers.hpp"
#include "prefilter/bitstream_compiler.hpp"
#include "prefilter/packed_bytes_filter.hpp"
#include "prefilter/pair_filter.hpp"
#include "prefilter/qgram_filter.hpp"

namespace kleene::detail {
namespace {

std::unique_ptr<const Prefilter> filter_for_byte(std::uint8_t byte, const Kernels& kernels) {
  return std::make_unique<PackedBytesFilter<MaskedByte>>(
      Probes<MaskedByte>{1, {filter_context}, {MaskedByte{0, byte}}}, kernels);
}

void expect_bitstream_marks(std::string_view pattern, std::string_view text,
                            const Positions& expected, double share = 1) {
  const BitstreamPrograms programs{compile_bitstream(bytes_of(pattern), share).value(),
                                   compile_bitstream(bytes_of(pattern, Repertoire::ascii), share)};
  for (const Kernels* kernels : available_kernels()) {
    EXPECT_EQ(candidates_of(BitstreamFilter(programs, true, *kernels), text), expected)
        << pattern << " with " << kernels->name;
  }
}

TEST(PackedBytesFilter, NeedsAllProbesToPassInTheSameBucket) {
  Probes<NibbleTables> probes{2, {filter_context, filter_context + 2}};  // `a.b` and `x.y`
  probes.tests[0].add(ByteSet::of('a'), 0);
  probes.tests[1].add(ByteSet::of('b'), 0);
  probes.tests[0].add(ByteSet::of('x'), 1);
  probes.tests[1].add(ByteSet::of('y'), 1);
  for (const Kernels* kernels : available_kernels()) {
    EXPECT_EQ(candidates_of(PackedBytesFilter(probes, *kernels), "a-b a-y x-b x-y"),
              (Positions{0, 12}));
  }
}

TEST(PairFilter, KeepsACandidateOnlyIfTheSecondPartFollowsInItsLine) {
  for (const Kernels* kernels : available_kernels()) {
    const PairFilter filter(filter_for_byte('a', *kernels), ~ByteSet::of('\n'),
                            filter_for_byte('b', *kernels), *kernels);
    EXPECT_EQ(candidates_of(filter, "a..b\nb..a\na\nb\n.ab"), (Positions{0, 15}));
    // The second part is beyond the words that the filter looks at.
    EXPECT_EQ(candidates_of(filter, "a" + std::string(20'000, '.') + "b"), Positions{0});
  }
}

TEST(BitstreamFilter, MarksTheStartsOfRuns) {
  expect_bitstream_marks("[0-9]{3}", "12 345 6789", {3, 7, 8});
  expect_bitstream_marks("a{100}", "b" + std::string(101, 'a'), {1, 2});
}

TEST(BitstreamFilter, FollowsChoicesLoopsAndAssertions) {
  expect_bitstream_marks("(ab|c)d", "abd cd ad", {0, 4});
  expect_bitstream_marks("<[a-z]*>", "<> <abc> <a1>", {0, 3});
  expect_bitstream_marks("^ab?$", "a\nab\nabb\nba\na", {0, 2, 12});
}

TEST(BitstreamFilter, TestsOnlyItsShareOfThePattern) {
  expect_bitstream_marks("abcd", "abxx axcd", {0}, 0.5);
}

TEST(BitstreamFilter, LeavesTheAsciiProgramAtTheFirstOtherByte) {
  expect_bitstream_marks("<.>", "<a>" + std::string(20'000, ' ') + "<é>", {0, 20'003});
}

// Hashes may collide, so these ask for every occurrence, and for few other candidates.
void expect_qgram_marks(const std::vector<std::string_view>& strings, bool ignore_case,
                        const std::vector<std::string_view>& occurrences) {
  std::string text;
  Positions starts;
  for (std::size_t padding = 20; padding < 28; ++padding) {  // every position of a stride
    for (const std::string_view occurrence : occurrences) {
      text.append(padding, '.');
      starts.push_back(text.size());
      text += occurrence;
    }
  }
  const Positions found = candidates_of(QGramFilter(strings, ignore_case), text);
  EXPECT_THAT(found, ::testing::IsSupersetOf(starts));
  EXPECT_LT(found.size(), 2 * starts.size());
}

TEST(QGramFilter, FindsLongStringsAtEveryPositionOfAStride) {
  expect_qgram_marks({"connection reset", "permission denied"}, false, {"permission denied"});
}

TEST(QGramFilter, FindsShortStringsAmongLongOnes) {
  expect_qgram_marks({"", "ok", "permission denied"}, false, {"ok", "permission denied"});
}

TEST(QGramFilter, FindsStringsWithACommonPrefix) {
  expect_qgram_marks({"https://a.example", "https://b.example"}, false, {"https://b.example"});
}

TEST(QGramFilter, CanIgnoreCase) {
  expect_qgram_marks({"timeout", "refused"}, true, {"TimeOut", "REFUSED"});
}

}  // namespace
}  // namespace kleene::detail
