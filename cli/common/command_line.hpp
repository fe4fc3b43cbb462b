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

/// A decimal number; one too large stands for the largest. Throws UsageError, naming `what`.
std::uint64_t parse_number(std::string_view text, std::string_view what);

/// A number of bytes, which may end in K, M or G. Throws UsageError, naming `what`.
std::uint64_t parse_size(std::string_view text, std::string_view what);

/// What the error says. If it needs a larger budget, the option that gives one is named.
std::string with_advice(const Error& error, std::string_view budget_option);

}  // namespace kleene::cli
