#include "grep/time/spellings.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "grep/time/ascii.hpp"
#include "grep/time/time_format.hpp"
#include "grep/time/timestamp_parser.hpp"

namespace kleene::grep {
namespace {

using enum Spelling::Kind;
constexpr bool bare = true;

template <Pattern pattern>
constexpr Spelling spelled(std::string_view example, Spelling::Kind kind = unambiguous,
                           std::string_view order = {}, bool is_bare = false) {
  return {pattern.view(),
          example,
          kind,
          order,
          is_bare,
          [](std::string_view text, std::size_t start, Timestamp& stamp) {
            stamp = {};
            return TimestampParser(text, start, stamp).match<pattern>();
          }};
}

// Of two that fit the same text, the earlier counts. The commonest come first.
constexpr auto spellings = std::to_array<Spelling>({
    // The year first.
    spelled<"%Y[-/.]%m[-/.]%d%_%T%z">("2024-03-17T14:05:09.250+01:00"),
    spelled<"%Y[-/.]%m[-/.]%d%_%U%z">("2024-03-17-14.05.09.250000"),
    spelled<"%Y%M%D%_%T%z">("20240317-14:05:09.250"),
    spelled<"%Y%M%DT%C%z">("20240317T140509Z"),
    spelled<"%G%M%D:%S%F%z">("20240317:140509.250"),
    spelled<"%G[-/ ]%b[-/ ]( )%d%_%T%z">("2024 Mar 17 14:05:09"),
    spelled<"%Y年%m月%d日( )%T%z">("2024年3月17日 14:05:09"),
    // The month by name.
    spelled<"%b %d%o(,) %T%z( %G%z| %Z %G|, %G%z)">("Mar 17 14:05:09"),
    spelled<"%b[-/ ]( )%d%o(,)[-/ ]%Y%_%T%z">("Mar 17, 2024 2:05:09 PM"),
    spelled<"%b[-/]%d %T%z">("Mar-17 14:05:09.250"),
    spelled<"%d%o([-/ .])( )%b(,)([-/ .])%Y%_%T%z">("17/Mar/2024:14:05:09 +0100"),
    spelled<"%d[-/]%b[-/]%y%_%T%z">("17-Mar-24 14:05:09"),
    spelled<"%d[-/]%b[-/]%v %U%z">("17-MAR-24 02.05.09.250000 PM"),
    spelled<"%d[-/ ]%b %T%z( %G%z| %Z %G)">("17 Mar 14:05:09.250"),
    spelled<"%K %b %d %T">("UTC Mar 17 14:05:09"),
    // The time first.
    spelled<"%T%z(,) %Y[-/.]%m[-/.]%d%N">("14:05:09 2024-03-17"),
    spelled<"%T%z (%a )%b %d(,) %Y%N">("14:05:09.250 UTC Sun Mar 17 2024"),
    spelled<"%T%z(,) (%a )%d[-/ ]%b[-/ ]%Y%N">("14:05:09 17 Mar 2024"),
    spelled<"%T%z(,) (%a )%b %d%N">("14:05:09 Mar 17"),
    // klog, glog, logcat, Chromium and auditd.
    spelled<"[IWEFDV]%M%D %T%z">("E0317 14:05:09.250000"),
    spelled<"[IWEFDV]%Y%M%D %T%z">("E20240317 14:05:09.250000"),
    spelled<"%M-%D %T%F%z">("03-17 14:05:09.250"),
    spelled<"%M%D/%C%F">("0317/140509.250000"),
    spelled<"audit%(%s:%n)">("audit(1710684309.250:61)"),
    // Digits alone.
    spelled<"%d%/%m%=%v%_%T%z">("11/10/12 14:05:09", one_order, "dmy"),
    spelled<"%m%/%d%=%v%_%T%z">("11/10/12 14:05:09", one_order, "mdy"),
    spelled<"%y%/%m%=%d%_%T%z">("11/10/12 14:05:09", one_order, "ymd"),
    spelled<"%T%z(,) %d%/%m%=%Y%N">("14:05:09 11/10/2012", one_order, "dmy"),
    spelled<"%T%z(,) %m%/%d%=%Y%N">("14:05:09 11/10/2012", one_order, "mdy"),
    spelled<"%d[-/.]%m(.)[- ]%T%z">("11/10 14:05:09", one_order, "dm"),
    spelled<"%m[-/.]%d(.)[- ]%T%z">("11/10 14:05:09", one_order, "md"),
    spelled<"%D%M%y %T%z">("111012 14:05:09", one_order, "dmy"),
    spelled<"%M%D%y %T%z">("111012 14:05:09", one_order, "mdy"),
    spelled<"%y%M%D %T%z">("111012 14:05:09", one_order, "ymd"),
    spelled<"%D%M%y %S%z">("111012 140509", one_order, "dmy", bare),
    spelled<"%M%D%y %S%z">("111012 140509", one_order, "mdy", bare),
    spelled<"%y%M%D %S%z">("111012 140509", one_order, "ymd", bare),
    spelled<"%G%M%D([-_ :])%S%z">("20240317 140509", one_order, "ymd", bare),
    // Elsewhere in a line this is a count, and then syslog's timestamp.
    spelled<"%D %b %y %T%z">("17 Mar 24 14:05:09", one_order, "dmy", bare),
    spelled<"%s">("1710684309.250", epoch, "", bare),
    spelled<"%T">("14:05:09.250", clock),
});

// The fewest and the most digits that a text of this pattern can start with.
constexpr std::pair<std::size_t, std::size_t> leading_digits(std::string_view pattern) {
  std::size_t count = 0;
  for (; pattern.starts_with('%'); pattern.remove_prefix(2)) {
    const char code = pattern[1];
    if (code == 'm' || code == 'd' || code == 'T') return {count + 1, count + 2};
    if (code != 'Y' && code != 'G' && code != 'M' && code != 'D') break;
    count += code == 'M' || code == 'D' ? 2 : 4;
  }
  return {count, count};
}

// For a pattern that starts with no digit: whether a text of it can start with this byte.
constexpr bool may_start_with(std::string_view pattern, char byte) {
  const auto is_among = [](std::string_view members, char wanted) {
    return std::ranges::find(members, wanted) != members.end();
  };
  if (pattern.starts_with("%b")) return is_among("jfmasond", ascii::to_lower(byte));
  if (pattern.starts_with('%')) return ascii::is_letter(byte);
  if (!pattern.starts_with('[')) return byte == pattern[0];
  return is_among({pattern.begin() + 1, std::ranges::find(pattern, ']')}, byte);
}

// For each way in which a text may start, a bit for each unambiguous spelling that allows it. Most
// texts that are no timestamp are then refused without trying any pattern.
struct SpellingsByStart {
  std::array<std::uint64_t, 10> by_digit_count{};
  std::array<std::uint64_t, 256> by_first_byte{};  // for a text that starts with no digit
};
constexpr SpellingsByStart unambiguous_spellings = [] {
  SpellingsByStart masks;
  for (std::size_t index = 0; index < spellings.size(); ++index) {
    if (spellings[index].kind != unambiguous) continue;
    const std::string_view pattern = spellings[index].pattern;
    const std::uint64_t bit = std::uint64_t{1} << index;
    const auto [min, max] = leading_digits(pattern);
    for (std::size_t digits = min; digits <= max; ++digits) masks.by_digit_count.at(digits) |= bit;
    for (std::size_t byte = 0; min == 0 && byte < masks.by_first_byte.size(); ++byte) {
      if (may_start_with(pattern, static_cast<char>(byte))) masks.by_first_byte[byte] |= bit;
    }
  }
  return masks;
}();

std::uint64_t spellings_that_may_start(std::string_view text) {
  if (text.empty()) return 0;
  const auto& [by_digit_count, by_first_byte] = unambiguous_spellings;
  const std::size_t digits =
      ascii::count_leading<ascii::is_digit>(text.substr(0, by_digit_count.size() - 1));
  return digits > 0 ? by_digit_count[digits] : by_first_byte[static_cast<unsigned char>(text[0])];
}

// Any spelling may follow a weekday.
std::size_t weekday_size(std::string_view text) {
  return !text.empty() && ascii::is_letter(text[0]) ? TimestampParser::weekday_size(text) : 0;
}

}  // namespace

bool Spelling::parse(std::string_view text, Timestamp& stamp) const {
  if (format != nullptr) return format->parse(text, kind == epoch, stamp);
  return match(text, weekday_size(text), stamp) && (kind == clock || stamp.is_in_calendar());
}

std::span<const Spelling> known_spellings() { return spellings; }

const Spelling& epoch_spelling() {
  constexpr const Spelling* found = std::ranges::find(spellings, epoch, &Spelling::kind);
  return *found;
}

const Spelling* parse_unambiguous(std::string_view text, Timestamp& stamp) {
  if (text.empty() || !ascii::is_alphanumeric(text[0])) return nullptr;
  // Most timestamps have the first spelling, and trying it takes no longer than choosing it.
  const Spelling& commonest = spellings.front();
  if (ascii::is_digit(text[0]) && commonest.match(text, 0, stamp) && stamp.is_in_calendar())
    return &commonest;
  const std::size_t start = weekday_size(text);
  for (std::uint64_t mask = spellings_that_may_start(text.substr(start)); mask != 0;
       mask &= mask - 1) {
    const Spelling& spelling = spellings[static_cast<std::size_t>(std::countr_zero(mask))];
    if (spelling.match(text, start, stamp) && stamp.is_in_calendar()) return &spelling;
  }
  return nullptr;
}

}  // namespace kleene::grep
