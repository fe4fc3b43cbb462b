// Recursion with its frames on the heap.
#include "util/recursive.hpp"

#include <gtest/gtest.h>

#include <memory>
#include <stdexcept>

namespace kleene::detail {
namespace {

Recursive<long> sum_up_to(long last) {
  if (last == 0) co_return 0;
  const long rest = co_await sum_up_to(last - 1);
  co_return rest + last;
}

Recursive<int> fail_below(int levels, const std::shared_ptr<int>& token) {
  const std::shared_ptr<int> held = std::shared_ptr<int>(token);
  if (levels == 0) throw std::length_error("the bottom");
  co_return co_await fail_below(levels - 1, held);
}

TEST(Recursive, GoesDeeperThanAStackCould) {
  EXPECT_EQ(sum_up_to(300'000).run(), 300'000L * 300'001 / 2);
}

TEST(Recursive, MayBeAFinishedValue) { EXPECT_EQ(Recursive<int>(7).run(), 7); }

TEST(Recursive, PassesAnExceptionUpAndDestroysItsFrames) {
  const auto token = std::make_shared<int>();
  EXPECT_THROW(fail_below(100, token).run(), std::length_error);
  EXPECT_EQ(token.use_count(), 1);
}

}  // namespace
}  // namespace kleene::detail
