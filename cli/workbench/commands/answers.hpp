#pragma once

#include <optional>
#include <string>
#include <vector>

#include "workbench/command_context.hpp"

namespace kleene::workbench {

/// The answer of a decision as JSON, with `more` members after its two.
std::string decision_json(bool result, const std::optional<std::string>& witness,
                          const std::string& more = "");
/// A JSON list of items that are JSON already.
std::string json_list(const std::vector<std::string>& items);

int print_decision(CommandContext& context, const std::optional<std::string>& witness,
                   const std::string& sentence);
int print_expression(CommandContext& context, std::string expression);

}  // namespace kleene::workbench
