// StringSet against a comparison with each string in turn.
#include "prefilter/string_set.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "support/rng.hpp"

namespace kleene::detail {
namespace {

using Indices = std::vector<std::size_t>;

Indices prefixes_in(const StringSet& set, std::string_view text) {
  Indices found;
  set.for_each_prefix(text, [&](StringSet::Index index, std::size_t length) {
    EXPECT_EQ(set[index], text.substr(0, length));
    found.push_back(index);
  });
  return found;
}

TEST(StringSet, VisitsPrefixesShortestFirstAndDuplicatesOnce) {
  const StringSet set(std::vector<std::string_view>{"abc", "a", "abd", "a", "", "abcde"});
  EXPECT_EQ(prefixes_in(set, "abcd"), (Indices{4, 1, 0}));
  EXPECT_EQ(prefixes_in(set, "x"), Indices{4});
  EXPECT_EQ(set.longest(), 5);
}

TEST(StringSet, MayBeEmpty) { EXPECT_EQ(prefixes_in(StringSet({}), "text"), Indices()); }

TEST(StringSet, AgreesWithALinearSearch) {
  test::Rng rng(1);
  std::vector<std::string> strings;
  while (strings.size() < 200) {  // each extends a prefix of an earlier one
    std::string string = strings.empty() ? "" : rng.pick(strings).substr(0, rng.below(30));
    for (std::size_t more = rng.between(1, 12); more > 0; --more)
      string += rng.one_in(2) ? 'a' : 'b';
    strings.push_back(string);
  }
  const StringSet set(std::vector<std::string_view>(strings.begin(), strings.end()));
  for (const std::string& string : strings) {
    const std::string text = string + "ab";
    Indices expected;
    for (std::size_t length = 0; length <= text.size(); ++length) {
      const auto first = std::ranges::find(strings, text.substr(0, length));
      if (first != strings.end())
        expected.push_back(static_cast<std::size_t>(first - strings.begin()));
    }
    ASSERT_EQ(prefixes_in(set, text), expected) << text;
  }
}

}  // namespace
}  // namespace kleene::detail
