// The measurements of `kleene compare`, which compare.cpp makes and compare_chart.cpp draws.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kleene/footprint.hpp"

namespace kleene::workbench {

/// How one engine did on a text.
struct Measurement {
  std::string_view engine;
  std::string failure;  ///< Why the engine did not run; empty if it ran.
  Footprint size;
  double build_seconds = 0;
  double megabytes_per_second = 0;
  std::size_t lines = 0;             ///< How many lines match.
  std::uint64_t positions_hash = 0;  ///< Of where those lines start, to check that engines agree.
};

/// As "1.50 KiB".
std::string memory_text(std::size_t bytes);

/// A table with a bar for each speed.
std::vector<std::string> chart_lines(std::span<const Measurement> measurements);
std::string chart_svg(std::span<const Measurement> measurements, std::string_view title);

}  // namespace kleene::workbench
