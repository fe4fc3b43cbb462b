#include "grep/schedule/file_job.hpp"

#include <cstdint>
#include <string>

#include "grep/output/json_printer.hpp"
#include "grep/output/text_printer.hpp"

namespace kleene::grep {

Job::Job(const Target& target, const Policy& policy, Turn& turn)
    : target_(&target), policy_(&policy), turn_(&turn) {
  label_.name = target_->kind == Target::Kind::standard_input ? policy.input_label : target_->path;
  label_.is_shown =
      policy.shows_names.value_or(policy.walking.operands.size() > 1 || target_->directory);
}

void Job::run(Tally* tally) {
  try {
    if (target_->kind == Target::Kind::unreadable) return fail(target_->problem);
    if (target_->kind == Target::Kind::loop) return remark("warning: recursive directory loop");
    if (target_->kind != Target::Kind::file) turn_->take().flush();
    search(*target_->open(), tally);
  } catch (const InputError& error) {
    fail(error.what());
  }
}

void Job::search(File& file, Tally* tally) {
  if (policy_->report == Report::lines && policy_->max_count > 1 && turn_->writes_to(file)) {
    return fail("input file is also the output");
  }
  if (policy_->style.aligns_with_tabs) {
    const std::uint64_t largest =
        file.is_regular() ? file.start() + file.size() + (policy_->style.numbers_lines ? 1 : 0)
                          : INT64_MAX;
    label_.number_width = std::to_string(largest).size();
  }
  const Findings findings = FileSearch(file, label_, *policy_, *turn_, tally).run();
  statistics_ = findings.statistics;
  tell_troubles(findings);
  if (!findings.lacks_stamps) report(findings);
}

void Job::tell_troubles(const Findings& findings) {
  if (findings.has_guessed) {
    remark(
        "lines that are not UTF-8 were read as Windows-1252; --encoding=NAME names another "
        "encoding");
  }
  if (findings.has_bare_returns) remark("it has CRs but no LF, and was searched as one line");
  if (findings.has_misfits) remark("bytes that its encoding does not allow were read as U+FFFD");
  if (findings.error) fail(*findings.error);
  if (findings.lacks_stamps) {
    has_failed_ = true;
    warn("no line has a timestamp that can be read; --time-format=FORMAT describes one");
  }
  if (findings.has_binary_match) {
    turn_->open_group("");
    warn("binary file matches");
  }
}

void Job::report(const Findings& findings) {
  const Style& style = policy_->style;
  if (policy_->report == Report::count) {
    turn_->write(count_line(style, label_, statistics_.selected));
  } else if (policy_->report ==
             (statistics_.selected > 0 ? Report::name_if_selected : Report::name_if_not)) {
    turn_->write(name_line(style, label_));
  } else if (style.json && findings.has_printed) {
    turn_->write(end_message(label_, findings.first_nul, statistics_));
  }
}

void Job::warn(std::string_view message) {
  turn_->warn(std::string(label_.name) + ": " + std::string(message));
}

void Job::remark(std::string_view message) {
  if (!policy_->hides_file_errors) warn(message);
}

void Job::fail(std::string_view message) {
  has_failed_ = true;
  remark(message);
}

}  // namespace kleene::grep
