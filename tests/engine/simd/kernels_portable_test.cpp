// The portable kernels against known answers. kernels_test.cpp compares the vector kernels with the
// portable ones, which would not show a fault that both share.
#include <gtest/gtest.h>

#include <array>
#include <string>

#include "simd/kernels.hpp"

namespace kleene::detail {
namespace {

constexpr Word all_ones = ~Word{0};
constexpr Word top_bit = Word{1} << 63U;

TEST(PortableKernels, MarkWhereAllProbesPassAndNoticeUncleanBytes) {
  const Probes<MaskedByte> probes{
      2, {filter_context - 1, filter_context + 1}, {MaskedByte{0, '<'}, MaskedByte{0, '>'}}};
  std::string text = std::string(filter_context, ' ') + "<a> <b] <c>" + std::string(64, ' ');
  Word marks = 0;
  EXPECT_TRUE(portable_kernels().probe_bytes(probes, &text[filter_context], 1, &marks));
  EXPECT_EQ(marks, 0b10'0000'0010);
  for (const char unclean : {'\0', '\x80'}) {
    text[filter_context + 63] = unclean;
    EXPECT_FALSE(portable_kernels().probe_bytes(probes, &text[filter_context], 1, &marks));
  }
}

TEST(PortableKernels, LookAheadAndBehindAcrossWords) {
  const std::array<Word, 3> other{top_bit, 0b1000, 0b10};
  const Word also = 0b1'0000;
  Word out = 0;
  portable_kernels().look_ahead(&also, &all_ones, &other[1], 2, 1, &out);
  EXPECT_EQ(out, top_bit | 0b1'0010);
  portable_kernels().look_behind(&all_ones, &other[1], 1, &out);
  EXPECT_EQ(out, 0b1'0001);
}

TEST(PortableKernels, MatchStarReachesBackFromAGoalAndFromTheEnd) {
  const std::array<Word, 2> goal{0b1'0000, 0b10};
  const std::array<Word, 2> run{top_bit | 0b1101, top_bit | 0b1};
  std::array<Word, 2> out{};
  portable_kernels().match_star(goal.data(), run.data(), 2, out.data());
  EXPECT_EQ(out, (std::array<Word, 2>{top_bit | 0b1'1100, top_bit | 0b11}));
}

TEST(PortableKernels, TellWhichWordsAreNotZero) {
  const std::array<Word, 4> bitmap{5, 0, top_bit, 1};
  EXPECT_EQ(portable_kernels().nonzero_words(bitmap.data(), 3), 0b101);
}

TEST(PortableKernels, FindTheLineAroundAPosition) {
  const auto line_at = [](std::size_t position) {
    return portable_kernels().line_around("ab\ncd\nef", position, '\n');
  };
  EXPECT_EQ(line_at(2), (Span{0, 3}));
  EXPECT_EQ(line_at(3), (Span{3, 6}));
  EXPECT_EQ(line_at(8), (Span{6, 8}));
}

TEST(PortableKernels, ShuffleStopsBeforeTheStrideWithTheTrap) {
  ShuffleMoves moves{};  // counts `a` modulo 15, and traps on `!`
  for (unsigned state = 0; state < ShuffleMoves::trap; ++state) {
    moves.by_byte['a'][state] = static_cast<std::uint8_t>((state + 1) % ShuffleMoves::trap);
  }
  moves.by_byte['a'].back() = ShuffleMoves::trap;
  moves.by_byte['!'].fill(ShuffleMoves::trap);
  std::uint8_t state = 0;
  EXPECT_EQ(portable_kernels().shuffle(moves, "aaaaaaaaaaa!aaaaaaaaaaaa", state), 8);
  EXPECT_EQ(state, 8);
}

}  // namespace
}  // namespace kleene::detail
