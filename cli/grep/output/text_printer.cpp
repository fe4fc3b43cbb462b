#include "grep/output/text_printer.hpp"

#include <algorithm>

#include "grep/output/excerpt.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

std::string_view between(const char* begin, const char* end) {
  return {begin, static_cast<std::size_t>(std::max(begin, end) - begin)};
}

const char* end_of(std::string_view text) { return text.data() + text.size(); }

std::string name_prefix(const Style& style, const Label& label, std::string_view separator) {
  if (!label.is_shown) return "";
  return style.palette.file_name.painted(label.name) +
         (style.ends_names_with_nul ? std::string(1, '\0')
                                    : style.palette.separator.painted(separator));
}

}  // namespace

TextPrinter::TextPrinter(const Style& style, const RecordSplitter& splitter, const Label& label,
                         const HoleMap& holes, OutputBuffer& buffer, bool withholds)
    : style_(&style),
      splitter_(&splitter),
      label_(&label),
      holes_(&holes),
      buffer_(&buffer),
      withholds_(withholds),
      has_prefixes_(label.is_shown || style.numbers_lines || style.shows_offsets),
      has_plain_prefixes_(!style.shows_offsets && !style.aligns_with_tabs &&
                          !style.palette.line_number.is_set() && !style.palette.separator.is_set()),
      kinds_{make_kind(false), make_kind(true)} {}

TextPrinter::LineKind TextPrinter::make_kind(bool is_selected) const {
  const Palette& palette = style_->palette;
  const std::string_view separator = is_selected ? ":" : "-";
  return {name_prefix(*style_, *label_, separator), palette.separator.painted(separator),
          is_selected ? &palette.selected_line : &palette.context_line,
          is_selected ? &palette.selected_match : &palette.context_match,
          is_selected != style_->inverts};
}

void TextPrinter::print(const Segment& segment, MatchFinder& finder) {
  cli::Buffer& out = buffer_->out;
  if (segment.follows_gap) out << style_->group_separator;
  const LineKind& kind = kinds_[segment.is_selected ? 1 : 0];
  if (style_->only_matching) {
    if (kind.has_matches) print_matches(segment, kind, finder);
    return;
  }
  const bool is_verbatim = style_->max_columns == 0 && !style_->replacement &&
                           !kind.line->is_set() && !(kind.has_matches && kind.match->is_set());
  if (is_verbatim && has_prefixes_ && has_plain_prefixes_) return print_plain(segment, kind);
  const std::string_view text = segment.text;
  std::uint64_t number = segment.line;
  for (std::size_t at = 0; at < text.size(); ++number) {
    const std::size_t end =
        is_verbatim && !has_prefixes_ ? text.size() : splitter_->line_end(text, at);
    const std::string_view line = text.substr(at, end - at);
    const bool is_ended = line.back() == splitter_->terminator();
    if (has_prefixes_)
      print_prefix(kind, number, segment.offset + at, line.size() > (is_ended ? 1 : 0));
    if (is_verbatim) {
      out << line;
    } else {
      const std::string_view content = splitter_->without_ending(line);
      if (style_->max_columns > 0) {
        print_excerpt(line, content, kind, finder);
      } else {
        print_content(line, content, kind, finder);
      }
    }
    if (!is_ended) out << splitter_->terminator();
    buffer_->flush_if_full();
    at = end;
  }
}

// The fast path for the commonest output: whole lines with at most a name and a number. It checks
// for room in the buffer once a line.
void TextPrinter::print_plain(const Segment& segment, const LineKind& kind) {
  cli::Buffer& out = buffer_->out;
  const char terminator = splitter_->terminator();
  const char separator = kind.separator.front();
  const bool numbers_lines = style_->numbers_lines;
  const std::string_view name = kind.name;
  std::uint64_t number = segment.line;
  for (std::string_view rest = segment.text; !rest.empty(); ++number) {
    const std::size_t size = std::min(rest.find(terminator), rest.size());
    char* const begin = out.room(name.size() + DecimalWriter::room + size + 2);
    char* end = std::ranges::copy(name, begin).out;
    if (numbers_lines) {
      end = line_writer_.write(number, end);
      *end++ = separator;
    }
    end = std::copy_n(rest.data(), size, end);
    *end++ = terminator;
    out.commit(static_cast<std::size_t>(end - begin));
    buffer_->flush_if_full();
    rest.remove_prefix(std::min(size + 1, rest.size()));
  }
}

inline void TextPrinter::print_prefix(const LineKind& kind, std::uint64_t line,
                                      std::uint64_t offset, bool has_text) {
  cli::Buffer& out = buffer_->out;
  const auto print_separator = [&] {
    if (kind.separator.size() == 1) {
      out << kind.separator.front();
    } else {
      out << kind.separator;
    }
  };
  if (label_->is_shown) out << kind.name;
  if (style_->numbers_lines) {
    print_number(line, style_->palette.line_number, line_writer_);
    print_separator();
  }
  if (style_->shows_offsets) {
    print_number(holes_->with_holes(offset), style_->palette.byte_offset, offset_writer_);
    print_separator();
  }
  if (style_->aligns_with_tabs && has_text) out << '\t';
}

inline void TextPrinter::print_number(std::uint64_t number, const Colour& colour,
                                      DecimalWriter& writer) {
  if (!colour.is_set() && label_->number_width == 0) {
    writer.append(number, buffer_->out);
    return;
  }
  std::string digits = std::to_string(number);
  digits.insert(0, label_->number_width - std::min(label_->number_width, digits.size()), ' ');
  colour.paint(digits, buffer_->out);
}

// For -o.
void TextPrinter::print_matches(const Segment& segment, const LineKind& kind, MatchFinder& finder) {
  cli::Buffer& out = buffer_->out;
  std::uint64_t line = segment.line;
  const char* counted = segment.text.data();
  while (const std::optional<ShownMatch> match = finder.next_in(segment.text)) {
    if (match->original.empty()) continue;
    if (withholds_ && !is_valid_utf8(match->shown)) {
      has_withheld_ = true;
      continue;
    }
    const char* begin = match->original.data();
    if (style_->numbers_lines)
      line += count_byte(between(std::exchange(counted, begin), begin), splitter_->terminator());
    if (has_prefixes_)
      print_prefix(kind, line, segment.offset + between(segment.text.data(), begin).size(), true);
    if (style_->max_columns > 0) {
      match_spans_.assign(1, {0, match->shown.size()});
      print_window(match->shown, kind);
    } else {
      kind.match->paint(match->shown, out);
    }
    out << splitter_->terminator();
    buffer_->flush_if_full();
  }
}

// Prints a line with its matches coloured or replaced. `content` is the line without its ending.
void TextPrinter::print_content(std::string_view line, std::string_view content,
                                const LineKind& kind, MatchFinder& finder) {
  const char* printed = line.data();
  const bool shows_hits = style_->replacement || (kind.has_matches && kind.match->is_set());
  while (const std::optional<ShownMatch> match = shows_hits ? finder.next_in(line) : std::nullopt) {
    if (match->original.empty() && match->shown.empty()) continue;
    print_text_and_match(between(printed, match->original.data()), match->shown, kind);
    printed = end_of(match->original);
  }
  // No colour covers a CR before the terminator, even where that is not part of the ending.
  if (content.size() + 1 >= line.size() && content.ends_with('\r')) content.remove_suffix(1);
  print_tail(between(printed, end_of(content)), kind);
  buffer_->out << between(std::max(printed, end_of(content)), end_of(line));
}

// As `print_content`, for --max-columns.
void TextPrinter::print_excerpt(std::string_view line, std::string_view content,
                                const LineKind& kind, MatchFinder& finder) {
  replaced_line_.clear();
  match_spans_.clear();
  const char* copied = line.data();
  while (const std::optional<ShownMatch> match = finder.next_in(line)) {
    replaced_line_ += between(copied, match->original.data());
    const bool may_show = !match->shown.empty() && match_spans_.size() <= style_->max_columns;
    if (may_show)
      match_spans_.push_back({replaced_line_.size(), replaced_line_.size() + match->shown.size()});
    replaced_line_ += match->shown;
    copied = end_of(match->original);
  }
  replaced_line_ += between(copied, end_of(content));
  print_window(replaced_line_, kind);
  buffer_->out << between(std::max(copied, end_of(content)), end_of(line));
}

// Prints what fits of a text whose matches are in `match_spans_`.
void TextPrinter::print_window(std::string_view text, const LineKind& kind) {
  const Span window = excerpt(text, match_spans_.empty() ? Span() : match_spans_.front(),
                              style_->max_columns, style_->is_utf8);
  const std::string_view ellipsis = style_->is_utf8 ? "…" : "...";
  if (window.begin > 0) style_->palette.separator.paint(ellipsis, buffer_->out);
  const std::string_view visible = text.substr(0, window.end);
  std::size_t printed = window.begin;
  for (const Span mark : match_spans_) {
    if (mark.begin >= window.end) break;
    print_text_and_match(visible.substr(printed, mark.begin - printed),
                         visible.substr(mark.begin, mark.size()), kind);
    printed = std::min(mark.end, window.end);
  }
  print_tail(visible.substr(printed), kind);
  if (window.end < text.size()) style_->palette.separator.paint(ellipsis, buffer_->out);
}

// The sequence that ends the match's colour also ends the line's colour.
void TextPrinter::print_text_and_match(std::string_view plain, std::string_view match,
                                       const LineKind& kind) {
  buffer_->out << kind.line->start << plain;
  if (kind.match->is_set()) {
    kind.match->paint(match, buffer_->out);
  } else {
    buffer_->out << match << kind.line->end;
  }
}

void TextPrinter::print_tail(std::string_view plain, const LineKind& kind) {
  if (!plain.empty()) kind.line->paint(plain, buffer_->out);
}

std::string name_line(const Style& style, const Label& label) {
  return style.palette.file_name.painted(label.name) + (style.ends_names_with_nul ? '\0' : '\n');
}

std::string count_line(const Style& style, const Label& label, std::uint64_t count) {
  return name_prefix(style, label, ":") + std::to_string(count) + "\n";
}

}  // namespace kleene::grep
