// Searches one input, and reports its errors, its notices and its summary line (`-c`, `-l`).
#pragma once

#include <string_view>

#include "grep/input/walker.hpp"
#include "grep/output/statistics.hpp"
#include "grep/schedule/block_pipeline.hpp"
#include "grep/schedule/ordered_output.hpp"
#include "grep/schedule/policy.hpp"

namespace kleene::grep {

class FileJob {
 public:
  FileJob(const Target& target, const Policy& policy, OrderedOutput& output);

  /// Lines go to the tally if there is one.
  void run(Tally* tally);

  [[nodiscard]] const Statistics& statistics() const { return statistics_; }
  [[nodiscard]] bool has_failed() const { return has_failed_; }

 private:
  void search(File& file, Tally* tally);
  void report_problems(const FileResult& result);
  void report(const FileResult& result);
  void warn(std::string_view message);
  void warn_unless_silenced(std::string_view message);
  void fail(std::string_view message);

  const Target* target_;
  const Policy* policy_;
  OrderedOutput* output_;
  Label label_;
  Statistics statistics_;
  bool has_failed_ = false;
};

}  // namespace kleene::grep
