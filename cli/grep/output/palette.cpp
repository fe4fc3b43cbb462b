#include "grep/output/palette.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace kleene::grep {
namespace {

// Whether the text is the parameters of an SGR escape sequence. Anything else could inject another
// sequence.
bool is_rendition(std::string_view text) {
  return text.find_first_not_of("0123456789;") == std::string_view::npos;
}

}  // namespace

Palette Palette::from(std::string_view match_colour, std::string_view capabilities, bool inverts) {
  if (match_colour.empty() || !is_rendition(match_colour)) match_colour = "01;31";
  std::map<std::string_view, std::string_view> values{{"ms", match_colour}, {"mc", match_colour},
                                                      {"fn", "35"},         {"ln", "32"},
                                                      {"bn", "32"},         {"se", "36"}};
  // As in GNU grep, a malformed entry ends the list.
  while (!capabilities.empty()) {
    const std::string_view entry = capabilities.substr(0, capabilities.find(':'));
    capabilities.remove_prefix(std::min(capabilities.size(), entry.size() + 1));
    const std::size_t equals = entry.find('=');
    const std::string_view name = entry.substr(0, equals);
    if (equals == std::string_view::npos) {
      values.try_emplace(name);
      continue;
    }
    const std::string_view value = entry.substr(equals + 1);
    if (name.empty() || !is_rendition(value)) break;
    values[name] = value;
    if (name == "mt") values["ms"] = values["mc"] = value;
  }

  const std::string erase = values.contains("ne") ? "" : "\x1B[K";
  const auto colour = [&](std::string_view name) {
    if (values[name].empty()) return Colour();
    return Colour{"\x1B[" + std::string(values[name]) + "m" + erase, "\x1B[m" + erase};
  };
  Palette palette{colour("ms"), colour("mc"), colour("sl"), colour("cx"),
                  colour("fn"), colour("ln"), colour("bn"), colour("se")};
  if (inverts && values.contains("rv")) std::swap(palette.selected_line, palette.context_line);
  return palette;
}

}  // namespace kleene::grep
