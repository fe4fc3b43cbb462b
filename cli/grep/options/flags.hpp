// The parsed command line, before any decision is drawn from it.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/command_line.hpp"

namespace kleene::grep {

/// An option is named by its long name, or as `-I` if it has none. A function that finds a bad
/// value throws cli::UsageError.
class Flags {
 public:
  using Names = std::initializer_list<std::string_view>;

  /// One use of an option.
  struct Given {
    std::string_view name;
    std::optional<std::string_view> value;
  };

  explicit Flags(std::span<const char* const> arguments);

  [[nodiscard]] const std::vector<std::string>& operands() const { return line_.operands; }
  /// Each use of any of these options, in order.
  [[nodiscard]] std::vector<Given> all(Names names) const;
  /// The name of the one that was given last; empty if none was.
  [[nodiscard]] std::string_view last_of(Names names) const;
  [[nodiscard]] bool has(std::string_view name) const { return !last_of({name}).empty(); }

  /// The last value that an option was given.
  [[nodiscard]] std::optional<std::string_view> text(std::string_view name) const;
  [[nodiscard]] std::optional<std::uint64_t> number(std::string_view name,
                                                    std::string_view what) const;
  /// A number of bytes. 0 is refused.
  [[nodiscard]] std::optional<std::uint64_t> size(std::string_view name) const;

  /// Refuses the option if any of the others is given too.
  void forbid(std::string_view name, Names others) const;

 private:
  cli::CommandLine line_;
};

/// The position of the value among the choices, of which it may be an abbreviation.
std::size_t choose(const Flags::Given& given, Flags::Names choices);

}  // namespace kleene::grep
