#pragma once

#include <string_view>

#include "grep/input/walker.hpp"
#include "grep/output/statistics.hpp"
#include "grep/schedule/block_pipeline.hpp"
#include "grep/schedule/policy.hpp"
#include "grep/schedule/ordered_output.hpp"

namespace kleene::grep {

/// The search of one target, and the words about it.
class Job {
 public:
  Job(const Target& target, const Policy& policy, Turn& turn);

  /// Lines go to the tally if there is one.
  void run(Tally* tally);

  [[nodiscard]] const Statistics& statistics() const { return statistics_; }
  [[nodiscard]] bool has_failed() const { return has_failed_; }

 private:
  void search(File& file, Tally* tally);
  void tell_troubles(const Findings& findings);
  void report(const Findings& findings);
  void warn(std::string_view message);
  void remark(std::string_view message);
  void fail(std::string_view message);

  const Target* target_;
  const Policy* policy_;
  Turn* turn_;
  Label label_;
  Statistics statistics_;
  bool has_failed_ = false;
};

}  // namespace kleene::grep
