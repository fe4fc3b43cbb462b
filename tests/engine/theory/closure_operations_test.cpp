// The closure operations: regular, Boolean, and under homomorphisms.
#include "engine/theory/checks.hpp"

namespace kleene::test {
namespace {

TEST(ClosureOperations, ClosureOperationsMeanWhatTheySay) {
  for_seeds(40, [](Rng& rng) {
    const Automaton x = random_nfa(rng, 3);
    const Automaton y = random_nfa(rng, 3);
    const Language in_x = language_of(x);
    const Language in_y = language_of(y);
    EXPECT_LANGUAGE(unite(x, y), [&](std::string_view w) { return in_x(w) || in_y(w); });
    EXPECT_LANGUAGE(intersect(x, y), [&](std::string_view w) { return in_x(w) && in_y(w); });
    EXPECT_LANGUAGE(subtract(x, y), [&](std::string_view w) { return in_x(w) && !in_y(w); });
    EXPECT_LANGUAGE(complement(x), [&](std::string_view w) { return !in_x(w); });
    EXPECT_LANGUAGE(reverse(x),
                    [&](std::string_view w) { return in_x(std::string(w.rbegin(), w.rend())); });
    const std::string r =
        "(" + to_expression(x, Syntax::course, ExpressionMethod::elimination) + ")";
    const std::string s =
        "(" + to_expression(y, Syntax::course, ExpressionMethod::elimination) + ")";
    EXPECT_EQUIVALENT(concatenate(x, y), parsed(r + s));
    EXPECT_EQUIVALENT(star(x), parsed(r + "*"));
  });
}

TEST(BooleanOperations, DeMorgansLawsHold) {
  for_seeds(100, [](Rng& rng) {
    const Automaton x = random_nfa(rng, 5);
    const Automaton y = random_dfa(rng, rng.between(1, 5));
    EXPECT_EQUIVALENT(complement(unite(x, y)), intersect(complement(x), complement(y)));
    EXPECT_EQUIVALENT(complement(intersect(x, y)), unite(complement(x), complement(y)));
    EXPECT_EQUIVALENT(subtract(x, y), intersect(x, complement(y)));
  });
}

TEST(Homomorphism, ImageAndPreimageFollowTheHomomorphism) {
  for_seeds(60, [](Rng& rng) {
    const Automaton x = random_nfa(rng, 4);
    const std::vector<std::string> choices = words_up_to(2);
    const std::vector<LetterImage> map{{"a", rng.pick(choices)}, {"b", rng.pick(choices)}};
    const auto apply = [&](std::string_view word, std::string_view open = "",
                           std::string_view close = "") {
      std::string mapped;
      for (const char c : word) {
        mapped += c == 'a' || c == 'b'
                      ? std::string(open).append(map[c == 'b' ? 1 : 0].word).append(close)
                      : std::string(1, c);
      }
      return mapped;
    };
    const Language in_x = language_of(x);
    EXPECT_LANGUAGE(preimage(x, map), [&](std::string_view word) { return in_x(apply(word)); });
    const std::string expression = to_expression(x, Syntax::course, ExpressionMethod::elimination);
    EXPECT_EQUIVALENT(image(x, map), parsed(apply(expression, "(", ")")));
  });
}

}  // namespace
}  // namespace kleene::test
