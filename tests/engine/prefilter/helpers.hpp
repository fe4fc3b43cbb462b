// What the tests of the prefilters share.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "prefilter/byte_pattern.hpp"
#include "prefilter/candidates.hpp"
#include "syntax/parse.hpp"

namespace kleene::detail {

using Positions = std::vector<std::size_t>;

/// For a Perl pattern, in a search by lines.
inline BytePattern bytes_of(std::string_view pattern, Repertoire repertoire = Repertoire::all) {
  return byte_pattern_of(parse({&pattern, 1}, {}).ast, {Encoding::utf8, LineEnding::lf},
                         repertoire);
}

inline Positions candidates_of(const Prefilter& filter, std::string_view text) {
  Candidates candidates;
  candidates.use(filter);
  candidates.reset(text);
  Positions found;
  for (std::size_t at = candidates.next(0); at != Candidates::none; at = candidates.next(at + 1)) {
    found.push_back(at);
  }
  return found;
}

}  // namespace kleene::detail
