#include "grep/schedule/file_job.hpp"

#include <cstdint>
#include <memory>
#include <utility>

#include "grep/input/unsupported_formats.hpp"
#include "grep/output/json_printer.hpp"
#include "grep/output/text_printer.hpp"

namespace kleene::grep {

FileJob::FileJob(const Target& target, const Policy& policy, OrderedOutput& output, Tally* tally)
    : target_(&target), policy_(&policy), output_(&output), tally_(tally) {
  label_.name = target_->kind == Target::Kind::standard_input ? policy.input_label : target_->path;
  label_.is_shown =
      policy.shows_names.value_or(policy.walking.operands.size() > 1 || target_->directory);
}

void FileJob::run() {
  try {
    if (target_->kind == Target::Kind::unreadable) return fail(label_, target_->problem);
    if (target_->kind == Target::Kind::loop)
      return warn_unless_silenced(label_, "warning: recursive directory loop");
    // Opening a FIFO may block, and reading a stream has effects, so earlier inputs come first.
    if (target_->kind != Target::Kind::file) output_->acquire().flush();
    search_file(*target_->open());
  } catch (const InputError& error) {
    if (target_->is_admitted) fail(label_, error.what());
  }
}

void FileJob::search_file(File& file) {
  if (policy_->report == Report::lines && !policy_->hides_lines &&
      policy_->selecting.max_selected > 1 && output_->writes_to(file)) {
    throw InputError("input file is also the output");
  }
  // As in GNU grep, numbers are as wide as the largest that the file could have.
  if (policy_->style.aligns_with_tabs) {
    const std::uint64_t largest =
        file.is_regular() ? file.start() + file.size() + (policy_->style.numbers_lines ? 1 : 0)
                          : INT64_MAX;
    label_.number_width = std::to_string(largest).size();
  }
  InputStream input(file, policy_->splitter.terminator(), [this, &file] { wait_for(file); });
  search(input, label_, target_->is_admitted);
  if (target_->is_admitted || statistics_.files > 0) report_summary();
}

// An input that the globs have not admitted may still be a bundle with members that they do admit.
void FileJob::search(InputStream& input, const Label& label, bool is_admitted) {
  try {
    if (const std::optional<BundleFormat> format = bundle_to_open(input)) {
      search_members(
          input, *format, label,
          input.has_name() ? is_admitted : policy_->walking.file_rules.admit_unmatched());
    } else if (is_admitted) {
      search_text(input, label);
    }
  } catch (const InputError& error) {
    // What has cut a member short ends its bundle too, and is said once.
    if (error.what() != last_error_) fail(label, error.what());
  }
}

std::optional<BundleFormat> FileJob::bundle_to_open(InputStream& input) {
  if (policy_->selecting.max_selected == 0) return std::nullopt;
  const std::optional<BundleFormat> format = policy_->bundle_format(input);
  if (!format || policy_->walking.opens_bundles(!target_->directory)) return format;
  ++statistics_.unopened_bundles;
  return std::nullopt;
}

// Of a bundle that `is_whole`, all members are searched that no glob excludes.
void FileJob::search_members(InputStream& input, BundleFormat format, const Label& label,
                             bool is_whole) {
  is_in_bundle_ = true;
  output_->start_next_inputs();  // one thread unpacks a bundle, so the others take other files
  const WalkPolicy& walking = policy_->walking;
  const std::unique_ptr<Bundle> bundle = input.open_bundle(format);
  while (!needs_only_one_line() || statistics_.selected == 0) {
    const std::optional<Member> member = bundle->next();
    if (!member) break;
    last_error_.clear();
    if (walking.excludes_member(member->path)) continue;
    const std::string name = std::string(label.name) + "{" + without_controls(member->path) + "}";
    InputStream content(input, *bundle, *member);
    search(content, {name, policy_->shows_names.value_or(true), label.number_width},
           is_whole || walking.file_rules.admit(member->path));
  }
}

void FileJob::search_text(InputStream& input, const Label& label) {
  mention_unsupported_format(input, label);
  const bool is_named = !target_->directory && !is_in_bundle_;
  BlockPipeline pipeline(std::move(input), label, is_named, *policy_, *output_, tally_);
  pipeline_ = &pipeline;
  const FileResult result = pipeline.run();
  pipeline_ = nullptr;

  statistics_ += result.statistics;
  report_problems(result, label);
  if (policy_->style.json && result.has_printed)
    output_->write(end_message(label, result.first_nul, result.statistics));
}

void FileJob::wait_for(const File& file) {
  if (pipeline_ == nullptr)
    return output_->acquire().wait_for(file, policy_->report != Report::nothing);
  try {
    pipeline_->wait_for_input();
  } catch (const Pipeline::Stopped&) {
    // The search of this member is over, but a bundle whose read is broken off cannot go on.
    if (!is_in_bundle_) throw;
    file.wait();
  }
}

bool FileJob::needs_only_one_line() const {
  return policy_->report != Report::lines && policy_->report != Report::count;
}

void FileJob::mention_unsupported_format(InputStream& input, const Label& label) {
  if (target_->directory || !policy_->reading.decodes ||
      policy_->selecting.binary == BinaryMode::skip)
    return;
  const std::string_view start = input.top().bytes();
  std::optional<std::string_view> format = unsupported_format(start);
  if (!format && !input.is_packed() && start.find('\0') != std::string_view::npos &&
      ends_like_zip(input.file()))
    format = "self-extracting or split zip";
  if (format) {
    warn_unless_silenced(label, "kgrep cannot open the " + std::string(*format) +
                                    " format, and searched the bytes as they are stored");
  }
}

void FileJob::report_problems(const FileResult& result, const Label& label) {
  const bool is_one_of_many =
      is_in_bundle_ || policy_->walking.directories == WalkPolicy::Directories::recurse;
  const bool mentions_encoding = !is_one_of_many || result.statistics.selected > 0;
  if (result.has_repaired && mentions_encoding) {
    warn_unless_silenced(
        label,
        "bytes that are not UTF-8 were read as Windows-1252; --encoding=NAME names another "
        "encoding");
  }
  if (result.has_only_cr_endings)
    warn_unless_silenced(label, "it has CRs but no LF, and was searched as one line");
  if (result.has_invalid_units && mentions_encoding)
    warn_unless_silenced(label, "bytes that its encoding does not allow were read as U+FFFD");
  if (result.error) fail(label, *result.error);
  for (const std::optional<std::string>* problem : {&result.undecided, &result.time_problem}) {
    if (!*problem) continue;
    has_failed_ = has_undecided_lines_ = true;
    warn(label, **problem);
  }
  if (result.has_binary_match) {
    output_->open_group("");
    if (policy_->selecting.binary != BinaryMode::skip) warn(label, "binary file matches");
  }
}

// Lines that could not be decided leave the count unknown, and whether it is 0. But one selected
// line settles -l, whatever the other members of a bundle hold.
void FileJob::report_summary() {
  const bool has_selected = statistics_.selected > 0;
  if (policy_->report == Report::count) {
    if (!has_undecided_lines_)
      output_->write(count_line(policy_->style, label_, statistics_.selected));
  } else if (has_selected ? policy_->report == Report::name_if_selected
                          : policy_->report == Report::name_if_not && !has_undecided_lines_) {
    output_->write(name_line(policy_->style, label_));
  }
}

void FileJob::warn(const Label& label, std::string_view message) {
  output_->warn(std::string(label.name) + ": " + std::string(message));
}

void FileJob::warn_unless_silenced(const Label& label, std::string_view message) {
  if (!policy_->hides_file_errors) warn(label, message);
}

void FileJob::fail(const Label& label, std::string_view message) {
  has_failed_ = true;
  last_error_ = message;
  warn_unless_silenced(label, message);
}

}  // namespace kleene::grep
