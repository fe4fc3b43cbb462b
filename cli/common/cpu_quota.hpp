// The share of the processors that a container, or any other control group, grants this process.
#pragma once

#include <optional>
#include <string>

namespace kleene::cli {

/// The quota in cores, rounded up, or nothing if there is none. It reads several files of /proc and
/// /sys, which it looks for under `root`.
std::optional<unsigned> read_cpu_quota(const std::string& root = "");

/// How many threads to use. The quota is read only when they are about to start, so that a short
/// run does not pay for it.
struct ThreadCount {
  unsigned most = 1;
  bool obeys_quota = false;

  [[nodiscard]] unsigned to_start() const;
};

}  // namespace kleene::cli
