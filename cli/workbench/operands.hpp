#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "workbench/request.hpp"

namespace kleene::workbench {

/// Whether an operand names a file or standard input, rather than being an expression.
bool is_file_operand(std::string_view operand);

/// What `--alphabet` gives, if anything.
std::optional<Letters> given_alphabet(const Request& request);

/// The first `count` operands as automata over one alphabet: the given one, or else the letters
/// that they use together with `further`.
std::vector<Automaton> load_operands(const Request& request, std::size_t count,
                                     const Letters& further = {});
Automaton load_operand(const Request& request, const Letters& further = {});

/// An operand that is a word, in which `ε` alone is the empty word.
std::string word_operand(const std::string& operand);

}  // namespace kleene::workbench
