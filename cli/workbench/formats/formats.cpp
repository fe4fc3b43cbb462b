// Chooses a format by its name, a file's ending or a file's content, and calls its reader or
// writer.
#include "workbench/formats/formats.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <stdexcept>
#include <utility>

#include "workbench/io/graphviz.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

// Each name serves both as a value of `--to` and as a file ending.
constexpr auto names = std::to_array<std::pair<std::string_view, Format>>({
    {"fa", Format::fa},
    {"table", Format::table},
    {"txt", Format::table},
    {"dot", Format::dot},
    {"gv", Format::dot},
    {"svg", Format::svg},
    {"png", Format::png},
    {"jff", Format::jflap},
    {"jflap", Format::jflap},
    {"att", Format::att},
    {"symbols", Format::symbols},
    {"syms", Format::symbols},
    {"json", Format::json},
});

// Graphviz takes minutes for more, and nobody could read the result.
constexpr std::size_t max_drawn_states = 300;
constexpr std::ptrdiff_t max_graph_lines = 3000;  // a line of the graph each

void write_picture(const Automaton& automaton, std::string_view kind, Sink& out) {
  if (automaton.size() > max_drawn_states) {
    throw std::runtime_error("a picture has at most " + counted(max_drawn_states, "state") +
                             ", not " + std::to_string(automaton.size()) + "; --to dot takes any");
  }
  std::string graph;
  Sink graph_sink([&](std::string_view text) { graph += text; });
  write_dot(automaton, graph_sink);
  graph_sink.flush();
  if (std::ranges::count(graph, '\n') > max_graph_lines) {
    throw std::runtime_error("a picture has at most " + std::to_string(max_graph_lines) +
                             " states and arrows; --to dot takes any");
  }
  out << run_graphviz(graph, kind);
}

}  // namespace

std::optional<Format> format_named(std::string_view name) {
  for (const auto& [known, format] : names) {
    if (known == lowercase(name)) return format;
  }
  return std::nullopt;
}

std::optional<Format> format_of_path(std::string_view path) {
  const std::size_t dot = path.rfind('.');
  return dot == std::string_view::npos ? std::nullopt : format_named(path.substr(dot + 1));
}

bool is_readable(Format format) {
  switch (format) {
    case Format::fa:
    case Format::jflap:
    case Format::att:
    case Format::json: return true;
    case Format::table:
    case Format::dot:
    case Format::svg:
    case Format::png:
    case Format::symbols: break;
  }
  return false;
}

Format format_of_text(std::string_view text) {
  text = trim_front(text);
  if (text.starts_with("<?") || text.starts_with("<!") || text.starts_with("<structure")) {
    return Format::jflap;
  }
  if (text.starts_with('{') && trim_front(text.substr(1)).starts_with('"')) return Format::json;
  // In AT&T, every line starts with a number. A `.fa` file may begin with a move from a numbered
  // state too, but it also has a line such as `start:`.
  if (!is_number(text.substr(0, text.find_first_of(" \t\r\n")))) return Format::fa;
  while (!text.empty()) {
    const std::string_view line = trim_front(take_line(text));
    if (!line.empty() && !is_number(line.substr(0, 1))) return Format::fa;
  }
  return Format::att;
}

Automaton read_automaton(const SourceFile& source, Format format) {
  switch (format) {
    case Format::json: return read_json(source);
    case Format::jflap: return read_jflap(source);
    case Format::att: return read_att(source);
    case Format::fa:
    case Format::table:
    case Format::dot:
    case Format::svg:
    case Format::png:
    case Format::symbols: break;
  }
  assert(format == Format::fa);  // the others cannot be read
  return read_fa(source);
}

void write_automaton(const Automaton& automaton, Format format, Sink& out, const Warn& warn,
                     const Work& work) {
  switch (format) {
    case Format::fa: write_fa(automaton, out); break;
    case Format::table: write_table(automaton, out, work); break;
    case Format::dot: write_dot(automaton, out); break;
    case Format::svg: write_picture(automaton, "svg", out); break;
    case Format::png: write_picture(automaton, "png", out); break;
    case Format::jflap: write_jflap(automaton, out, work); break;
    case Format::att: write_att(automaton, out, warn, work); break;
    case Format::symbols: write_symbols(automaton, out); break;
    case Format::json: write_json(automaton, out); break;
  }
}

}  // namespace kleene::workbench
