// Searches one file, or each member if it is a bundle, and reports the errors, the notices and the
// file's summary line (`-c`, `-l`).
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "grep/input/input_stream.hpp"
#include "grep/input/walker.hpp"
#include "grep/output/statistics.hpp"
#include "grep/schedule/block_pipeline.hpp"
#include "grep/schedule/ordered_output.hpp"
#include "grep/schedule/policy.hpp"

namespace kleene::grep {

class FileJob {
 public:
  /// Lines go to the tally if there is one.
  FileJob(const Target& target, const Policy& policy, OrderedOutput& output, Tally* tally);

  void run();

  [[nodiscard]] const Statistics& statistics() const { return statistics_; }
  [[nodiscard]] bool has_failed() const { return has_failed_; }

 private:
  void search_file(File& file);
  void search(InputStream& input, const Label& label, bool is_admitted);
  std::optional<BundleFormat> bundle_to_open(InputStream& input);
  void search_members(InputStream& input, BundleFormat format, const Label& label, bool is_whole);
  void search_text(InputStream& input, const Label& label);
  void wait_for(const File& file);
  [[nodiscard]] bool needs_only_one_line() const;

  void mention_unsupported_format(InputStream& input, const Label& label);
  void report_problems(const FileResult& result, const Label& label);
  void report_summary();
  void warn(const Label& label, std::string_view message);
  void warn_unless_silenced(const Label& label, std::string_view message);
  void fail(const Label& label, std::string_view message);

  const Target* target_;
  const Policy* policy_;
  OrderedOutput* output_;
  Tally* tally_;
  Label label_;

  BlockPipeline* pipeline_ = nullptr;  // the one that is running
  bool is_in_bundle_ = false;
  Statistics statistics_;
  std::string last_error_;  // since the last member began
  bool has_failed_ = false;
  bool has_undecided_lines_ = false;
};

}  // namespace kleene::grep
