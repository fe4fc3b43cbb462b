// Compiles a BytePattern to the program of a BitstreamFilter.
#pragma once

#include <optional>

#include "prefilter/bitstream_filter.hpp"
#include "prefilter/byte_pattern.hpp"

namespace kleene::detail {

/// A program that marks every position at which the start of the pattern matches. The start is
/// `share` of the pattern's parts, or fewer if the program would be too long. Nothing if even the
/// shortest start is too long.
std::optional<BitstreamProgram> compile_bitstream(const BytePattern& pattern, double share);

}  // namespace kleene::detail
