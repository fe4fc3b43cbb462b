// Fuzzes the engines. The input makes the choices of the differential tests' generator, and picks
// the engines and prefilters to run. They are compared with RE2, or with the naive matcher where
// RE2 lacks an operator.
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "engine/support/comparison.hpp"
#include "engine/support/generator.hpp"

namespace kleene::test {
namespace {

// With all variants for each input, the fuzzer would try too few patterns.
constexpr std::size_t variants_per_input = 2;

constexpr std::array<GeneratorConfig, 11> recipes{{
    {FeatureSet::re2, Syntax::perl, 24},
    {FeatureSet::re2, Syntax::perl, 300},
    {FeatureSet::re2, Syntax::extended, 24},
    {FeatureSet::re2, Syntax::basic, 24},
    {FeatureSet::re2, Syntax::course, 24},
    {FeatureSet::beyond, Syntax::perl, 12},
    {FeatureSet::beyond, Syntax::perl, 24},
    {FeatureSet::beyond, Syntax::extended, 12},
    {FeatureSet::beyond, Syntax::course, 12},
    {FeatureSet::strings, Syntax::fixed, 24},
    {FeatureSet::strings, Syntax::perl, 24},
}};

void compare(std::string_view script) {
  Rng rng(script);
  const GeneratorConfig recipe = rng.pick(recipes);
  const std::size_t first = rng.between(0, all_variants().size() - variants_per_input);
  Comparison comparison(recipe.repertoire == FeatureSet::re2 ? re2_oracle : naive_oracle,
                        all_variants().subspan(first, variants_per_input));
  if (const std::optional<std::string> difference = comparison.run(random_case(rng, recipe))) {
    std::cerr << *difference << '\n';
    std::abort();
  }
}

}  // namespace
}  // namespace kleene::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  kleene::test::compare({reinterpret_cast<const char*>(data), size});
  return 0;
}
