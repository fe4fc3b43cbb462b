// The backtracker's set of failed states.
#include "exec/failure_memo.hpp"

#include <gtest/gtest.h>

#include <array>

namespace kleene::detail {
namespace {

std::array<std::size_t, 3> memo_key(std::size_t number) { return {number % 7, number, number / 3}; }

TEST(FailureMemo, HoldsExactlyWhatWasInserted) {
  FailureMemo memo(1 << 20);
  for (std::size_t i = 0; i < 2000; i += 2) memo.insert(memo_key(i));
  for (std::size_t i = 0; i < 2000; ++i) EXPECT_EQ(memo.contains(memo_key(i)), i % 2 == 0) << i;
  memo.clear();
  EXPECT_FALSE(memo.contains(memo_key(0)));
}

TEST(FailureMemo, ForgetsTheOldWhenItIsFull) {
  FailureMemo memo(4096);
  for (std::size_t i = 0; i < 2000; ++i) memo.insert(memo_key(i));
  EXPECT_FALSE(memo.contains(memo_key(0)));
  EXPECT_TRUE(memo.contains(memo_key(1999)));
}

}  // namespace
}  // namespace kleene::detail
