// Reading and writing automata as files. docs/workbench-reference.md defines each format. A new
// format needs a value of Format, its names and cases in formats.cpp, and a file for its reader and
// writer.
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

/// A file to read, with the options that affect reading.
struct SourceFile {
  std::string name;       ///< For messages.
  std::string_view text;  ///< In UTF-8.
  Warn warn;
  Work work;
  std::size_t max_size = 0;  ///< The value of `--max-file-size`.
  /// For JFLAP: read labels as their authors usually mean them, and not as JFLAP does.
  bool loose_labels = false;
  /// For AT&T: the text of a symbol table, if the labels are numbers.
  std::optional<std::string_view> symbols;
};

/// Recognizes a readable format by the content, for a stream that has no file name.
Format format_of_text(std::string_view text);

/// The format must be readable. Throws an Error that gives the file's name, the line if there is
/// one, and the cause.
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
/// A state's name as a `.fa` file writes it: quoted if it could be misread.
std::string fa_name(const std::string& name);
/// The text as a JSON string, with its quotes. Invalid UTF-8 becomes U+FFFD.
std::string json_string(std::string_view text);

}  // namespace kleene::workbench
