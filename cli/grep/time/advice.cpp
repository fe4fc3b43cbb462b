#include "grep/time/advice.hpp"

#include <algorithm>

#include "grep/time/ascii.hpp"
#include "grep/time/calendar.hpp"
#include "grep/time/timestamp_parser.hpp"

namespace kleene::grep {
namespace {

constexpr std::size_t max_quoted_size = 100;
constexpr std::string_view format_advice = "--time-format=FORMAT describes the timestamps";

// Text from a log, cut short and without control characters, so that it cannot command a terminal.
std::string printable(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(std::string_view("\r\n\0", 3)) + 1);
  std::string shown(text.substr(0, max_quoted_size));
  std::ranges::replace(shown, '\t', ' ');
  std::ranges::replace_if(shown, [](char byte) { return byte < ' ' || byte > '~'; }, '?');
  return shown.size() < text.size() ? shown + "..." : shown;
}

std::string quoted_line(std::string_view line) {
  return "\"" + printable(without_escapes(line)) + "\"";
}

// As one word of a shell.
std::string shell_word(std::string_view text) {
  const auto is_plain = [](char byte) {
    return ascii::is_alphanumeric(byte) || byte == '.' || byte == '_' || byte == '@' || byte == '-';
  };
  if (std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string word = "'";
  for (const char byte : text) word += byte == '\'' ? "'\\''" : std::string(1, byte);
  return word + "'";
}

// The --time-format that reads a date of digits alone in this order. It is the example with a
// conversion in place of each number; a zone is read without being named.
std::string format_for(std::string_view example, const Spelling& spelling) {
  Timestamp stamp;
  const std::size_t weekday = ascii::count_leading<ascii::is_letter>(example);

  std::string format = weekday > 0 ? "%a" : "";
  std::string_view rest = example.substr(weekday);
  const auto convert = [&](char code, std::size_t max_digits) {
    for (; !ascii::is_digit(rest.front()); rest.remove_prefix(1))
      format += rest.front() == '\t' ? ' ' : rest.front();
    const std::size_t digits = ascii::count_leading<ascii::is_digit>(rest.substr(0, max_digits));
    format += {'%', code == 'y' && digits == 4 ? 'Y' : code};
    rest.remove_prefix(digits);
  };
  const auto goes_on = [&](std::string_view marks) {
    return rest.size() > 1 && marks.find(rest[0]) != std::string_view::npos &&
           ascii::is_digit(rest[1]);
  };
  const bool has_long_year = spelling.pattern.find("%y") == std::string_view::npos;
  const auto convert_date = [&] {
    for (const char code : spelling.order) convert(code, code == 'y' && has_long_year ? 4 : 2);
  };
  const bool is_clock_first = spelling.pattern.starts_with("%T");
  if (!is_clock_first) convert_date();
  convert('H', 2);
  const std::size_t hour_at = format.size() - 1;
  convert('M', 2);
  if (spelling.is_bare || goes_on(":")) convert('S', 2);
  const std::string_view tail =
      rest.substr(goes_on(".,") ? 1 + ascii::count_leading<ascii::is_digit>(rest.substr(1)) : 0);
  TimestampParser parser(tail, 0, stamp);
  const bool has_meridiem = parser.meridiem();
  if (tail.size() < rest.size() && (has_meridiem || is_clock_first)) format += {rest[0], '%', 'f'};
  if (has_meridiem) {
    format[hour_at] = 'I';
    format += " %p";
  }
  if (!is_clock_first) return format;
  if (parser.zone()) format += " %Z";
  rest = tail.substr(parser.position());
  convert_date();
  return format;
}

std::string order_in_words(std::string_view order) {
  std::string words;
  for (const char code : order)
    words += std::string(words.empty() ? "" : ", ") + (code == 'd'   ? "day"
                                                       : code == 'm' ? "month"
                                                                     : "year");
  return words;
}

std::string position_in_words(const Place& place) {
  const std::string key =
      place.key.empty() ? "any usual key" : "the key \"" + printable(place.key) + "\"";
  const std::size_t fields = place.position.field;
  switch (place.kind) {
    case Place::Kind::opening:
    case Place::Kind::sole_order:
    case Place::Kind::unreadable: return "at the start of the line";
    case Place::Kind::after_prefix: return "in field " + std::to_string(fields + 1);
    case Place::Kind::after_tag: return "after a level or a program's usual prefix";
    case Place::Kind::access_log: return "in the brackets of an access log";
    case Place::Kind::json_key: return "in JSON, under " + key;
    case Place::Kind::logfmt_key: return "in logfmt, under " + key;
  }
  return "";
}

}  // namespace

std::string describe_place(const Place& place, std::string_view example) {
  std::string text = position_in_words(place) +
                     (place.start.indent > 0 ? " of indented lines" : "") + ", as in \"" +
                     printable(example) + "\"";
  if (place.spelling == nullptr) return text;
  if (place.spelling->format != nullptr)
    return text + " (" + std::string(place.spelling->pattern) + ")";
  if (place.spelling->kind == Spelling::Kind::epoch) return text + " (an epoch)";
  return place.spelling->order.empty() ? text
                                       : text + " (" + order_in_words(place.spelling->order) + ")";
}

std::string place_problem(const Proposal& proposal, std::span<const Spelling* const> orders,
                          std::string_view line) {
  std::string choices;
  const auto offer = [&](const std::string& option) {
    choices += (choices.empty() ? "; give " : " or ") + option;
  };
  if (!proposal.rival_keys.empty()) {
    for (const std::string& key : proposal.rival_keys)
      offer("--time-field=" + shell_word(printable(key)));
    return "no usual key holds the time of lines like " + quoted_line(line) + choices;
  }
  if (orders.size() > 1) {
    for (const Spelling* order : orders)
      offer("--time-format=" + shell_word(format_for(proposal.example, *order)));
    return "day and month cannot be told apart in lines like " + quoted_line(line) + choices;
  }
  if (proposal.has_date) return layout_change_problem(line);
  return "no date and time can be read in lines like " + quoted_line(line) + "; " +
         std::string(format_advice);
}

std::string line_problem(const Layout& layout, std::string_view line) {
  Timestamp stamp;
  const Found found = layout.find(line, stamp);
  if (found == Found::timestamp) return zone_problem(printable(stamp.zone_name));
  if (layout.refused_place &&
      layout.refused_place->find(without_escapes(line), stamp) != Found::nothing)
    return layout.refusal;
  return "day and month are not in the order of the earlier lines in " + quoted_line(line) + "; " +
         std::string(format_advice);
}

std::string layout_change_problem(std::string_view line) {
  return "the timestamps change their layout at lines like " + quoted_line(line) +
         "; search the parts apart, or say with --time-format=FORMAT which timestamps count";
}

std::string no_timestamps_problem(const TimePolicy& policy) {
  if (!policy.field.empty()) {
    return "no line has a timestamp that can be read in the field " + policy.field +
           "; --time-field=PATH names the field, and --time-format=FORMAT describes its value";
  }
  return "no line has a timestamp that can be read; --time-format=FORMAT describes one";
}

}  // namespace kleene::grep
