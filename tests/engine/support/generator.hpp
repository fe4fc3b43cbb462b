// Generates the random cases of the differential tests and of the engines' fuzz target.
#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/support/case.hpp"
#include "kleene/options.hpp"
#include "support/rng.hpp"

namespace kleene::test {

/// Which features the generated patterns use.
enum class FeatureSet : std::uint8_t {
  re2,         ///< All that RE2 has too, with named classes and flags.
  beyond,      ///< Look-around, `\K`, atomic groups, Boolean operators and Unicode words.
  strings,     ///< A list of plain strings.
  references,  ///< Back-references, and all of `beyond`.
  pcre2,       ///< Back-references, and what else PCRE2 has too. The texts are valid.
};

struct GeneratorConfig {
  FeatureSet repertoire = FeatureSet::re2;
  Syntax syntax = Syntax::perl;
  /// About how long the longest text is, in bytes.
  std::size_t text_size = 24;
};

/// Random patterns and options, and texts that are rich in matches and near misses.
Case random_case(Rng& rng, const GeneratorConfig& recipe);

}  // namespace kleene::test
