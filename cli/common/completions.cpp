// The three completion scripts, and the quoting that each shell needs.
#include "common/completions.hpp"

#include <string_view>
#include <vector>

namespace kleene::cli {
namespace {

std::vector<Option> listed_options(const Manual& manual) {
  std::vector<Option> options;
  for (const OptionGroup& group : manual.groups) {
    for (const Option& option : group.options) {
      if (option.use != Option::Use::hidden) options.push_back(option);
    }
  }
  return options;
}

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char character : text) {
    if (special.find(character) != std::string_view::npos) escaped += '\\';
    escaped += character;
  }
  return escaped;
}

// The text as one single-quoted word for bash or zsh.
std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char character : text)
    word += character == '\'' ? std::string_view("'\\''") : std::string_view(&character, 1);
  return word + "'";
}

std::string fish_word(std::string_view text) { return "'" + with_backslashes(text, "\\'") + "'"; }

std::string command_names(const Manual& manual) {
  std::string names;
  for (const Command& command : manual.commands) names += std::string(command.name) + " ";
  return names;
}

}  // namespace

// Bash splits `--name=value` into three words, so the script looks past the `=` for the option.
std::string bash_completions(const Manual& manual) {
  std::string names;
  std::string cases;
  for (const Option& option : listed_options(manual)) {
    if (option.name.empty()) continue;
    const std::string name = "--" + std::string(option.name);
    names += name + " ";
    if (!option.choices.empty())
      cases += "    " + name + ") words=" + shell_word(option.choices) + " ;;\n";
  }
  const std::string program(manual.name);
  return "_" + program + R"(() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} words=
  [[ $word == = ]] && word=
  [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD-2]}
  ((COMP_CWORD == 1)) && words=)" +
         shell_word(command_names(manual)) + "\n  case $before in\n" + cases +
         "  esac\n  [[ $word == -* ]] && words=" + shell_word(names) +
         "\n  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}\n"
         "complete -o default -F _" +
         program + " " + program + "\n";
}

// Writes one `_arguments` specification for each spelling: `*--name=[help]:VALUE:(choices)`. The
// star lets the option repeat.
std::string zsh_completions(const Manual& manual) {
  std::string script = "#compdef " + std::string(manual.name) + "\n_arguments -s -S \\\n";
  for (const Option& option : listed_options(manual)) {
    const bool optional = option.use == Option::Use::optional_value;
    const bool has_value = !option.value.empty();
    std::string rest = "[" + with_backslashes(option.help, "\\[]:") + "]";
    if (has_value) rest += (optional ? "::" : ":") + with_backslashes(option.value, ":") + ":";
    if (!option.choices.empty()) rest += "(" + std::string(option.choices) + ")";
    if (option.value == "FILE") rest += "_files";
    if (option.letter != 0) {
      script += "  " +
                shell_word(std::string("*-") + option.letter + (has_value ? "+" : "") + rest) +
                " \\\n";
    }
    if (!option.name.empty()) {
      const char* separator = optional ? "=-" : has_value ? "=" : "";
      script += "  " + shell_word("*--" + std::string(option.name) + separator + rest) + " \\\n";
    }
  }
  if (!manual.commands.empty())
    script += "  " + shell_word("1:command:(" + command_names(manual) + ")") + " \\\n";
  return script + "  '*:file:_files'\n";
}

std::string fish_completions(const Manual& manual) {
  const std::string start = "complete -c " + std::string(manual.name);
  std::string script;
  for (const Command& command : manual.commands) {
    script += start + " -n __fish_use_subcommand -f -a " + std::string(command.name) + " -d " +
              fish_word(command.help) + "\n";
  }
  for (const Option& option : listed_options(manual)) {
    script += start;
    if (option.letter != 0) script += std::string(" -s ") + option.letter;
    if (!option.name.empty()) script += " -l " + std::string(option.name);
    if (!option.value.empty() && option.use == Option::Use::plain) script += " -r";
    if (!option.choices.empty()) script += " -f -a " + fish_word(option.choices);
    script += " -d " + fish_word(option.help) + "\n";
  }
  return script;
}

}  // namespace kleene::cli
