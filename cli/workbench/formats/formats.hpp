// Automata as files. docs/workbench-reference.md defines each format.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "kleene/automaton.hpp"
#include "workbench/io/sink.hpp"

namespace kleene::workbench {

enum class Format : std::uint8_t { fa, table, dot, svg, png, jflap, att, symbols, json };

std::optional<Format> format_named(std::string_view name);
/// By the ending of a file's name, in any case.
std::optional<Format> format_of_path(std::string_view path);
bool is_readable(Format format);

using Warn = std::function<void(const std::string&)>;

struct SourceFile {
  std::string name;       ///< For messages.
  std::string_view text;  ///< In UTF-8.
  Warn warn;
  Work work;
  std::size_t max_size = 0;
  /// JFLAP: labels mean what their authors usually meant, and not what JFLAP makes of them.
  bool loose_labels = false;
  /// AT&T: the text of a symbol table, if the labels are numbers.
  std::optional<std::string_view> symbols;
};

/// A text without a name is recognized by how it starts.
Format format_of_text(std::string_view text);

/// Throws Error, with the name, the line if there is one, and the cause.
Automaton read_automaton(const SourceFile& source, Format format);
/// Throws std::runtime_error if the format cannot hold the automaton.
void write_automaton(const Automaton& automaton, Format format, Sink& out, const Warn& warn,
                     const Work& work);

Automaton read_fa(const SourceFile& source);
Automaton read_json(const SourceFile& source);
Automaton read_jflap(const SourceFile& source);
Automaton read_att(const SourceFile& source);

void write_fa(const Automaton& automaton, Sink& out);
void write_json(const Automaton& automaton, Sink& out);
void write_jflap(const Automaton& automaton, Sink& out, const Work& work);
void write_att(const Automaton& given, Sink& out, const Warn& warn, const Work& work);
void write_symbols(const Automaton& automaton, Sink& out);
void write_table(const Automaton& automaton, Sink& out, const Work& work);
void write_dot(const Automaton& automaton, Sink& out);

/// Letters and classes, with or without spaces, commas and braces. Throws Error.
Letters parse_alphabet(std::string_view text);
/// A state's name as `.fa` has it: quoted if it could be misread.
std::string fa_name(const std::string& name);
/// Valid UTF-8 as a JSON string.
std::string json_string(std::string_view text);

}  // namespace kleene::workbench
