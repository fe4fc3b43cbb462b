// What the tests of theory/ share: checks against the oracle, and against expected errors.
#pragma once

#include <gmock/gmock.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "engine/theory/oracle.hpp"

namespace kleene::test {

using testing::ElementsAre;
using testing::HasSubstr;

/// Languages are compared with the oracle on all words up to this length.
inline constexpr std::size_t max_word_length = 5;

/// Runs a random check with each of the first `count` seeds, and stops at the first failure.
inline void for_seeds(unsigned count, const std::function<void(Rng&)>& check) {
  for (unsigned seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Rng rng(seed);
    check(rng);
  }
}

/// The first short word that only one of the automaton and the language has.
inline std::optional<std::string> disagreement(const Automaton& automaton,
                                               const Language& language) {
  const Language own = language_of(automaton);
  return first_word([&](std::string_view word) { return own(word) != language(word); },
                    max_word_length);
}

#define EXPECT_LANGUAGE(automaton, language) \
  EXPECT_EQ(disagreement(automaton, language), std::nullopt)
#define EXPECT_EQUIVALENT(left, right) EXPECT_EQ(separating_word(left, right), std::nullopt)

/// The witness must be the first word of the language. Without one, there must be no short word.
inline void expect_first(const std::optional<std::string>& witness, const Language& language) {
  EXPECT_EQ(witness, first_word(language, witness ? witness->size() : max_word_length));
}

/// The message of the Error that the action throws, which must be of this kind.
inline std::string refusal(ErrorKind kind, const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), kind) << error.what();
    return std::string(error.message());
  }
  return "no error";
}

#define EXPECT_REFUSED(kind, expression, words) \
  EXPECT_THAT(refusal(ErrorKind::kind, [&] { static_cast<void>(expression); }), HasSubstr(words))

}  // namespace kleene::test
