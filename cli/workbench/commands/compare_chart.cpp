// Draws the measurements of `kleene compare` as a bar chart, for the terminal or as SVG.
#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <cstdio>

#include "common/encoding.hpp"
#include "workbench/commands/compare.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

constexpr long bar_characters = 24;

// In pixels.
constexpr long picture_width = 760;
constexpr long bar_left = 140;
constexpr long max_bar_width = 480;
constexpr long first_row = 62;
constexpr long row_height = 52;
constexpr std::size_t max_title_length = 80;

// To three significant digits or so.
std::string rounded(double number) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.*f", number < 10 ? 2 : number < 100 ? 1 : 0, number);
  return text.data();
}

std::string build_text(const Measurement& measurement) {
  return rounded(measurement.build_seconds * 1e3) + " ms";
}

// The fastest engine's bar has `max_length`, and the others are in proportion.
long bar_length(const Measurement& measurement, std::span<const Measurement> all, long max_length) {
  assert(!all.empty());
  const double best =
      std::ranges::max(all, {}, &Measurement::megabytes_per_second).megabytes_per_second;
  if (best <= 0) return 1;
  return std::max(
      1L, std::lround(static_cast<double>(max_length) * measurement.megabytes_per_second / best));
}

// A bar of block characters. Its length is given in eighths of a character.
std::string text_bar(long eighths) {
  constexpr std::array<std::string_view, 8> parts{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
  std::string bar;
  for (; eighths >= 8; eighths -= 8) bar += "█";
  return bar.append(parts.at(static_cast<std::size_t>(eighths)));
}

std::string svg_text(long x, long y, std::string_view attributes, std::string_view text) {
  return "  <text x=\"" + std::to_string(x) + "\" y=\"" + std::to_string(y) + "\"" +
         std::string(attributes) + ">" + xml_text(text) + "</text>\n";
}

}  // namespace

std::string memory_text(std::size_t bytes) {
  constexpr double kibi = 1024;
  const auto size = static_cast<double>(bytes);
  if (size < kibi) return std::to_string(bytes) + " B";
  return size < kibi * kibi ? rounded(size / kibi) + " KiB" : rounded(size / kibi / kibi) + " MiB";
}

std::vector<std::string> chart_lines(std::span<const Measurement> measurements) {
  Rows rows{{"engine", "states", "build", "memory", "MB/s"}};
  for (const Measurement& one : measurements) {
    if (!one.failure.empty()) {
      rows.push_back({std::string(one.engine), "-", "-", "-", "-", one.failure});
      continue;
    }
    rows.push_back({std::string(one.engine), std::to_string(one.size.states), build_text(one),
                    memory_text(one.size.bytes), rounded(one.megabytes_per_second),
                    text_bar(bar_length(one, measurements, 8 * bar_characters))});
  }
  return aligned(rows);
}

std::string chart_svg(std::span<const Measurement> measurements, std::string_view title) {
  const std::string width = std::to_string(picture_width);
  const std::string height = std::to_string(first_row + row_height * std::ssize(measurements));
  std::string valid_title;
  cli::append_repaired(title, valid_title);
  std::string svg =
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "\" height=\"" + height +
      "\" viewBox=\"0 0 " + width + " " + height +
      "\" font-family=\"Helvetica,Arial,sans-serif\" font-size=\"14\">\n"
      "  <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n" +
      svg_text(16, 30, " font-weight=\"bold\"", shortened(valid_title, max_title_length));
  long y = first_row;
  for (const Measurement& one : measurements) {
    svg += svg_text(bar_left - 10, y + 11, " text-anchor=\"end\"", one.engine);
    if (one.failure.empty()) {
      const long length = bar_length(one, measurements, max_bar_width);
      svg += "  <rect x=\"" + std::to_string(bar_left) + "\" y=\"" + std::to_string(y - 4) +
             "\" width=\"" + std::to_string(length) + "\" height=\"20\" fill=\"#3b6ea5\"/>\n";
      svg +=
          svg_text(bar_left + length + 8, y + 11, "", rounded(one.megabytes_per_second) + " MB/s");
      svg += svg_text(bar_left, y + 31, R"( font-size="11" fill="#555")",
                      counted(one.size.states, "state") + ", " + memory_text(one.size.bytes) +
                          ", built in " + build_text(one));
    } else {
      svg += svg_text(bar_left, y + 11, " fill=\"#555\"", one.failure);
    }
    y += row_height;
  }
  return svg + "</svg>\n";
}

}  // namespace kleene::workbench
