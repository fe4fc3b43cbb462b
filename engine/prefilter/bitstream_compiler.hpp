#pragma once

#include <optional>

#include "prefilter/bitstream_filter.hpp"
#include "prefilter/byte_pattern.hpp"

namespace kleene::detail {

/// A program that marks every position at which a beginning of the sketch matches: that `share` of
/// its parts, or less. Nothing if even the shortest beginning takes too long a program.
std::optional<BitstreamProgram> compile_bitstream(const BytePattern& pattern, double share);

}  // namespace kleene::detail
