#include "grep/options/flags.hpp"

#include <algorithm>

#include "grep/options/manual.hpp"

namespace kleene::grep {
namespace {

bool has_name(const cli::Option& option, std::string_view name) {
  return name.starts_with('-') ? option.letter == name[1] : option.name == name;
}

std::string with_dashes(std::string_view name) {
  return (name.starts_with('-') ? "" : "--") + std::string(name);
}

}  // namespace

Flags::Flags(std::span<const char* const> arguments)
    : line_(cli::parse_command_line(arguments, manual(), "context")) {}

std::vector<Flags::Given> Flags::all(Names names) const {
  std::vector<Given> found;
  for (const cli::Setting& setting : line_.settings) {
    for (const std::string_view name : names) {
      if (has_name(*setting.option, name)) found.push_back({name, setting.value});
    }
  }
  return found;
}

std::string_view Flags::last_of(Names names) const {
  const std::vector<Given> found = all(names);
  return found.empty() ? "" : found.back().name;
}

std::optional<std::string_view> Flags::text(std::string_view name) const {
  const std::vector<Given> found = all({name});
  return found.empty() ? std::nullopt : found.back().value;
}

std::optional<std::uint64_t> Flags::number(std::string_view name, std::string_view what) const {
  std::optional<std::uint64_t> last;
  for (const Given& given : all({name})) {
    last = given.value ? std::optional(cli::parse_number(*given.value, what)) : std::nullopt;
  }
  return last;
}

std::optional<std::uint64_t> Flags::size(std::string_view name) const {
  std::optional<std::uint64_t> last;
  for (const Given& given : all({name})) {
    last = cli::parse_size(*given.value, "size for " + with_dashes(name));
    if (last == 0) throw cli::UsageError(with_dashes(name) + " must be at least 1");
  }
  return last;
}

void Flags::forbid(std::string_view name, Names others) const {
  const std::string_view other = last_of(others);
  if (has(name) && !other.empty())
    throw cli::UsageError(with_dashes(name) + " cannot be combined with " + with_dashes(other));
}

std::size_t choose(const Flags::Given& given, Flags::Names choices) {
  const auto fits = [&](std::string_view choice) { return choice.starts_with(*given.value); };
  const auto* found = std::ranges::find(choices, *given.value);
  if (found == choices.end() && std::ranges::count_if(choices, fits) == 1)
    found = std::ranges::find_if(choices, fits);
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());

  std::string message = "invalid argument '" + std::string(*given.value) + "' for " +
                        with_dashes(given.name) + "; it takes";
  for (const std::string_view& choice : choices)
    message += (&choice == choices.begin() ? " " : ", ") + std::string(choice);
  throw cli::UsageError(message);
}

}  // namespace kleene::grep
