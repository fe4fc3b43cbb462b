// GNU grep's output format. A line's prefix is its file name, number and offset, as far as they are
// asked for.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grep/input/record_splitter.hpp"
#include "grep/output/decimal_writer.hpp"
#include "grep/output/output_buffer.hpp"
#include "grep/output/printer.hpp"

namespace kleene::grep {

class TextPrinter final : public Printer {
 public:
  /// If it `withholds`, a match that is not valid UTF-8 is not printed on its own.
  TextPrinter(const Style& style, const RecordSplitter& splitter, const Label& label,
              const HoleMap& holes, OutputBuffer& buffer, bool withholds);

  void print(const Segment& segment, MatchFinder& finder) override;
  [[nodiscard]] bool has_withheld() const { return has_withheld_; }

 private:
  // All that differs between selected lines and context.
  struct LineKind {
    std::string name;  // with its separator; empty if names are not shown
    std::string separator;
    const Colour* line;
    const Colour* match;
    bool has_matches;
  };

  [[nodiscard]] LineKind make_kind(bool is_selected) const;
  void print_plain(const Segment& segment, const LineKind& kind);
  void print_prefix(const LineKind& kind, std::uint64_t line, std::uint64_t offset, bool has_text);
  void print_number(std::uint64_t number, const Colour& colour, DecimalWriter& writer);
  void print_matches(const Segment& segment, const LineKind& kind, MatchFinder& finder);
  void print_content(std::string_view line, std::string_view content, const LineKind& kind,
                     MatchFinder& finder);
  void print_excerpt(std::string_view line, std::string_view content, const LineKind& kind,
                     MatchFinder& finder);
  void print_window(std::string_view text, const LineKind& kind);
  void print_text_and_match(std::string_view plain, std::string_view match, const LineKind& kind);
  void print_tail(std::string_view plain, const LineKind& kind);

  const Style* style_;
  const RecordSplitter* splitter_;
  const Label* label_;
  const HoleMap* holes_;
  OutputBuffer* buffer_;
  bool withholds_;
  bool has_withheld_ = false;
  bool has_prefixes_;
  bool has_plain_prefixes_;  // at most a name and a line number, without colour or padding
  DecimalWriter line_writer_;
  DecimalWriter offset_writer_;
  std::array<LineKind, 2> kinds_;  // by whether a line is selected

  // The text of which an excerpt is printed, and its matches.
  std::string replaced_line_;
  std::vector<Span> match_spans_;
};

/// A file's name as `-l` prints it, and its count as `-c` does.
std::string name_line(const Style& style, const Label& label);
std::string count_line(const Style& style, const Label& label, std::uint64_t count);

}  // namespace kleene::grep
