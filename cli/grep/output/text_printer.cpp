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

TextPrinter::TextPrinter(const Style& style, const Units& units, const Label& label, Sheet& sheet,
                         bool withholds)
    : style_(&style),
      units_(&units),
      label_(&label),
      sheet_(&sheet),
      withholds_(withholds),
      has_heads_(label.is_shown || style.numbers_lines || style.shows_offsets),
      has_plain_heads_(!style.shows_offsets && !style.aligns_with_tabs &&
                       !style.palette.line_number.is_set() && !style.palette.separator.is_set()),
      roles_{make_role(false), make_role(true)} {}

TextPrinter::Role TextPrinter::make_role(bool is_selected) const {
  const Palette& palette = style_->palette;
  const std::string_view separator = is_selected ? ":" : "-";
  return {name_prefix(*style_, *label_, separator), palette.separator.painted(separator),
          is_selected ? &palette.selected_line : &palette.context_line,
          is_selected ? &palette.selected_match : &palette.context_match,
          is_selected != style_->inverts};
}

void TextPrinter::print(const Segment& segment, Hits& hits) {
  cli::Buffer& out = sheet_->out;
  if (segment.follows_gap) out << style_->group_separator;
  const Role& role = roles_[segment.is_selected ? 1 : 0];
  if (style_->only_matching) {
    if (role.has_matches) print_matches(segment, role, hits);
    return;
  }
  const bool as_it_is = style_->max_columns == 0 && !style_->replacement && !role.line->is_set() &&
                        !(role.has_matches && role.match->is_set());
  if (as_it_is && has_heads_ && has_plain_heads_) return print_plain(segment, role);
  const std::string_view text = segment.text;
  std::uint64_t number = segment.line;
  for (std::size_t at = 0; at < text.size(); ++number) {
    const std::size_t end = as_it_is && !has_heads_ ? text.size() : units_->line_end(text, at);
    const std::string_view line = text.substr(at, end - at);
    const bool is_ended = line.back() == units_->terminator();
    if (has_heads_) print_head(role, number, segment.offset + at, line.size() > (is_ended ? 1 : 0));
    if (as_it_is) {
      out << line;
    } else {
      const std::string_view content = units_->without_ending(line);
      if (style_->max_columns > 0) {
        print_excerpt(line, content, role, hits);
      } else {
        print_content(line, content, role, hits);
      }
    }
    if (!is_ended) out << units_->terminator();
    sheet_->check();
    at = end;
  }
}

// The commonest dense output, with one test for room a line.
void TextPrinter::print_plain(const Segment& segment, const Role& role) {
  cli::Buffer& out = sheet_->out;
  const char terminator = units_->terminator();
  const char separator = role.separator.front();
  const bool numbers_lines = style_->numbers_lines;
  const std::string_view name = role.name;
  std::uint64_t number = segment.line;
  for (std::string_view rest = segment.text; !rest.empty(); ++number) {
    const std::size_t size = std::min(rest.find(terminator), rest.size());
    char* const begin = out.room(name.size() + Numerals::room + size + 2);
    char* end = std::ranges::copy(name, begin).out;
    if (numbers_lines) {
      end = line_numerals_.write(number, end);
      *end++ = separator;
    }
    end = std::copy_n(rest.data(), size, end);
    *end++ = terminator;
    out.commit(static_cast<std::size_t>(end - begin));
    sheet_->check();
    rest.remove_prefix(std::min(size + 1, rest.size()));
  }
}

inline void TextPrinter::print_head(const Role& role, std::uint64_t line, std::uint64_t offset,
                                    bool has_text) {
  cli::Buffer& out = sheet_->out;
  const auto print_separator = [&] {
    if (role.separator.size() == 1) {
      out << role.separator.front();
    } else {
      out << role.separator;
    }
  };
  if (label_->is_shown) out << role.name;
  if (style_->numbers_lines) {
    print_number(line, style_->palette.line_number, line_numerals_);
    print_separator();
  }
  if (style_->shows_offsets) {
    print_number(offset, style_->palette.byte_offset, offset_numerals_);
    print_separator();
  }
  if (style_->aligns_with_tabs && has_text) out << '\t';
}

inline void TextPrinter::print_number(std::uint64_t number, const Colour& colour,
                                      Numerals& numerals) {
  if (!colour.is_set() && label_->number_width == 0) {
    numerals.append(number, sheet_->out);
    return;
  }
  std::string digits = std::to_string(number);
  digits.insert(0, label_->number_width - std::min(label_->number_width, digits.size()), ' ');
  colour.paint(digits, sheet_->out);
}

void TextPrinter::print_matches(const Segment& segment, const Role& role, Hits& hits) {
  cli::Buffer& out = sheet_->out;
  std::uint64_t line = segment.line;
  const char* counted = segment.text.data();
  while (const std::optional<Hit> hit = hits.next_in(segment.text)) {
    if (hit->match.empty()) continue;
    if (withholds_ && !is_valid_utf8(hit->shown)) {
      has_withheld_ = true;
      continue;
    }
    const char* begin = hit->match.data();
    if (style_->numbers_lines)
      line += count_byte(between(std::exchange(counted, begin), begin), units_->terminator());
    if (has_heads_)
      print_head(role, line, segment.offset + between(segment.text.data(), begin).size(), true);
    if (style_->max_columns > 0) {
      marks_.assign(1, {0, hit->shown.size()});
      print_cut(hit->shown, role);
    } else {
      role.match->paint(hit->shown, out);
    }
    out << units_->terminator();
    sheet_->check();
  }
}

void TextPrinter::print_content(std::string_view line, std::string_view content, const Role& role,
                                Hits& hits) {
  const char* printed = line.data();
  const bool shows_hits = style_->replacement || (role.has_matches && role.match->is_set());
  while (const std::optional<Hit> hit = shows_hits ? hits.next_in(line) : std::nullopt) {
    if (hit->match.empty() && hit->shown.empty()) continue;
    print_stretch(between(printed, hit->match.data()), hit->shown, role);
    printed = end_of(hit->match);
  }
  // No colour covers a CR before the terminator, even where that is not part of the ending.
  if (content.size() + 1 >= line.size() && content.ends_with('\r')) content.remove_suffix(1);
  print_tail(between(printed, end_of(content)), role);
  sheet_->out << between(std::max(printed, end_of(content)), end_of(line));
}

void TextPrinter::print_excerpt(std::string_view line, std::string_view content, const Role& role,
                                Hits& hits) {
  whole_.clear();
  marks_.clear();
  const char* copied = line.data();
  while (const std::optional<Hit> hit = hits.next_in(line)) {
    whole_ += between(copied, hit->match.data());
    const bool may_show = !hit->shown.empty() && marks_.size() <= style_->max_columns;
    if (may_show) marks_.push_back({whole_.size(), whole_.size() + hit->shown.size()});
    whole_ += hit->shown;
    copied = end_of(hit->match);
  }
  whole_ += between(copied, end_of(content));
  print_cut(whole_, role);
  sheet_->out << between(std::max(copied, end_of(content)), end_of(line));
}

// Prints what fits of a text whose matches are in `marks_`.
void TextPrinter::print_cut(std::string_view text, const Role& role) {
  const Span window =
      excerpt(text, marks_.empty() ? Span() : marks_.front(), style_->max_columns, style_->is_utf8);
  const std::string_view ellipsis = style_->is_utf8 ? "…" : "...";
  if (window.begin > 0) style_->palette.separator.paint(ellipsis, sheet_->out);
  const std::string_view visible = text.substr(0, window.end);
  std::size_t printed = window.begin;
  for (const Span mark : marks_) {
    if (mark.begin >= window.end) break;
    print_stretch(visible.substr(printed, mark.begin - printed),
                  visible.substr(mark.begin, mark.size()), role);
    printed = std::min(mark.end, window.end);
  }
  print_tail(visible.substr(printed), role);
  if (window.end < text.size()) style_->palette.separator.paint(ellipsis, sheet_->out);
}

// The end of the match's colour ends the line's too.
void TextPrinter::print_stretch(std::string_view plain, std::string_view match, const Role& role) {
  sheet_->out << role.line->start << plain;
  if (role.match->is_set()) {
    role.match->paint(match, sheet_->out);
  } else {
    sheet_->out << match << role.line->end;
  }
}

void TextPrinter::print_tail(std::string_view plain, const Role& role) {
  if (!plain.empty()) role.line->paint(plain, sheet_->out);
}

std::string name_line(const Style& style, const Label& label) {
  return style.palette.file_name.painted(label.name) + (style.ends_names_with_nul ? '\0' : '\n');
}

std::string count_line(const Style& style, const Label& label, std::uint64_t count) {
  return name_prefix(style, label, ":") + std::to_string(count) + "\n";
}

}  // namespace kleene::grep
