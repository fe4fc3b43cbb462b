#pragma once

#include <optional>

#include "plan/sketch.hpp"
#include "scan/sieve.hpp"

namespace kleene::detail {

/// A program that marks every position at which the sketch, or a beginning of it, matches. Nothing
/// if even the shortest beginning takes too long a program.
std::optional<SieveProgram> compile_sieve(const Sketch& sketch);

}  // namespace kleene::detail
