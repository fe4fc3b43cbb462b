#include "grep/output/statistics.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

namespace kleene::grep {
namespace {

std::string with_decimals(double number, int decimals) {
  std::array<char, 64> digits{};
  std::snprintf(digits.data(), digits.size(), "%.*f", decimals, number);
  return digits.data();
}

}  // namespace

void Statistics::note_engine(std::string_view engine) {
  if (!engine.empty() && std::ranges::find(engines, engine) == engines.end())
    engines.push_back(engine);
}

Statistics& Statistics::operator+=(const Statistics& other) {
  files += other.files;
  files_with_matches += other.files_with_matches;
  unopened_bundles += other.unopened_bundles;
  bytes_searched += other.bytes_searched;
  bytes_printed += other.bytes_printed;
  selected += other.selected;
  matches += other.matches;
  elapsed += other.elapsed;
  for (const std::string_view engine : other.engines) note_engine(engine);
  return *this;
}

std::string describe(const Statistics& statistics, bool of_records,
                     std::chrono::nanoseconds elapsed) {
  std::string engines;
  for (const std::string_view engine : statistics.engines) {
    engines += (engines.empty() ? "" : ", ") + std::string(engine);
  }
  return "files searched: " + std::to_string(statistics.files) +
         "\nfiles with matches: " + std::to_string(statistics.files_with_matches) +
         "\nbytes searched: " + std::to_string(statistics.bytes_searched) +
         (of_records ? "\nrecords selected: " : "\nlines selected: ") +
         std::to_string(statistics.selected) + "\nmatches: " + std::to_string(statistics.matches) +
         "\ntime: " + describe_duration(elapsed) +
         "\nengine: " + (engines.empty() ? "none" : engines) + "\n";
}

std::string describe_size(std::uint64_t bytes) {
  constexpr std::array units{" KiB", " MiB", " GiB", " TiB"};
  double size = static_cast<double>(bytes) / 1024;
  std::size_t unit = 0;
  for (; size >= 1024 && unit + 1 < units.size(); ++unit) size /= 1024;
  return with_decimals(size, 1) + units[unit];
}

std::string describe_duration(std::chrono::nanoseconds duration) {
  return with_decimals(std::chrono::duration<double>(duration).count(), 6) + "s";
}

}  // namespace kleene::grep
