// One description of a program, from which its parser, help, manual page and completions all come.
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

  char letter = 0;
  std::string_view name;   ///< Empty if it has only a letter.
  std::string_view value;  ///< What the help calls its value; empty for a flag. FILE completes.
  std::string_view help;
  std::string_view choices;  ///< Values to complete, between spaces.
  Use use = Use::plain;
};

struct OptionGroup {
  std::string_view title;
  std::span<const Option> options;
  /// An abbreviation that fits options here and in other groups means those of the others.
  bool yields_abbreviations = false;
};

struct Command {
  std::string_view name;
  std::string_view operands;
  std::string_view help;
};

/// A section after the options. Blank lines part its paragraphs; indented lines are kept as typed.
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

std::string help_text(const Manual& manual);

/// What `--generate=KIND` prints: `man`, or completions for `bash`, `zsh` or `fish`. Throws
/// UsageError for another kind.
std::string generate(const Manual& manual, std::string_view kind);

}  // namespace kleene::cli
