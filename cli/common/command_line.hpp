// Parses a command line against a program's option table (manual.hpp), and parses option values.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "common/manual.hpp"
#include "kleene/error.hpp"

namespace kleene::cli {

/// A mistake on the command line.
class UsageError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// One occurrence of an option. `option` points into the Manual.
struct Setting {
  const Option* option;
  std::optional<std::string> value;
};

struct CommandLine {
  std::vector<Setting> settings;  ///< In the order given.
  std::vector<std::string> operands;
};

/// Reads the arguments after the program's name as GNU programs do: options may follow operands, be
/// clustered and be abbreviated, and `--` ends them. If `number_option` is named, `-NUM` sets it.
/// Throws UsageError.
CommandLine parse_command_line(std::span<const char* const> arguments, const Manual& manual,
                               std::string_view number_option = {});

/// Parses a decimal number, which saturates at the largest uint64_t. Throws a UsageError that
/// calls the text an invalid `what`.
std::uint64_t parse_number(std::string_view text, std::string_view what);

/// Like `parse_number`, but a final K, M or G multiplies by a power of 1024.
std::uint64_t parse_size(std::string_view text, std::string_view what);

/// The text of the error. For an error of kind `budget` it adds that `--budget_option` raises the
/// limit.
std::string with_advice(const Error& error, std::string_view budget_option);

}  // namespace kleene::cli
