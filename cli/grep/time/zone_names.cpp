#include "grep/time/zone_names.hpp"

#include <algorithm>
#include <array>
#include <ctime>

namespace kleene::grep {
namespace {

using namespace std::chrono_literals;

struct Meaning {
  std::string_view abbreviation;
  std::chrono::minutes offset;
};

// An abbreviation with several rows has no usual meaning. One whose other meanings are rare in
// logs, such as PST for the Philippines, has a single row.
constexpr auto meanings = std::to_array<Meaning>({
    {"ACDT", 10h + 30min}, {"ACST", 9h + 30min}, {"ADT", -3h},         {"AEDT", 11h},
    {"AEST", 10h},         {"AFT", 4h + 30min},  {"AKDT", -8h},        {"AKST", -9h},
    {"ART", -3h},          {"AST", -4h},         {"AST", 3h},          {"AWST", 8h},
    {"AZT", 4h},           {"BRST", -2h},        {"BRT", -3h},         {"BST", 1h},
    {"CAT", 2h},           {"CDT", -5h},         {"CEDT", 2h},         {"CEST", 2h},
    {"CET", 1h},           {"CLST", -3h},        {"CLT", -4h},         {"COT", -5h},
    {"CST", -6h},          {"CST", -5h},         {"CST", 8h},          {"ChST", 10h},
    {"EAT", 3h},           {"EDT", -4h},         {"EEST", 3h},         {"EET", 2h},
    {"EST", -5h},          {"FJT", 12h},         {"GMT", 0h},          {"GST", 4h},
    {"GST", -2h},          {"HADT", -9h},        {"HAST", -10h},       {"HDT", -9h},
    {"HKT", 8h},           {"HST", -10h},        {"ICT", 7h},          {"IDT", 3h},
    {"IRDT", 4h + 30min},  {"IRKT", 8h},         {"IRST", 3h + 30min}, {"IST", 5h + 30min},
    {"IST", 1h},           {"IST", 2h},          {"JST", 9h},          {"KRAT", 7h},
    {"KST", 9h},           {"MDT", -6h},         {"MEST", 2h},         {"MESZ", 2h},
    {"MET", 1h},           {"MEZ", 1h},          {"MSD", 4h},          {"MSK", 3h},
    {"MST", -7h},          {"MYT", 8h},          {"NDT", -2h - 30min}, {"NOVT", 7h},
    {"NPT", 5h + 45min},   {"NST", -3h - 30min}, {"NZDT", 13h},        {"NZST", 12h},
    {"OMST", 6h},          {"PDT", -7h},         {"PET", -5h},         {"PHT", 8h},
    {"PKT", 5h},           {"PST", -8h},         {"SAMT", 4h},         {"SAST", 2h},
    {"SGT", 8h},           {"SST", -11h},        {"SST", 8h},          {"TRT", 3h},
    {"UCT", 0h},           {"UTC", 0h},          {"UYT", -3h},         {"UZT", 5h},
    {"VET", -4h},          {"VLAT", 10h},        {"WAT", 1h},          {"WEST", 1h},
    {"WET", 0h},           {"WIB", 7h},          {"WIT", 9h},          {"WITA", 8h},
    {"YAKT", 9h},          {"YEKT", 5h},
});
static_assert(std::ranges::is_sorted(meanings, {}, &Meaning::abbreviation));

constexpr auto iana_areas = std::to_array<std::string_view>(
    {"Africa", "America", "Antarctica", "Arctic", "Asia", "Atlantic", "Australia", "Brazil",
     "Canada", "Etc", "Europe", "Indian", "Mexico", "Pacific", "US"});

auto meanings_of(std::string_view abbreviation) {
  return std::ranges::equal_range(meanings, abbreviation, {}, &Meaning::abbreviation);
}

// The word after a clock is mostly a level, such as INFO, and its last letter shows that at once.
constexpr auto last_letters = [] {
  std::array<bool, 256> is_last{};
  for (const Meaning& row : meanings)
    is_last[static_cast<unsigned char>(row.abbreviation.back())] = true;
  return is_last;
}();

}  // namespace

bool is_iana_area(std::string_view word) {
  return std::ranges::find(iana_areas, word) != iana_areas.end();
}

bool is_zone_abbreviation(std::string_view word) {
  static const std::array<std::string, 2> local = [] {
    tzset();
    return std::array<std::string, 2>{tzname[0], tzname[1]};
  }();
  if (word.size() < 3) return false;
  return (last_letters[static_cast<unsigned char>(word.back())] && !meanings_of(word).empty()) ||
         word == local[0] || word == local[1];
}

std::optional<std::chrono::minutes> usual_meaning(std::string_view abbreviation) {
  const auto rows = meanings_of(abbreviation);
  return rows.size() == 1 ? std::optional(rows.front().offset) : std::nullopt;
}

bool may_mean(std::string_view abbreviation, std::chrono::seconds offset) {
  return std::ranges::any_of(meanings_of(abbreviation),
                             [&](const Meaning& row) { return row.offset == offset; });
}

}  // namespace kleene::grep
