// Renders a Manual as the text of `--help`, and as a manual page in roff.
#include "common/manual.hpp"

#include <algorithm>
#include <vector>

#include "common/command_line.hpp"
#include "common/completions.hpp"
#include "kleene/version.hpp"

namespace kleene::cli {
namespace {

constexpr std::size_t help_width = 80;
constexpr std::size_t help_indent = 30;

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    parts.push_back(text.substr(0, text.find(separator)));
    text.remove_prefix(std::min(text.size(), parts.back().size() + 1));
  }
  return parts;
}

std::string spelling(const Option& option) {
  std::string text = option.letter != 0 ? std::string{'-', option.letter} : "";
  if (!option.name.empty()) text += (text.empty() ? "--" : ", --") + std::string(option.name);
  if (option.value.empty()) return text;
  if (option.use == Option::Use::optional_value)
    return text + "[=" + std::string(option.value) + "]";
  return text + (option.name.empty() ? " " : "=") + std::string(option.value);
}

std::string spelling(const Command& command) {
  return std::string(command.name) + " " + std::string(command.operands);
}

// The term, and its help wrapped into a column on the right. The help starts on the next line if
// the term reaches into that column.
std::string help_entry(const std::string& term, std::string_view help) {
  std::string entry;
  std::string line = (term.starts_with("--") ? "      " : "  ") + term + " ";
  bool is_full = line.size() >= help_indent;
  for (const std::string_view word : split(help, ' ')) {
    if (is_full || line.size() + word.size() > help_width) {
      line.back() = '\n';
      entry += line;
      line.clear();
      is_full = false;
    }
    line.resize(std::max(line.size(), help_indent), ' ');
    line += std::string(word) + " ";
  }
  line.back() = '\n';
  return entry + line;
}

// One line of text for roff, with the characters escaped that roff would interpret or restyle.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";  // so that no line starts with a request
  for (const char character : text) {
    switch (character) {
      case '\\': escaped += "\\e"; break;
      case '-': escaped += "\\-"; break;
      case '\'': escaped += "\\(aq"; break;
      case '^': escaped += "\\(ha"; break;
      case '~': escaped += "\\(ti"; break;
      default: escaped += character;
    }
  }
  return escaped + "\n";
}

std::string man_entry(const std::string& term, std::string_view help) {
  return ".TP\n.B\n" + roff(term) + roff(help);
}

std::string man_topic(const Topic& topic) {
  std::string page = ".SH\n" + roff(topic.title);
  for (const std::string_view line : split(topic.text, '\n')) {
    page += line.empty()            ? ".PP\n"
            : line.starts_with(' ') ? ".EX\n" + roff(line) + ".EE\n"
                                    : roff(line);
  }
  return page;
}

std::string man_page(const Manual& manual) {
  const std::string name(manual.name);
  std::string page = "'\\\" -*- coding: UTF-8 -*-\n.TH " + name + " 1 \"\" \"Kleene " +
                     std::string(version()) + "\"\n.SH NAME\n" + name + " \\- " +
                     std::string(manual.summary) + "\n.SH SYNOPSIS\n.B " + name + "\n" +
                     roff(manual.usage);
  if (!manual.commands.empty()) page += ".SH COMMANDS\n";
  for (const Command& command : manual.commands) page += man_entry(spelling(command), command.help);
  page += ".SH OPTIONS\n";
  for (const OptionGroup& group : manual.groups) {
    page += ".SS\n" + roff(group.title);
    for (const Option& option : group.options) {
      if (option.use != Option::Use::hidden) page += man_entry(spelling(option), option.help);
    }
  }
  for (const Topic& topic : manual.topics) page += man_topic(topic);
  return page;
}

}  // namespace

std::string help_text(const Manual& manual) {
  const std::string name(manual.name);
  std::string text = "Usage: " + name + " " + std::string(manual.usage) + "\n" + name + ": " +
                     std::string(manual.summary) + "\n";
  if (!manual.commands.empty()) text += "\nCommands:\n";
  for (const Command& command : manual.commands)
    text += help_entry(spelling(command), command.help);
  for (const OptionGroup& group : manual.groups) {
    text += "\n" + std::string(group.title) + ":\n";
    for (const Option& option : group.options) {
      if (option.use != Option::Use::hidden) text += help_entry(spelling(option), option.help);
    }
  }
  for (const Topic& topic : manual.topics) {
    if (topic.in_help) text += "\n" + std::string(topic.text) + "\n";
  }
  return text;
}

std::string generate(const Manual& manual, std::string_view kind) {
  if (kind == "man") return man_page(manual);
  if (kind == "bash") return bash_completions(manual);
  if (kind == "zsh") return zsh_completions(manual);
  if (kind == "fish") return fish_completions(manual);
  throw UsageError("cannot generate '" + std::string(kind) + "': choose man, bash, zsh or fish");
}

}  // namespace kleene::cli
