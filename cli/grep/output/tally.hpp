// `--tally`: counts how often each line of output occurs. Each thread counts in a table that no
// other is using, and the tables are merged at the end.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <string_view>
#include <vector>

#include "grep/input/record_splitter.hpp"
#include "grep/output/console.hpp"
#include "grep/output/count_table.hpp"
#include "grep/output/style.hpp"

namespace kleene::grep {

struct TallyPolicy {
  std::uint64_t rows = ~std::uint64_t{0};
  std::uint64_t max_bytes = std::uint64_t{512} << 20U;
  bool json = false;
};

class Tally {
 public:
  Tally(const TallyPolicy& policy, const RecordSplitter& splitter)
      : policy_(&policy), splitter_(&splitter) {}

  /// Counts whole lines, for any thread. Throws std::runtime_error past the limit on its size.
  void add(std::string_view lines);
  /// Prints the most frequent first, and on a terminal with bars.
  void print(Console& console, const Style& style);

 private:
  using Row = CountTable::Row;

  std::unique_ptr<CountTable> borrow();
  std::vector<Row> top_rows();

  const TallyPolicy* policy_;
  const RecordSplitter* splitter_;
  std::mutex mutex_;
  std::uint64_t bytes_ = 0;
  std::vector<std::unique_ptr<CountTable>> idle_;
};

}  // namespace kleene::grep
