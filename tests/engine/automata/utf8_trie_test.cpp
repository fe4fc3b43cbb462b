// The byte automata of sets of characters.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "automata/utf8_trie.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail::unit_test {
namespace {

bool trie_accepts(const Utf8Trie& trie, std::string_view bytes) {
  StateId node = trie.last();
  for (const char byte : bytes) {
    const auto edges = trie.edges_of(node);
    const auto edge = std::ranges::find_if(
        edges, [&](const Edge& each) { return each.reads(static_cast<unsigned char>(byte)); });
    if (edge == edges.end()) return false;
    node = edge->target;
  }
  return node == 0;
}

// How many byte sequences the trie accepts from a node.
std::size_t count_paths(const Utf8Trie& trie, StateId node) {
  std::size_t paths = node == 0 ? 1 : 0;
  for (const Edge& edge : trie.edges_of(node))
    paths += (edge.range.last - edge.range.first + 1) * count_paths(trie, edge.target);
  return paths;
}

TEST(Utf8Trie, OfAllCharactersIsTheUsualValidator) {
  const auto trie = utf8_trie({{0, last_code_point}});
  EXPECT_EQ(trie->last() + 1, 9);  // start, end, three tails, and one each after E0, ED, F0 and F4
  EXPECT_EQ(count_paths(*trie, trie->last()), 0x110000 - 0x800);
  for (const char* valid : {"a", "é", "€", "\xF4\x8F\xBF\xBF"})
    EXPECT_TRUE(trie_accepts(*trie, valid));
  for (const char* invalid : {"\x80", "\xC0\xAF", "\xE2\x82", "\xED\xA0\x80", "\xF4\x90\x80\x80"})
    EXPECT_FALSE(trie_accepts(*trie, invalid));
}

TEST(Utf8Trie, AcceptsExactlyTheMembersOfRangesThatCrossLengths) {
  for (const Range range : {Range{0x7E, 0x81}, Range{0x7BF, 0x841}, Range{0xFFC1, 0x11001}}) {
    const auto trie = utf8_trie({range});
    EXPECT_EQ(count_paths(*trie, trie->last()), range.last - range.first + 1);
    EXPECT_LE(trie->edges.size(), max_trie_edges({range}));
    for (Symbol symbol = range.first - 1; symbol <= range.last + 1; ++symbol) {
      std::string bytes;
      append_utf8(bytes, symbol);
      ASSERT_EQ(trie_accepts(*trie, bytes), range.contains(symbol)) << symbol;
    }
  }
}

TEST(Utf8Trie, ReadsARawByteAsItIs) {
  const auto trie = utf8_trie(CharSet::of(first_raw_byte + 0xFF));
  EXPECT_TRUE(trie_accepts(*trie, "\xFF"));
  EXPECT_FALSE(trie_accepts(*trie, "ÿ"));
}

TEST(Utf8Trie, OfALargeSetIsReusedOnlyForTheSameSet) {
  const auto every_other_from = [](Symbol first) {
    std::vector<Range> ranges;
    for (Symbol symbol = first; symbol < 0x400; symbol += 2) ranges.push_back({symbol, symbol});
    return utf8_trie(CharSet(ranges));
  };
  const auto even = every_other_from(0x80);
  EXPECT_EQ(every_other_from(0x80), even);
  EXPECT_FALSE(trie_accepts(*even, "é"));  // U+E9
  EXPECT_TRUE(trie_accepts(*every_other_from(0x81), "é"));
}

}  // namespace
}  // namespace kleene::detail::unit_test
