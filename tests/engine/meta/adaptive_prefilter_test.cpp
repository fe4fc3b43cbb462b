// When AdaptivePrefilter takes up a prefilter, which regions it proposes, and when it gives up.
#include "meta/adaptive_prefilter.hpp"

#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

using RegionKind = SearchRegion::Kind;

// The costs are those of 32-byte vectors on every machine.
Kernels priced_as_avx2() {
  Kernels kernels = best_kernels();
  kernels.vectors_per_word = 2;
  return kernels;
}

struct PrefilterRig {
  explicit PrefilterRig(std::string_view pattern, bool may_filter = true)
      : ast(parse({&pattern, 1}, {}).ast), settings{.filter = may_filter} {}

  Ast ast;
  Settings settings;
  Kernels kernels = priced_as_avx2();
  SharedPrefilterAnalysis shared{ast, settings, {.kernels = &kernels}};
  AdaptivePrefilter prefilter{shared, cost::dfa_per_byte};
};

constexpr std::size_t long_text = 200'000;

TEST(AdaptivePrefilter, SearchesAShortTextUnfiltered) {
  PrefilterRig rig("needle");
  rig.prefilter.reset("hay needle");
  const SearchRegion region = rig.prefilter.next(0);
  EXPECT_EQ(region.kind, RegionKind::unfiltered);
  EXPECT_EQ(region.until, 10);
}

TEST(AdaptivePrefilter, PlansOnceManyShortTextsHaveCostEnough) {
  PrefilterRig rig("needle");
  const std::string text(1000, '.');
  int unfiltered_texts = 0;
  for (; unfiltered_texts < 1000; ++unfiltered_texts) {
    rig.prefilter.reset(text);
    const SearchRegion region = rig.prefilter.next(0);
    if (region.kind == RegionKind::none) break;
    rig.prefilter.report(region, {nowhere, region.until});
  }
  // About 53 texts take as long as planning, and 16 more fill the sample.
  EXPECT_GT(unfiltered_texts, 60);
  EXPECT_LT(unfiltered_texts, 80);
}

TEST(AdaptivePrefilter, ProposesTheExactStartOfALiteralInALongText) {
  PrefilterRig rig("needle");
  const std::string text = std::string(long_text, '.') + "needle" + std::string(100, '.');
  rig.prefilter.reset(text);
  const SearchRegion region = rig.prefilter.next(0);
  EXPECT_EQ(region.kind, RegionKind::exact);
  EXPECT_EQ(region.from, long_text);
  EXPECT_EQ(rig.prefilter.next(long_text + 6).kind, RegionKind::none);
}

TEST(AdaptivePrefilter, WalksBackOverAPrefixOfVaryingLength) {
  PrefilterRig rig("[0-9]+[a-z]*@@@@");
  const std::string text = std::string(long_text, '.') + "123ab@@@@";
  rig.prefilter.reset(text);
  const SearchRegion region = rig.prefilter.next(0);
  EXPECT_EQ(region.kind, RegionKind::around);
  EXPECT_EQ(region.from, long_text);
  EXPECT_EQ(region.until, long_text + 5);
}

TEST(AdaptivePrefilter, DropsAPrefilterWhoseFalseCandidatesCostMoreThanItSaves) {
  PrefilterRig rig("aaaa");
  const std::string text(long_text, 'a');
  rig.prefilter.reset(text);
  std::size_t from = 0;
  for (; from < text.size(); ++from) {
    const SearchRegion region = rig.prefilter.next(from);
    if (region.kind != RegionKind::exact) break;
    rig.prefilter.report(region, {nowhere, from + 4});
  }
  // Each costs about 25 ns, against 60,000 ns to begin with and about 1 ns saved for each byte.
  EXPECT_GT(from, 2000);
  EXPECT_LT(from, 4000);
  EXPECT_EQ(rig.prefilter.next(from).kind, RegionKind::unfiltered);
}

TEST(AdaptivePrefilter, NeverFiltersIfTheSettingsForbidIt) {
  PrefilterRig rig("needle", false);
  const std::string text(long_text, '.');
  rig.prefilter.reset(text);
  EXPECT_EQ(rig.prefilter.next(0).kind, RegionKind::unfiltered);
}

}  // namespace
}  // namespace kleene::detail
