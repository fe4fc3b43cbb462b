#include "grep/search/search.hpp"

#include <chrono>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "grep/output/json_printer.hpp"
#include "grep/output/text_printer.hpp"
#include "grep/search/file_search.hpp"

namespace kleene::grep {
namespace {

using Slot = Pipeline::Slot;

// Starting a thread takes as long as searching a few small files.
constexpr std::uint64_t files_searched_alone = 16;

// Enough for the other threads to go on while one has a larger file.
std::size_t files_under_way(unsigned threads) { return std::size_t{4} * threads + 28; }

// The search of one target, and the words about it.
class Job {
 public:
  Job(Target target, const Policy& policy, Turn turn)
      : target_(std::move(target)), policy_(&policy), turn_(std::move(turn)) {
    label_.name = target_.kind == Target::Kind::standard_input ? policy.input_label : target_.path;
    label_.is_shown =
        policy.shows_names.value_or(policy.walking.operands.size() > 1 || target_.directory);
  }

  void run(Tally* tally) {
    try {
      if (target_.kind == Target::Kind::unreadable) return fail(target_.problem);
      if (target_.kind == Target::Kind::loop) return remark("warning: recursive directory loop");
      if (target_.kind != Target::Kind::file) turn_.take().flush();
      search(*target_.open(), tally);
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  Console& take_turn() { return turn_.take(); }
  [[nodiscard]] const Statistics& statistics() const { return statistics_; }
  [[nodiscard]] bool has_failed() const { return has_failed_; }

 private:
  void search(File& file, Tally* tally) {
    if (policy_->report == Report::lines && policy_->max_count > 1 && turn_.writes_to(file)) {
      return fail("input file is also the output");
    }
    if (policy_->style.aligns_with_tabs) {
      const std::uint64_t largest =
          file.is_regular() ? file.start() + file.size() + (policy_->style.numbers_lines ? 1 : 0)
                            : INT64_MAX;
      label_.number_width = std::to_string(largest).size();
    }
    const Findings findings = FileSearch(file, label_, *policy_, turn_, tally).run();
    statistics_ = findings.statistics;
    tell_troubles(findings);
    if (!findings.lacks_stamps) report(findings);
  }

  void tell_troubles(const Findings& findings) {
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
      turn_.open_group("");
      warn("binary file matches");
    }
  }

  void report(const Findings& findings) {
    const Style& style = policy_->style;
    if (policy_->report == Report::count) {
      turn_.write(count_line(style, label_, statistics_.selected));
    } else if (policy_->report ==
               (statistics_.selected > 0 ? Report::name_if_selected : Report::name_if_not)) {
      turn_.write(name_line(style, label_));
    } else if (style.json && findings.has_printed) {
      turn_.write(end_message(label_, findings.first_nul, statistics_));
    }
  }

  void warn(std::string_view message) {
    turn_.warn(std::string(label_.name) + ": " + std::string(message));
  }
  void remark(std::string_view message) {
    if (!policy_->hides_file_errors) warn(message);
  }
  void fail(std::string_view message) {
    has_failed_ = true;
    remark(message);
  }

  Target target_;
  const Policy* policy_;
  Turn turn_;
  Label label_;
  Statistics statistics_;
  bool has_failed_ = false;
};

// Takes all targets through the stages: find, search, hand in.
class Search {
 public:
  Search(const Policy& policy, Console& console)
      : policy_(&policy),
        console_(&console),
        walk_(policy.walking),
        jobs_(files_under_way(policy.threads)),
        pipeline_(policy.threads, jobs_.size(), [this](Slot slot) { return find(slot); },
                  {{Pipeline::Order::any,
                    [this](Slot slot) { jobs_[slot]->run(tally_ ? &*tally_ : nullptr); }},
                   {Pipeline::Order::kept, [this](Slot slot) { hand_in(jobs_[slot]); }}}) {
    if (policy.tally) tally_.emplace(*policy.tally, policy.units);
  }

  Outcome run() {
    const auto start = std::chrono::steady_clock::now();
    pipeline_.run();
    if (tally_) tally_->print(*console_, policy_->style);
    const auto elapsed = std::chrono::steady_clock::now() - start;
    if (policy_->style.json) console_->write(summary_message(total_, elapsed));
    if (policy_->shows_statistics)
      console_->note(describe(total_, policy_->units.are_records(), elapsed));
    return {total_.selected > 0, has_failed_};
  }

 private:
  bool find(Slot slot) {
    std::optional<Target> target = walk_.next();
    if (!target) return false;
    jobs_[slot].emplace(std::move(*target), *policy_, Turn(*console_, pipeline_, slot));
    if (++targets_ == files_searched_alone) pipeline_.recruit();
    return true;
  }

  void hand_in(std::optional<Job>& job) {
    Console& console = job->take_turn();
    if (policy_->flushes_lines) console.flush();
    total_ += job->statistics();
    has_failed_ |= job->has_failed();
    job.reset();
    if (policy_->report == Report::nothing && total_.selected > 0) pipeline_.stop();
  }

  const Policy* policy_;
  Console* console_;
  Walk walk_;
  std::optional<Tally> tally_;
  std::vector<std::optional<Job>> jobs_;
  Pipeline pipeline_;
  std::uint64_t targets_ = 0;
  Statistics total_;
  bool has_failed_ = false;
};

}  // namespace

Outcome search(const Policy& policy, Console& console) { return Search(policy, console).run(); }

}  // namespace kleene::grep
