// Loads operands; see operands.hpp.
#include "workbench/operands.hpp"

#include <unistd.h>
#include <cassert>

#include <stdexcept>
#include <utility>

#include "common/encoding.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

std::string read_text(const std::string& path, const std::string& name, std::size_t max_size) {
  const FilePrefix start = read_file(path, max_size);
  if (!start.is_whole) {
    throw std::runtime_error(without_controls(name) + ": it is larger than " +
                             counted(max_size, "byte") + "; --max-file-size raises the limit");
  }
  return cli::decode_text(start.bytes.view());
}

std::optional<Format> readable_format_of(std::string_view path) {
  const std::optional<Format> format = format_of_path(path);
  return format && is_readable(*format) ? format : std::nullopt;
}

Automaton load_file(const CommandContext& context, const std::string& path) {
  const std::string name = path == "-" ? "standard input" : path;
  const std::string text = read_text(path, name, context.max_file_size());
  std::optional<std::string> symbols = context.option("symbols");
  if (symbols) symbols = read_text(*symbols, *symbols, context.max_file_size());
  const SourceFile source{.name = name,
                          .text = text,
                          .warn = [&](const std::string& message) { context.warn(message); },
                          .work = context.work(),
                          .max_size = context.max_file_size(),
                          .loose_labels = context.option("loose-labels").has_value(),
                          .symbols = symbols};
  const std::optional<Format> format = readable_format_of(path);
  return read_automaton(source, format ? *format : format_of_text(text));
}

// Whether an operand that is read as an expression is also the path of an existing file. The user
// then probably meant the file.
bool looks_like_forgotten_file(const std::string& operand) {
  return operand.find_first_of("./") != std::string::npos && operand.size() > 2 &&
         operand.find_first_not_of("./") != std::string::npos && access(operand.c_str(), F_OK) == 0;
}

}  // namespace

bool is_file_operand(std::string_view operand) {
  return operand == "-" || operand == "/dev/stdin" || readable_format_of(operand) ||
         (operand.starts_with("/dev/fd/") && is_number(operand.substr(operand.rfind('/') + 1)));
}

std::optional<Letters> alphabet_option(const CommandContext& context) {
  const std::optional<std::string> text = context.option("alphabet");
  if (!text) return std::nullopt;
  try {
    return parse_alphabet(*text);
  } catch (const Error& error) {
    throw cli::UsageError("in --alphabet: " + std::string(error.message()));
  }
}

std::vector<Automaton> load_operands(const CommandContext& context, std::size_t count,
                                     const Letters& extra_letters) {
  const std::vector<std::string>& operands = context.operands();
  assert(count <= operands.size());
  if (count == 2 && operands[0] == "-" && operands[1] == "-") {
    throw cli::UsageError("only one operand can be standard input");
  }
  // The meaning of `Σ` and `~` depends on the alphabet. So the first pass only collects the letters
  // of the expressions, and the second builds their automata.
  std::vector<Automaton> automata(count);
  Letters used = extra_letters;
  for (std::size_t i = 0; i < count; ++i) {
    if (is_file_operand(operands[i])) {
      automata[i] = load_file(context, operands[i]);
      used.add(automata[i].alphabet());
      continue;
    }
    if (looks_like_forgotten_file(operands[i])) {
      context.warn(quote_excerpt(operands[i]) +
                   " is read as an expression; a file's name must end in .fa, "
                   ".jff, .jflap, .att or .json");
    }
    used.add(letters_of({operands[i], context.syntax()}, context.work()));
  }

  const Letters sigma = alphabet_option(context).value_or(used);
  for (std::size_t i = 0; i < count; ++i) {
    if (!is_file_operand(operands[i])) {
      automata[i] = to_automaton({operands[i], context.syntax(), sigma}, context.work());
      continue;
    }
    try {
      automata[i].set_alphabet(sigma);
    } catch (const Error& error) {
      throw Error(error.kind(), without_controls(operands[i]) + ": " + error.what());
    }
  }
  return automata;
}

Automaton load_operand(const CommandContext& context, const Letters& extra_letters) {
  return std::move(load_operands(context, 1, extra_letters).front());
}

std::string word_operand(const std::string& operand) { return operand == "ε" ? "" : operand; }

}  // namespace kleene::workbench
