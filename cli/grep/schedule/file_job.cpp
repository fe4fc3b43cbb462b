#include "grep/schedule/file_job.hpp"

#include <cstdint>
#include <string>

#include "grep/output/json_printer.hpp"
#include "grep/output/text_printer.hpp"

namespace kleene::grep {

FileJob::FileJob(const Target& target, const Policy& policy, OrderedOutput& output)
    : target_(&target), policy_(&policy), output_(&output) {
  label_.name = target_->kind == Target::Kind::standard_input ? policy.input_label : target_->path;
  label_.is_shown =
      policy.shows_names.value_or(policy.walking.operands.size() > 1 || target_->directory);
}

void FileJob::run(Tally* tally) {
  try {
    if (target_->kind == Target::Kind::unreadable) return fail(target_->problem);
    if (target_->kind == Target::Kind::loop)
      return warn_unless_silenced("warning: recursive directory loop");
    // Opening a FIFO may block, and reading a stream has effects, so earlier inputs come first.
    if (target_->kind != Target::Kind::file) output_->acquire().flush();
    search(*target_->open(), tally);
  } catch (const InputError& error) {
    fail(error.what());
  }
}

void FileJob::search(File& file, Tally* tally) {
  if (policy_->report == Report::lines && policy_->selecting.max_selected > 1 &&
      output_->writes_to(file)) {
    return fail("input file is also the output");
  }
  // As in GNU grep, numbers are as wide as the largest that the file could have.
  if (policy_->style.aligns_with_tabs) {
    const std::uint64_t largest =
        file.is_regular() ? file.start() + file.size() + (policy_->style.numbers_lines ? 1 : 0)
                          : INT64_MAX;
    label_.number_width = std::to_string(largest).size();
  }
  const FileResult result =
      BlockPipeline(file, label_, !target_->directory, *policy_, *output_, tally).run();
  statistics_ = result.statistics;
  report_problems(result);
  // A count would be wrong, but JSON that has begun must be ended.
  if (!result.time_problem || result.has_printed) report(result);
}

void FileJob::report_problems(const FileResult& result) {
  if (result.has_repaired) {
    warn_unless_silenced(
        "bytes that are not UTF-8 were read as Windows-1252; --encoding=NAME names another "
        "encoding");
  }
  if (result.has_only_cr_endings)
    warn_unless_silenced("it has CRs but no LF, and was searched as one line");
  if (result.has_invalid_units)
    warn_unless_silenced("bytes that its encoding does not allow were read as U+FFFD");
  if (result.error) fail(*result.error);
  if (result.time_problem) {
    has_failed_ = true;
    warn(*result.time_problem);
  }
  if (result.has_binary_match) {
    output_->open_group("");
    warn("binary file matches");
  }
}

void FileJob::report(const FileResult& result) {
  const Style& style = policy_->style;
  if (policy_->report == Report::count) {
    output_->write(count_line(style, label_, statistics_.selected));
  } else if (policy_->report ==
             (statistics_.selected > 0 ? Report::name_if_selected : Report::name_if_not)) {
    output_->write(name_line(style, label_));
  } else if (style.json && result.has_printed) {
    output_->write(end_message(label_, result.first_nul, statistics_));
  }
}

void FileJob::warn(std::string_view message) {
  output_->warn(std::string(label_.name) + ": " + std::string(message));
}

void FileJob::warn_unless_silenced(std::string_view message) {
  if (!policy_->hides_file_errors) warn(message);
}

void FileJob::fail(std::string_view message) {
  has_failed_ = true;
  warn_unless_silenced(message);
}

}  // namespace kleene::grep
