// The forms of answer that several commands share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "workbench/command_context.hpp"

namespace kleene::workbench {

/// A decision as a JSON object with the keys "result" and "witness". `more` holds further members,
/// already written as JSON.
std::string decision_json(bool result, const std::optional<std::string>& witness,
                          const std::string& more = "");
/// A JSON list of items that are JSON already.
std::string json_list(const std::vector<std::string>& items);

/// Prints `sentence`, or the decision as JSON, and returns the exit status. The answer is yes
/// unless there is a witness, which is a word that refutes it.
int print_decision(CommandContext& context, const std::optional<std::string>& witness,
                   const std::string& sentence);
/// Prints an expression, as text or as JSON, and returns the exit status.
int print_expression(CommandContext& context, std::string expression);

}  // namespace kleene::workbench
