// Which library this is, and which vector instructions it uses.
#pragma once

#include <string_view>

namespace kleene {

/// The library's version, as `major.minor.patch`.
[[nodiscard]] std::string_view version();

/// The instructions that scans use on this processor: "AVX-512", "AVX2", "SSSE3", "NEON" or
/// "portable".
[[nodiscard]] std::string_view vector_target();

}  // namespace kleene
