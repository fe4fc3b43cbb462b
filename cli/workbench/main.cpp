// The `kleene` program: parses the command line, runs one command, and reports its errors.
#include <algorithm>
#include <new>
#include <span>
#include <utility>

#include "kleene/version.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/manual.hpp"

namespace kleene::workbench {
namespace {

// The text to print if the command line asks for the help, the version, the manual page or
// completions.
std::optional<std::string> help_or_version(const cli::CommandLine& line) {
  for (const auto& [option, value] : line.settings) {
    if (option->name == "help") return cli::help_text(manual());
    if (option->name == "generate") return cli::generate(manual(), value.value_or(""));
    if (option->name == "version") {
      return "kleene (Kleene) " + std::string(version()) +
             "\nvector target: " + std::string(vector_target()) + "\n";
    }
  }
  if (!line.operands.empty() && line.operands.front() == "help") return cli::help_text(manual());
  return std::nullopt;
}

// Removes the first operand, and returns the command that it names.
const Command& take_command(std::vector<std::string>& operands) {
  if (operands.empty()) throw cli::UsageError("a command is missing");
  const std::string name = operands.front();
  operands.erase(operands.begin());
  for (const Command& command : commands()) {
    if (command.listing.name == name) return command;
  }
  throw cli::UsageError("unknown command " + quote_excerpt(name));
}

// Checks the number of operands. Also refuses an option that the command would ignore, as the user
// expects it to have an effect.
void check_usage(const Command& command, const cli::CommandLine& line) {
  const auto& [name, form, help] = command.listing;
  const auto needed = static_cast<std::size_t>(std::ranges::count(form, ' ')) + 1;
  if (line.operands.size() < needed || (line.operands.size() > needed && !form.ends_with("..."))) {
    throw cli::UsageError(std::string(name) + " takes " + std::string(form) + ", not " +
                          counted(line.operands.size(), "operand"));
  }
  for (const cli::Setting& setting : line.settings) {
    const std::string_view option = setting.option->name;
    const auto owns = [&](const Command& one) {
      return std::ranges::count(one.own_options, option) > 0;
    };
    const bool is_for_automata =
        option == "alphabet" || option == "steps" || option == "max-states";
    if ((std::ranges::any_of(commands(), owns) && !owns(command)) ||
        (option == "to" && !command.default_format) ||
        (is_for_automata && command.run == run_compare)) {
      throw cli::UsageError(std::string(name) + " has no use for --" + std::string(option));
    }
  }
}

int run(std::span<const char* const> arguments, Terminal& terminal) {
  cli::CommandLine line = cli::parse_command_line(arguments, manual());
  if (const std::optional<std::string> text = help_or_version(line)) {
    OutputFile("-").write(*text);
    return exit_yes;
  }
  const Command& command = take_command(line.operands);
  check_usage(command, line);
  CommandContext context(std::move(line), command.default_format, terminal);
  try {
    const int status = command.run(context);
    context.finish();
    return status;
  } catch (const Error& error) {
    terminal.report(
        cli::with_advice(error, command.run == run_compare ? "memory-budget" : "max-states"));
    return exit_error;
  }
}

int run_and_report(std::span<const char* const> arguments) {
  Terminal terminal;
  try {
    return run(arguments, terminal);
  } catch (const cli::UsageError& error) {
    terminal.report(error.what());
    terminal.write("Try 'kleene --help' for more information.\n");
  } catch (const std::bad_alloc&) {
    terminal.report("memory exhausted");
  } catch (const std::exception& error) {
    terminal.report(error.what());
  }
  return exit_error;
}

}  // namespace
}  // namespace kleene::workbench

int main(int argc, char** argv) {
  return kleene::workbench::run_and_report(
      std::span(argv, static_cast<std::size_t>(argc)).subspan(argc > 0 ? 1 : 0));
}
