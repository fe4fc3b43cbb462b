// Checks that the library's own assertions are compiled into the builds that rely on them.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "automata/product.hpp"
#include "engine/automata/helpers.hpp"

namespace kleene::detail::unit_test {
namespace {

#if defined(KLEENE_EXPECTS_ASSERTIONS) || !defined(NDEBUG)
constexpr bool has_assertions = true;
#else
constexpr bool has_assertions = false;
#endif

TEST(AssertionsDeathTest, StopAProductOfDfasOverDifferentAlphabets) {
  if (!has_assertions) GTEST_SKIP() << "this build has no assertions";
  // The alphabets have the same size, so nothing but the assertion can stop the product.
  Dfa other(Alphabet(CharSet{{'x', 'y'}}, std::vector<Range>{{'x', 'x'}}));
  other.add_start(other.add_state(accepting));
  EXPECT_DEATH(product(dfa_of("a"), other, Combination::both, {}), "alphabet");
}

}  // namespace
}  // namespace kleene::detail::unit_test
