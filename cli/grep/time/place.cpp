#include "grep/time/place.hpp"

#include <algorithm>

#include "grep/fields/json_fields.hpp"
#include "grep/fields/logfmt_fields.hpp"
#include "grep/time/ascii.hpp"
#include "grep/time/tags.hpp"
#include "grep/time/time_keys.hpp"
#include "grep/time/unreadable_date.hpp"

namespace kleene::grep {
namespace {

using namespace ascii;

constexpr std::chrono::years max_epoch_distance{3};
// A prefix may hold a host, a level and a thread, of which some lines lack one.
constexpr std::size_t max_loose_field = 3;
// A level or a label marks the position, but a message may have one too, further on.
constexpr std::size_t max_field_after_level = 8;

// Marks that a format puts between its parts, and that are rare within them.
bool is_delimiter(char mark) {
  return mark != '\0' && std::string_view("[]()<>|,;\t").find(mark) != std::string_view::npos;
}

bool parses_in_other_order(const Spelling& spelling, std::string_view text, Timestamp& stamp) {
  return std::ranges::any_of(known_spellings(), [&](const Spelling& other) {
    return other.is_reordering_of(spelling) && other.parse(text, stamp);
  });
}

Found read_in_own_spelling(const Place& place, std::string_view text, Timestamp& stamp) {
  const Spelling& spelling = *place.spelling;
  if (spelling.parse(text, stamp)) {
    const bool is_far = place.typical_epoch.count() != 0 &&
                        std::chrono::abs(stamp.time - place.typical_epoch) > max_epoch_distance;
    return is_far ? Found::nothing : Found::timestamp;
  }
  const bool is_reordered =
      spelling.kind == Spelling::Kind::one_order && parses_in_other_order(spelling, text, stamp);
  return is_reordered ? Found::unclear : Found::nothing;
}

// Reads a timestamp at the start of the text.
Found read_at(const Place& place, std::string_view text, Timestamp& stamp) {
  if (place.spelling != nullptr) {
    const Found found = read_in_own_spelling(place, text, stamp);
    if (found != Found::nothing || place.spelling->format != nullptr) return found;
  }
  const bool is_read = parse_unambiguous(text, stamp) != nullptr ||
                       (place.allows_epoch && epoch_spelling().parse(text, stamp));
  return is_read ? Found::timestamp : Found::nothing;
}

// The user's format may itself begin with the bracket.
Found read_opening(const Place& place, std::string_view text, Timestamp& stamp) {
  const Found found = read_at(place, text, stamp);
  if (found != Found::nothing || text.empty() || is_alphanumeric(text[0])) return found;
  const std::size_t offset = opening_offset(text);
  return offset > 0 ? read_at(place, text.substr(offset), stamp) : found;
}

Found find_unreadable(std::string_view line, Timestamp& stamp) {
  stamp = {.size = unreadable_date_size(line.substr(opening_offset(line)))};
  return stamp.size > 0 ? Found::timestamp : Found::nothing;
}

Found find_in_sole_order(std::string_view line, Timestamp& stamp) {
  const std::string_view text = line.substr(opening_offset(line));
  if (text.empty() || !is_digit(text[0])) return Found::nothing;
  for (const Spelling& spelling : known_spellings()) {
    if (!spelling.is_whole_date_of_digits() || !spelling.parse(text, stamp)) continue;
    Timestamp unused;
    return parses_in_other_order(spelling, text, unused) ? Found::nothing : Found::timestamp;
  }
  return Found::nothing;
}

Found find_after_tag(const Place& place, std::string_view line, Timestamp& stamp) {
  const std::size_t size = tag_size(line);
  return size > 0 ? read_at(place, line.substr(size), stamp) : Found::nothing;
}

// An indented line is a continuation, unless the layout is indented or its first field is padded.
bool allows_indent(const Place& place, const LineStart& start) {
  if (start.indent == place.start.indent) return true;
  if (place.position.field == 0 && place.start.indent > 0 && start.indent > 0) return true;
  if (place.position.lead == '\0') return false;
  return start.first_field_end == place.start.first_field_end && start.shape == place.start.shape;
}

// Whether the scanner is in the place's field, or after as many of the same delimiter, or after a
// level or a label as the place is.
bool is_at_place(const Place& place, const PrefixScanner& scanner, std::string_view prefix) {
  const Position& here = scanner.position();
  const Position& wanted = place.position;
  if (here.field == wanted.field && place.label.empty()) return true;
  if (here.mark != wanted.mark) return false;
  if (!place.label.empty()) return scanner.last_word() == place.label;
  if (here.follows_level && wanted.follows_level && here.field <= max_field_after_level)
    return true;
  return is_delimiter(here.mark) &&
         static_cast<std::size_t>(std::ranges::count(prefix, here.mark)) == place.mark_count;
}

// If the line begins as the layout's lines do, a field near the place's will do too, but only in
// the layout's own spelling.
Found find_after_prefix(const Place& place, std::string_view line, Timestamp& stamp) {
  const LineStart start(line);
  if (!allows_indent(place, start)) return Found::nothing;
  const Position& wanted = place.position;
  const bool begins_alike = start.shape == place.start.shape;
  const std::size_t last_field =
      is_delimiter(wanted.mark) || !place.label.empty()
          ? max_prefix_size
          : std::max(wanted.field, wanted.follows_level ? max_field_after_level : max_loose_field);
  for (PrefixScanner scanner(line); scanner.next();) {
    const Position& here = scanner.position();
    if (here.field > last_field) break;
    if (here.lead != wanted.lead || (!begins_alike && (here.is_prose || wanted.is_prose))) continue;
    const std::string_view prefix = line.substr(0, scanner.offset());
    const bool is_same = is_at_place(place, scanner, prefix);
    const bool is_near = begins_alike && !here.is_prose && here.field <= max_loose_field &&
                         (here.mark == wanted.mark || here.mark == '\0' || here.mark == ']');
    const std::string_view text = line.substr(prefix.size());
    const Found found = is_same   ? read_at(place, text, stamp)
                        : is_near ? read_in_own_spelling(place, text, stamp)
                                  : Found::nothing;
    if (found != Found::nothing) return found;
  }
  return Found::nothing;
}

// As in `Bad line: `. An IPv6 address may end in two colons.
bool has_label(std::string_view text) {
  for (std::size_t at = text.find(": ", 1); at != std::string_view::npos;
       at = text.find(": ", at + 1)) {
    if (text[at - 1] != ':') return true;
  }
  return false;
}

// Any number of addresses and names may come before the bracket, but no label.
Found find_in_access_log(const Place& place, std::string_view line, Timestamp& stamp) {
  if (line.empty() || is_blank(line[0])) return Found::nothing;
  const std::string_view prefix = line.substr(0, max_prefix_size);
  for (std::size_t at = prefix.find('['); at != std::string_view::npos;
       at = prefix.find('[', at + 1)) {
    const std::string_view text = line.substr(at + 1);
    if (text.size() < 7 || text[2] != '/' || text[6] != '/' || !is_letter(text[3])) continue;
    if (has_label(prefix.substr(0, at))) break;
    return read_at(place, text, stamp);
  }
  return Found::nothing;
}

// Tries the values of all usual keys, and keeps the reading of the best.
template <class Fields, class TextOf>
Found find_under_usual_key(const Place& own, Fields fields, TextOf text_of, Timestamp& stamp) {
  const Place place{.spelling = own.spelling, .allows_epoch = true};
  std::optional<Field> best;
  std::optional<std::size_t> best_rank;
  for (Field field; fields.next(field);) {
    const std::optional<std::size_t> rank = usual_key_rank(field.key, field.value);
    if (!rank || (best_rank && rank >= best_rank) ||
        read_opening(place, text_of(field), stamp) == Found::nothing)
      continue;
    best = field;
    best_rank = rank;
  }
  return best ? read_opening(place, text_of(*best), stamp) : Found::nothing;
}

bool is_indented_unlike(const Place& place, std::string_view line) {
  return place.start.indent == 0 && !line.empty() && is_blank(line[0]);
}

Found find_in_json(const Place& place, std::string_view line, Timestamp& stamp) {
  if (is_indented_unlike(place, line)) return Found::nothing;
  const std::string_view object = json_object_in(line, place.allows_prefix);
  if (place.key.empty() || place.yields_to_usual_key) {
    const Found found = find_under_usual_key(place, JsonFields(object), json_time_text, stamp);
    if (found != Found::nothing || place.key.empty()) return found;
  }
  const std::optional<Field> field = find_json_field(object, place.key);
  return field ? read_opening(place, json_time_text(*field), stamp) : Found::nothing;
}

Found find_in_logfmt(const Place& place, std::string_view line, Timestamp& stamp) {
  if (is_indented_unlike(place, line) || (!place.allows_prefix && !starts_with_pair(line)))
    return Found::nothing;
  const auto text_of = [&](const Field& field) { return logfmt_time_text(field, line); };
  if (place.key.empty() || place.yields_to_usual_key) {
    const Found found = find_under_usual_key(place, LogfmtFields(line), text_of, stamp);
    if (found != Found::nothing || place.key.empty()) return found;
  }
  const std::optional<Field> field = find_logfmt_field(line, place.key);
  return field ? read_opening(place, text_of(*field), stamp) : Found::nothing;
}

bool is_in_key(char byte) {
  return is_alphanumeric(byte) || byte == '_' || byte == '.' || byte == '-' || byte == '@';
}

}  // namespace

Found Place::find(std::string_view line, Timestamp& stamp) const {
  switch (kind) {
    case Kind::opening: return read_opening(*this, line, stamp);
    case Kind::unreadable: return find_unreadable(line, stamp);
    case Kind::after_prefix: return find_after_prefix(*this, line, stamp);
    case Kind::after_tag: return find_after_tag(*this, line, stamp);
    case Kind::sole_order: return find_in_sole_order(line, stamp);
    case Kind::access_log: return find_in_access_log(*this, line, stamp);
    case Kind::json_key: return find_in_json(*this, line, stamp);
    case Kind::logfmt_key: return find_in_logfmt(*this, line, stamp);
  }
  return Found::nothing;
}

bool Place::stands_with(const Place& other) const {
  return kind == other.kind && start == other.start && position == other.position &&
         key == other.key && allows_prefix == other.allows_prefix;
}

std::string_view json_object_in(std::string_view line, bool allows_prefix) {
  if (line.starts_with("{'")) return {};  // a dictionary of Python
  if (line.starts_with('{')) return line;
  // A byte of a frame may come first: that of RFC 7464, or the punctuation of an array.
  const std::size_t brace = allows_prefix ? line.substr(0, max_prefix_size).find('{')
                                          : line.find_first_not_of("\x1E[, \t");
  return brace != std::string_view::npos && line[brace] == '{' ? line.substr(brace)
                                                               : std::string_view();
}

bool starts_with_pair(std::string_view line) {
  line.remove_prefix(count_leading<is_blank>(line));
  const std::size_t size = count_leading<is_in_key>(line);
  return size > 0 && line.substr(size).starts_with('=');
}

}  // namespace kleene::grep
