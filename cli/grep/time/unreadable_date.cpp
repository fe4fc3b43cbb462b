#include "grep/time/unreadable_date.hpp"

#include <array>

#include "grep/time/ascii.hpp"
#include "grep/time/timestamp_parser.hpp"

namespace kleene::grep {
namespace {

using namespace ascii;

// "septiembre", and the same in letters of two bytes.
constexpr std::size_t max_month_size = 20;

bool is_beyond_ascii(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }
bool is_in_word(char byte) { return is_letter(byte) || is_beyond_ascii(byte); }
bool is_separator(char byte) { return byte == ' ' || (byte >= '-' && byte <= '/'); }

bool starts_with_year(std::string_view text) {
  return count_leading<is_digit>(text) == 4 && (text.starts_with("19") || text.starts_with("20"));
}

// Three numbers with the same mark between them, which are no version and no address.
std::size_t numeric_date_size(std::string_view text) {
  std::array<std::size_t, 3> digits{};
  const std::size_t first_mark = count_leading<is_digit>(text);
  const char mark = first_mark < text.size() ? text[first_mark] : '\0';
  std::size_t at = 0;
  for (std::size_t& count : digits) {
    if (at > 0 && !text.substr(at).starts_with(mark)) return 0;
    if (at > 0) ++at;
    count = count_leading<is_digit>(text.substr(at));
    if (count == 0 || count == 3 || count > 4) return 0;
    at += count;
  }
  const bool has_year = digits[0] == 4 || digits[2] == 4;
  const bool goes_on = mark == '.' && text.substr(at).starts_with('.');
  const bool is_date = mark == '/' || ((mark == '-' || mark == '.' || mark == '_') &&
                                       (has_year || digits == std::array<std::size_t, 3>{2, 2, 2}));
  return is_date && digits[1] <= 2 && !goes_on ? at : 0;
}

// A day, a month's name in any language, and a year: `18-Okt-2025` or `18. März 2025`.
std::size_t foreign_date_size(std::string_view text) {
  std::size_t at = count_leading<is_digit>(text);
  if (at == 0 || at > 2) return 0;
  at += count_leading<is_separator>(text.substr(at, 2));
  const std::size_t month = count_leading<is_in_word>(text.substr(at));
  if (month < 3 || month > max_month_size) return 0;
  at += month;
  at += count_leading<is_separator>(text.substr(at, 2));
  return starts_with_year(text.substr(at)) ? at + 4 : 0;
}

// A year, the sign for "year", and a month: `2025年06` or `2025년 6`.
std::size_t east_asian_date_size(std::string_view text) {
  if (!starts_with_year(text)) return 0;
  const std::size_t sign = count_leading<is_beyond_ascii>(text.substr(4));
  const std::size_t at = 4 + sign + count_leading<is_blank>(text.substr(4 + sign, 1));
  const std::size_t month = count_leading<is_digit>(text.substr(at));
  return sign == std::string_view("年").size() && month >= 1 && month <= 2 ? at + month : 0;
}

std::size_t date_without_clock_size(std::string_view text) {
  Timestamp stamp;
  TimestampParser parser(text, TimestampParser::weekday_size(text), stamp);
  return parser.match<"%b[-/ ]( )%d%o(,)[-/ ]%G">() ? stamp.size : 0;
}

}  // namespace

std::size_t unreadable_date_size(std::string_view text) {
  for (const auto date_size :
       {numeric_date_size, foreign_date_size, east_asian_date_size, date_without_clock_size}) {
    if (const std::size_t size = date_size(text)) return size;
  }
  return 0;
}

}  // namespace kleene::grep
