// A program's table of commands and options. Its command-line parser, help, manual page and shell
// completions are all made from this one table.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace kleene::cli {

struct Option {
  enum class Use : std::uint8_t {
    plain,
    optional_value,  ///< It has a value only as `--name=VALUE`.
    hidden,          ///< It is accepted, but not listed.
  };

  char letter = 0;        ///< 0 if it has only a long name.
  std::string_view name;  ///< Empty if it has only a letter.
  /// What the help calls its value; empty for a flag. For FILE, zsh completes file names.
  std::string_view value;
  std::string_view help;
  std::string_view choices;  ///< The values that shells complete, separated by spaces.
  Use use = Use::plain;
  /// The shortest abbreviation that may name it. A new option sets this, to leave each released
  /// abbreviation to the option that it named.
  std::string_view shortest;
};

struct OptionGroup {
  std::string_view title;
  std::span<const Option> options;
  /// If an abbreviation fits an option of this group and one of another group, the other wins.
  bool yields_abbreviations = false;
};

struct Command {
  std::string_view name;
  std::string_view operands;
  std::string_view help;
};

/// A section after the options. Blank lines separate paragraphs; indented lines stay as typed.
struct Topic {
  std::string_view title;
  std::string_view text;
  bool in_help = true;  ///< Otherwise only the manual page has it.
};

struct Manual {
  std::string_view name;
  std::string_view summary;  ///< A few words, starting with a small letter.
  std::string_view usage;    ///< What follows the name.
  std::span<const Command> commands;
  std::span<const OptionGroup> groups;
  std::span<const Topic> topics;
};

/// What `--help` prints.
std::string help_text(const Manual& manual);

/// What `--generate=KIND` prints: `man`, or completions for `bash`, `zsh` or `fish`. Throws
/// UsageError for another kind.
std::string generate(const Manual& manual, std::string_view kind);

}  // namespace kleene::cli
