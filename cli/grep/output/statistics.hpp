// The figures of `--stats` and of the JSON summary.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace kleene::grep {

/// For one input, or summed over all.
struct Statistics {
  std::uint64_t files = 0;
  std::uint64_t files_with_matches = 0;
  std::uint64_t unopened_bundles = 0;  ///< Those in a tree, which were searched as they are stored.
  std::uint64_t bytes_searched = 0;
  std::uint64_t bytes_printed = 0;
  std::uint64_t selected = 0;  ///< Lines or records.
  std::uint64_t matches = 0;   ///< In the selected lines; counted only if they are printed.
  std::chrono::nanoseconds elapsed{};
  std::vector<std::string_view> engines;

  void note_engine(std::string_view engine);
  Statistics& operator+=(const Statistics& other);
};

/// What `--stats` prints.
std::string describe(const Statistics& statistics, bool of_records,
                     std::chrono::nanoseconds elapsed);

/// As `1.5 GiB`.
std::string describe_size(std::uint64_t bytes);

/// As `0.012345s`.
std::string describe_duration(std::chrono::nanoseconds duration);

}  // namespace kleene::grep
