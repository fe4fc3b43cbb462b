// The colours of `--color`.
#pragma once

#include <string>
#include <string_view>

#include "common/buffer.hpp"

namespace kleene::grep {

/// The terminal sequences around some text; both are empty for no colour.
struct Colour {
  std::string start;
  std::string end;

  [[nodiscard]] bool is_set() const { return !start.empty(); }
  void paint(std::string_view text, cli::Buffer& out) const {
    if (is_set()) {
      out << start << text << end;
    } else {
      out << text;
    }
  }
  [[nodiscard]] std::string painted(std::string_view text) const {
    return start + std::string(text) + end;
  }
};

struct Palette {
  /// GNU grep's colours, changed by the values of GREP_COLOR and GREP_COLORS. `inverts` is `-v`.
  static Palette from(std::string_view match_colour, std::string_view capabilities, bool inverts);

  Colour selected_match;
  Colour context_match;
  Colour selected_line;
  Colour context_line;
  Colour file_name;
  Colour line_number;
  Colour byte_offset;
  Colour separator;
};

}  // namespace kleene::grep
