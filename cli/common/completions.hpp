// Generates a program's completion scripts for bash, zsh and fish from its option table.
#pragma once

#include <string>

#include "common/manual.hpp"

namespace kleene::cli {

std::string bash_completions(const Manual& manual);
std::string zsh_completions(const Manual& manual);
std::string fish_completions(const Manual& manual);

}  // namespace kleene::cli
