#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory_resource>
#include <mutex>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "grep/input/units.hpp"
#include "grep/output/console.hpp"
#include "grep/output/style.hpp"

namespace kleene::grep {

struct TallyPolicy {
  std::uint64_t rows = ~std::uint64_t{0};
  std::uint64_t max_bytes = std::uint64_t{512} << 20U;
  bool json = false;
};

/// Counts how often each line of output occurs.
class Tally {
 public:
  Tally(const TallyPolicy& policy, const Units& units) : policy_(&policy), units_(&units) {}

  /// Counts whole lines, for any thread. Throws std::runtime_error past the limit on its size.
  void add(std::string_view lines);
  /// Prints the most frequent first, and on a terminal with bars.
  void print(Console& console, const Style& style);

 private:
  struct Table {
    std::pmr::monotonic_buffer_resource memory;
    std::pmr::unordered_map<std::string_view, std::uint64_t> counts{&memory};
  };
  struct Row {
    std::uint64_t count;
    std::string_view text;
  };

  std::unique_ptr<Table> borrow();
  void insert(std::string_view text, Table& table);
  std::vector<Row> top_rows();

  const TallyPolicy* policy_;
  const Units* units_;
  std::atomic<std::uint64_t> bytes_ = 0;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Table>> idle_;  // a thread counts in a table that no other is using
};

}  // namespace kleene::grep
