#include "prefilter/candidates.hpp"

#include <gtest/gtest.h>

#include <string>

#include "prefilter/packed_bytes_filter.hpp"

namespace kleene::detail {
namespace {

double count_members(const ByteSet& set, const std::string& text) {
  const PackedBytesFilter<NibbleTables> filter({1, {filter_context}, {NibbleTables::of(set)}},
                                               best_kernels());
  Candidates candidates;
  candidates.use(filter);
  candidates.reset(text);
  return candidates.count();
}

TEST(Candidates, CountHalfWhereTheyFollowAnother) {
  EXPECT_EQ(count_members(ByteSet::of('a'), "a aaa b"), 3);
}

TEST(Candidates, AreNoFewerForAFilterThatJoinsTheirRuns) {
  const std::string text = "a a a a a a a a";
  EXPECT_GE(count_members(ByteSet::of('a') | ByteSet::of(' '), text),
            count_members(ByteSet::of('a'), text));
}

}  // namespace
}  // namespace kleene::detail
