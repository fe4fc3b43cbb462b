// \X against the boundary rules of UAX #29, which define the same clusters in another way.
#include <gtest/gtest.h>

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "engine/support/expression.hpp"
#include "engine/syntax/examples.hpp"
#include "kleene/regex.hpp"
#include "support/rng.hpp"

namespace kleene::test {
namespace {

// One character of each kind that the rules tell apart.
enum class Gcb : char32_t {
  cr = '\r',
  lf = '\n',
  control = '\t',
  extend = 0x0301,
  zwj = 0x200D,
  spacing_mark = 0x0903,
  prepend = 0x0600,
  indicator = 0x1F1E6,
  pictograph = 0x1F680,
  l = 0x1100,
  v = 0x1161,
  t = 0x11A8,
  lv = 0xAC00,
  lvt = 0xAC01,
  other = 'a',
};

// Whether a cluster ends between the last of `before` and `next`.
bool is_cluster_boundary(std::vector<Gcb> before, Gcb next) {
  using enum Gcb;
  const auto take = [&](Gcb kind) {
    const bool taken = !before.empty() && before.back() == kind;
    if (taken) before.pop_back();
    return taken;
  };
  const Gcb last = before.back();
  if (last == cr && next == lf) return false;                                            // GB3
  if (last == cr || last == lf || last == control) return true;                          // GB4
  if (next == cr || next == lf || next == control) return true;                          // GB5
  if (last == l && (next == l || next == v || next == lv || next == lvt)) return false;  // GB6
  if ((last == lv || last == v) && (next == v || next == t)) return false;               // GB7
  if ((last == lvt || last == t) && next == t) return false;                             // GB8
  if (next == extend || next == zwj || next == spacing_mark || last == prepend)
    return false;                         // GB9
  if (next == pictograph && take(zwj)) {  // GB11
    while (take(extend)) continue;
    return !take(pictograph);
  }
  bool pair_is_open = false;  // GB12 and GB13
  while (next == indicator && take(indicator)) pair_is_open = !pair_is_open;
  return !pair_is_open;
}

TEST(GraphemeClusters, EndWhereTheBoundaryRulesSayAndNowhereElse) {
  using enum Gcb;
  constexpr std::array kinds{cr,         lf, control, extend, zwj, spacing_mark, prepend, indicator,
                             pictograph, l,  v,       t,      lv,  lvt,          other};
  const Regex cluster(R"(\X)");
  const Regex two_clusters(R"(\X\X)");
  Rng rng(1);
  for (int round = 0; round < 4'000; ++round) {
    // Few kinds at a time, or long emoji sequences would hardly come up.
    std::vector<Gcb> alphabet{rng.pick(kinds), rng.pick(kinds), rng.pick(kinds)};
    if (rng.one_in(4)) alphabet = {pictograph, zwj, extend, rng.pick(kinds)};
    std::vector<Gcb> letters;
    std::string text;
    std::string expected;
    std::size_t clusters = 1;
    for (std::size_t left = rng.between(1, 7); left > 0; --left) {
      const Gcb next = rng.pick(alphabet);
      if (!letters.empty() && is_cluster_boundary(letters, next)) {
        expected += '|';
        ++clusters;
      }
      letters.push_back(next);
      const std::string spelled = encoded(static_cast<char32_t>(next), Encoding::utf8);
      text += spelled;
      expected += spelled;
    }
    ASSERT_EQ(cluster.replace_all(text, "$0|"), expected + '|');
    // A full match tries every way to end a cluster, and there must be only one.
    ASSERT_EQ(cluster.full_match(text), clusters == 1) << expected;
    ASSERT_EQ(two_clusters.full_match(text), clusters == 2) << expected;
  }
}

TEST(GraphemeClusters, AreWhatAReaderTakesForCharacters) {
  expect_matches({}, {{R"(\X)", "‹e\u0301›‹🇩🇪›‹🇫🇷›‹👍🏽›‹👩\u200D🚀›‹🚀›‹한›‹\r\n›"},
                      {R"(^\X{2}$)", "‹e\u0301\u0302a›"},
                      {R"(\X\pM)", "e\u0301"},
                      {R"(\X++!|(?<=^\X)b)", "e\u0301‹b›"},
                      {R"(\X)", "‹a›\xFF‹b›"}});
  expect_matches({.encoding = Encoding::bytes}, {{R"(\X)", "‹e›‹\xCC›‹\x81›‹\r\n›"}});
}

}  // namespace
}  // namespace kleene::test
