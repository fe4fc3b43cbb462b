// What every command is given: its operands and options, and the place where its output goes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/command_line.hpp"
#include "kleene/automaton.hpp"
#include "workbench/formats/formats.hpp"
#include "workbench/io/files.hpp"
#include "workbench/io/terminal.hpp"

namespace kleene::workbench {

class CommandContext {
 public:
  /// `default_format` is set for a command that prints an automaton. Throws UsageError.
  CommandContext(cli::CommandLine line, std::optional<Format> default_format, Terminal& terminal);
  CommandContext(const CommandContext&) = delete;
  CommandContext& operator=(const CommandContext&) = delete;

  /// The operands after the command's name.
  [[nodiscard]] const std::vector<std::string>& operands() const { return line_.operands; }
  /// The option's last value, or nothing if it is not given. A flag's value is the empty string.
  [[nodiscard]] std::optional<std::string> option(std::string_view name) const;
  [[nodiscard]] std::vector<std::string> all_values(std::string_view name) const;
  [[nodiscard]] bool wants_json() const { return option("json").has_value(); }
  [[nodiscard]] Syntax syntax() const { return syntax_; }
  [[nodiscard]] std::size_t max_file_size() const { return max_file_size_; }
  [[nodiscard]] const Work& work() const { return work_; }

  void warn(const std::string& message) const { terminal_->report("warning: " + message); }
  void show_activity(std::string_view activity) const { terminal_->show_activity(activity); }
  void print(std::string_view line) { out_ << line << "\n"; }
  /// Prints it in the chosen format. Only a command with a default format may call this.
  void print(const Automaton& automaton);
  /// Flushes and closes the output.
  void finish();

 private:
  void choose_format(Format default_format, const std::string& path);
  void show(const Step& step);

  cli::CommandLine line_;
  Terminal* terminal_;
  Syntax syntax_ = Syntax::course;
  std::size_t max_file_size_;
  Work work_;
  std::optional<Format> format_;
  OutputFile file_;
  Sink out_;
};

}  // namespace kleene::workbench
