// The growable byte buffer.
#include "common/buffer.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <utility>

namespace kleene::cli {
namespace {

TEST(ABuffer, StartsEmptyAndAppendsTextAndBytes) {
  Buffer buffer;
  buffer.drop_front(0);
  EXPECT_EQ(buffer.view(), "");
  buffer << "" << "ab" << '\0' << "c";
  EXPECT_EQ(buffer.view(), std::string("ab\0c", 4));
  EXPECT_EQ(buffer.size(), 4U);
}

TEST(ABuffer, HoldsOnlyWhatIsCommitted) {
  Buffer buffer;
  std::copy_n("abcdef", 6, buffer.room(6));
  EXPECT_EQ(buffer.view(), "");
  buffer.commit(2);
  buffer << 'x';
  EXPECT_EQ(buffer.view(), "abx");
}

TEST(ABuffer, KeepsItsBytesWhileGrowingIntoHugePages) {
  Buffer buffer;
  std::string expected;
  for (char letter = 'a'; expected.size() < 20U << 20U; ++letter) {
    const std::string run(2 * expected.size() + 1, letter);
    buffer << run;
    expected += run;
  }
  EXPECT_TRUE(buffer.view() == expected);  // EXPECT_EQ would print it all
}

TEST(ABuffer, DropsItsFrontAndClears) {
  Buffer buffer;
  buffer << "abcde";
  buffer.drop_front(2);
  EXPECT_EQ(buffer.view(), "cde");
  buffer.drop_front(3);
  buffer << "f";
  EXPECT_EQ(buffer.view(), "f");
  buffer.clear();
  EXPECT_EQ(buffer.view(), "");
}

TEST(ABuffer, MovesWithoutCopying) {
  Buffer first;
  first << "abc";
  const void* const bytes = first.view().data();
  Buffer second(std::move(first));
  Buffer third;
  third << "old";
  third = std::move(second);
  EXPECT_EQ(third.view(), "abc");
  EXPECT_EQ(static_cast<const void*>(third.view().data()), bytes);
}

}  // namespace
}  // namespace kleene::cli
