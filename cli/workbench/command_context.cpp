// Turns the options that all commands share into settings, and routes results and steps to their
// streams.
#include "workbench/command_context.hpp"

#include <unistd.h>
#include <cassert>

#include <utility>

#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

// Enough for the largest DFA over two letters that the default budget of states allows.
constexpr std::string_view default_max_file_size = "256M";

}  // namespace

CommandContext::CommandContext(cli::CommandLine line, std::optional<Format> default_format,
                               Terminal& terminal)
    : line_(std::move(line)),
      terminal_(&terminal),
      max_file_size_(cli::parse_size(
          option("max-file-size").value_or(std::string(default_max_file_size)), "file size")),
      file_(option("output").value_or("-")),
      out_([this](std::string_view text) {
        terminal_->clear_progress();
        file_.write(text);
      }) {
  if (option("extended-regexp") && option("perl-regexp")) {
    throw cli::UsageError("-E and -P exclude each other");
  }
  if (option("extended-regexp")) syntax_ = Syntax::extended;
  if (option("perl-regexp")) syntax_ = Syntax::perl;
  if (const auto count = option("max-states"))
    work_.max_states = cli::parse_size(*count, "number of states");
  if (option("steps")) work_.on_step = [this](const Step& step) { show(step); };
  if (terminal.shows_progress()) {
    work_.on_progress = [&terminal](std::size_t count) { terminal.show_progress(count); };
  }
  if (default_format) choose_format(*default_format, option("output").value_or("-"));
}

// `--to` comes first, then `--json`, then the ending of the output file, and last the default.
void CommandContext::choose_format(Format default_format, const std::string& path) {
  if (const std::optional<std::string> name = option("to")) {
    format_ = format_named(*name);
    if (!format_) {
      throw cli::UsageError("unknown format " + quote_excerpt(*name) +
                            "; there are fa, table, dot, svg, png, jff, att, symbols and json");
    }
  } else if (wants_json()) {
    format_ = Format::json;
  } else {
    format_ = path == "-" ? default_format : format_of_path(path);
    if (!format_ && path.starts_with("/dev/")) format_ = default_format;
    if (!format_)
      throw cli::UsageError("the ending of " + quote_excerpt(path) + " names no format; add --to");
  }
  if (format_ == Format::png && path == "-" && isatty(STDOUT_FILENO) == 1) {
    throw cli::UsageError("a terminal cannot show a PNG; add -o FILE");
  }
}

std::vector<std::string> CommandContext::all_values(std::string_view name) const {
  std::vector<std::string> values;
  for (const cli::Setting& setting : line_.settings) {
    if (setting.option->name == name) values.push_back(setting.value.value_or(""));
  }
  return values;
}

std::optional<std::string> CommandContext::option(std::string_view name) const {
  const std::vector<std::string> values = all_values(name);
  return values.empty() ? std::nullopt : std::optional(values.back());
}

// Prints a step of `--steps`. Steps must not corrupt a result that goes into a pipe. So they are
// comments if the result is `.fa`, and go to standard error if it has another machine-readable
// format.
void CommandContext::show(const Step& step) {
  const bool shares_output = option("output").value_or("-") == "-";
  const bool as_comments = shares_output && format_ == Format::fa;
  const bool is_for_programs = format_ ? format_ != Format::table : wants_json();
  const std::string prefix = as_comments ? "# " : "";
  std::string text = prefix + without_controls(step.caption) + "\n";
  for (const std::string& line : aligned(step.rows))
    text.append(prefix).append("  ").append(line) += "\n";
  text += "\n";
  terminal_->clear_progress();
  if (shares_output && is_for_programs && !as_comments) {
    terminal_->write(text);
  } else {
    OutputFile("-").write(text);
  }
}

void CommandContext::print(const Automaton& automaton) {
  assert(format_.has_value());
  write_automaton(
      automaton, *format_, out_, [this](const std::string& message) { warn(message); }, work_);
}

void CommandContext::finish() {
  out_.flush();
  file_.close();
}

}  // namespace kleene::workbench
