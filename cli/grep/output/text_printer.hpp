#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grep/input/record_splitter.hpp"
#include "grep/output/decimal_writer.hpp"
#include "grep/output/printer.hpp"
#include "grep/output/output_buffer.hpp"

namespace kleene::grep {

/// Prints lines as GNU grep does.
class TextPrinter final : public Printer {
 public:
  /// If it `withholds`, a match that is not valid UTF-8 is not printed on its own.
  TextPrinter(const Style& style, const Units& units, const Label& label, Sheet& sheet,
              bool withholds);

  void print(const Segment& segment, Hits& hits) override;
  [[nodiscard]] bool has_withheld() const { return has_withheld_; }

 private:
  // All that differs between selected lines and context.
  struct Role {
    std::string name;  // with what follows it; empty if names are not shown
    std::string separator;
    const Colour* line;
    const Colour* match;
    bool has_matches;
  };

  [[nodiscard]] Role make_role(bool is_selected) const;
  void print_plain(const Segment& segment, const Role& role);
  void print_head(const Role& role, std::uint64_t line, std::uint64_t offset, bool has_text);
  void print_number(std::uint64_t number, const Colour& colour, Numerals& numerals);
  void print_matches(const Segment& segment, const Role& role, Hits& hits);
  void print_content(std::string_view line, std::string_view content, const Role& role, Hits& hits);
  void print_excerpt(std::string_view line, std::string_view content, const Role& role, Hits& hits);
  void print_cut(std::string_view text, const Role& role);
  void print_stretch(std::string_view plain, std::string_view match, const Role& role);
  void print_tail(std::string_view plain, const Role& role);

  const Style* style_;
  const Units* units_;
  const Label* label_;
  Sheet* sheet_;
  bool withholds_;
  bool has_withheld_ = false;
  bool has_heads_;
  bool has_plain_heads_;  // at most a name and a line number, without colour or padding
  Numerals line_numerals_;
  Numerals offset_numerals_;
  std::array<Role, 2> roles_;  // by whether a line is selected

  // The text of which an excerpt is printed, and its matches.
  std::string whole_;
  std::vector<Span> marks_;
};

/// A file's name as `-l` prints it, and its count as `-c` does.
std::string name_line(const Style& style, const Label& label);
std::string count_line(const Style& style, const Label& label, std::uint64_t count);

}  // namespace kleene::grep
