#pragma once

#include <cstdint>
#include <span>

#include "grep/input/record_splitter.hpp"
#include "grep/output/printer.hpp"
#include "grep/output/style.hpp"

namespace kleene::grep {

/// Prints segments in order. Unless their `matches` are given, it finds those that it needs. If it
/// `repairs`, lines that are not valid UTF-8 are first read as Windows-1252, and it tells whether
/// there were any.
bool render(std::span<const Segment> segments, std::span<const std::string_view> matches,
            const Style& style, const RecordSplitter& splitter, bool repairs, Printer& printer);

/// How many matches the selected ones hold.
std::uint64_t count_matches(std::span<const Segment> segments, const Style& style);

}  // namespace kleene::grep
