// Turns a text into a pattern that matches exactly that text, in each syntax.
#include <string>
#include <string_view>

#include "kleene/regex.hpp"
#include "unicode/properties.hpp"
#include "unicode/utf8.hpp"

namespace kleene {
namespace {

bool needs_backslash(detail::Symbol symbol, Syntax syntax) {
  const auto is_among = [&](std::string_view signs) {
    return symbol <= detail::last_ascii &&
           signs.find(static_cast<char>(symbol)) != std::string_view::npos;
  };
  switch (syntax) {
    case Syntax::fixed: return false;
    case Syntax::basic: return is_among(R"(\.[*^$&)");
    case Syntax::extended: return is_among(R"(\.[*^$+?{|()&)");
    case Syntax::perl: return is_among("\\.[]*^$+?{}|()&~#- \t\n\r\f\v");
    case Syntax::course: break;
  }
  return !detail::is_ascii_word(symbol);  // the course has many signs beyond ASCII
}

}  // namespace

std::string escape(std::string_view text, Syntax syntax) {
  std::string pattern;
  for (std::size_t at = 0; at < text.size();) {
    const detail::Decoded character = detail::decode_utf8(text, at);
    if (needs_backslash(character.symbol, syntax)) pattern += '\\';
    pattern += text.substr(at, character.length);
    at += character.length;
  }
  return pattern;
}

}  // namespace kleene
