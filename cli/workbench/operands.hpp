// Turns a command's operands, which are expressions or files, into automata.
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

/// The alphabet that `--alphabet` gives, if any. It is written as in a `.fa` file.
std::optional<Letters> alphabet_option(const CommandContext& context);

/// The first `count` operands as automata over one alphabet. That is `--alphabet`, or else the
/// letters that the operands use together with `extra_letters`.
std::vector<Automaton> load_operands(const CommandContext& context, std::size_t count,
                                     const Letters& extra_letters = {});
Automaton load_operand(const CommandContext& context, const Letters& extra_letters = {});

/// The word that a WORD operand stands for: itself, except that `ε` is the empty word.
std::string word_operand(const std::string& operand);

}  // namespace kleene::workbench
