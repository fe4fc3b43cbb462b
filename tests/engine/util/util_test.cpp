// Lazy, Pool and StepBudget on one thread; threads_test.cpp has them on several.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>

#include "kleene/error.hpp"
#include "util/lazy.hpp"
#include "util/pool.hpp"
#include "util/step_budget.hpp"

namespace kleene::detail::unit_test {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Lazy, MakesItsValueOnce) {
  const Lazy<int> lazy;
  int calls = 0;
  const auto make = [&] { return std::make_unique<int>(10 + calls++); };
  const int& first = lazy.get(make);
  EXPECT_EQ(first, 10);
  EXPECT_EQ(&lazy.get(make), &first);
  EXPECT_EQ(calls, 1);
}

TEST(Lazy, TriesAgainAfterAnException) {
  const Lazy<int> lazy;
  EXPECT_THROW(lazy.get([]() -> std::unique_ptr<int> { throw std::runtime_error("failed"); }),
               std::runtime_error);
  EXPECT_EQ(lazy.get([] { return std::make_unique<int>(7); }), 7);
}

// The inner call stands for another thread that finishes first.
TEST(Lazy, KeepsTheValueThatIsFinishedFirst) {
  const Lazy<int> lazy;
  const auto overtaken = [&] {
    lazy.get([] { return std::make_unique<int>(1); });
    return std::make_unique<int>(2);
  };
  EXPECT_EQ(lazy.get(overtaken), 1);
}

TEST(Pool, MakesAValueOnlyIfAllAreInUse) {
  const Pool<int> pool;
  int made = 0;
  const auto make = [&] { return std::make_unique<int>(++made); };
  const auto first = pool.lease(make);
  EXPECT_EQ(*pool.lease(make), 2);
  EXPECT_EQ(*pool.lease(make), 2);
  EXPECT_EQ(*first, 1);
}

TEST(Pool, GetsAValueBackFromTheLeaseThatItWasMovedTo) {
  const Pool<int> pool;
  int made = 0;
  const auto make = [&] { return std::make_unique<int>(++made); };
  std::optional<Pool<int>::Lease> moved(pool.lease(make));
  const auto second = pool.lease(make);
  EXPECT_EQ(*second, 2);
  moved.reset();
  EXPECT_EQ(*pool.lease(make), 1);
}

TEST(Pool, DestroysItsValuesOnlyWithItself) {
  const auto counted = std::make_shared<int>();
  {
    const Pool<std::shared_ptr<int>> pool;
    pool.lease([&] { return std::make_unique<std::shared_ptr<int>>(counted); });
    EXPECT_EQ(counted.use_count(), 2);
  }
  EXPECT_EQ(counted.use_count(), 1);
}

TEST(StepBudget, AllowsExactlyItsSteps) {
  StepBudget budget(10, "too much work");
  budget.spend(9);
  EXPECT_THROW(budget.spend(2), Error);
  budget.spend();
  EXPECT_THAT([&] { budget.spend(); },
              ::testing::Throws<Error>(::testing::Property(&Error::kind, ErrorKind::budget)));
  EXPECT_THAT([&] { budget.spend(); }, ThrowsMessage<Error>(HasSubstr("too much work")));
}

}  // namespace
}  // namespace kleene::detail::unit_test
