#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "workbench/command_context.hpp"

namespace kleene::workbench {

/// Whether an operand names a file or standard input, rather than being an expression.
bool is_file_operand(std::string_view operand);

/// What `--alphabet` gives, if anything.
std::optional<Letters> alphabet_option(const CommandContext& context);

/// The first `count` operands as automata over one alphabet: the given one, or else the letters
/// that they use together with `extra_letters`.
std::vector<Automaton> load_operands(const CommandContext& context, std::size_t count,
                                     const Letters& extra_letters = {});
Automaton load_operand(const CommandContext& context, const Letters& extra_letters = {});

/// An operand that is a word, in which `ε` alone is the empty word.
std::string word_operand(const std::string& operand);

}  // namespace kleene::workbench
