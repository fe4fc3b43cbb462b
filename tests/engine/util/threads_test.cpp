// Lazy and Pool on several threads. ThreadSanitizer runs these tests too.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <atomic>
#include <latch>
#include <memory>
#include <thread>
#include <vector>

#include "util/lazy.hpp"
#include "util/pool.hpp"

namespace kleene::detail::unit_test {
namespace {

using ::testing::Each;

constexpr std::size_t racer_count = 4;

template <class Work>
void race(Work work) {
  std::vector<std::jthread> threads;
  threads.reserve(racer_count);
  for (std::size_t number = 0; number < racer_count; ++number) threads.emplace_back(work, number);
}

TEST(Threads, ThatAllMakeALazyValueGetTheSameOne) {
  const Lazy<std::size_t> lazy;
  std::latch all_are_making(racer_count);
  std::array<const std::size_t*, racer_count> seen{};
  race([&](std::size_t number) {
    seen[number] = &lazy.get([&] {
      all_are_making.arrive_and_wait();
      return std::make_unique<std::size_t>(100 + number);
    });
  });
  ASSERT_NE(seen[0], nullptr);
  EXPECT_THAT(seen, Each(seen[0]));
  EXPECT_LT(*seen[0] - 100, racer_count);
}

TEST(Threads, NeverHoldTheSameValueOfAPool) {
  const Pool<std::size_t> pool;
  std::atomic<std::size_t> made = 0;
  const auto make = [&] {
    ++made;
    return std::make_unique<std::size_t>();
  };
  for (int round = 0; round < 3; ++round) {
    std::latch all_have_written(racer_count);
    race([&](std::size_t number) {
      const auto lease = pool.lease(make);
      *lease = number;
      all_have_written.arrive_and_wait();
      EXPECT_EQ(*lease, number);
    });
    EXPECT_EQ(made, racer_count);
  }
}

}  // namespace
}  // namespace kleene::detail::unit_test
