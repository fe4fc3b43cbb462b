#include "grep/search/search.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <optional>
#include <utility>
#include <vector>

#include "grep/output/json_printer.hpp"
#include "grep/search/job.hpp"

namespace kleene::grep {
namespace {

using Slot = Pipeline::Slot;

// Starting a thread takes as long as searching a few small files.
constexpr std::uint64_t files_searched_alone = 16;

// Handing work from thread to thread costs a third as much as searching a small file. So those of
// one directory go in batches, of about a block.
constexpr std::uint64_t most_files_in_batch = 16;

// Enough for the other threads to go on while one has a larger file.
std::size_t batches_under_way(unsigned threads) { return std::size_t{4} * threads + 28; }

struct Batch {
  explicit Batch(Turn own_turn) : turn(std::move(own_turn)) {}

  Turn turn;
  std::vector<Target> targets;
  Statistics statistics;
  bool has_failed = false;
};

// Takes all targets through the stages: find, search, hand in.
class Search {
 public:
  Search(const Policy& policy, Console& console)
      : policy_(&policy),
        console_(&console),
        walk_(policy.walking),
        batches_(batches_under_way(policy.threads)),
        pipeline_(policy.threads, batches_.size(), [this](Slot slot) { return find(slot); },
                  {{Pipeline::Order::any, [this](Slot slot) { search(*batches_[slot]); }},
                   {Pipeline::Order::kept, [this](Slot slot) { hand_in(batches_[slot]); }}}) {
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
    std::vector<Target>& targets = batches_[slot].emplace(Turn(*console_, pipeline_, slot)).targets;
    const std::uint64_t wanted = batch_size_.load(std::memory_order_relaxed);
    targets.reserve(wanted);
    // What follows a stream may not exist until that has been read.
    while (targets.empty() ||
           (targets.size() < wanted && targets.back().kind == Target::Kind::file)) {
      if (!next_) next_ = walk_.next();
      if (!next_ || (!targets.empty() && next_->directory != targets.back().directory)) break;
      targets.push_back(*std::exchange(next_, std::nullopt));
      if (++targets_ == files_searched_alone) pipeline_.recruit();
    }
    return !targets.empty();
  }

  void search(Batch& batch) {
    for (const Target& target : batch.targets) {
      Job job(target, *policy_, batch.turn);
      job.run(tally_ ? &*tally_ : nullptr);
      batch.statistics += job.statistics();
      batch.has_failed |= job.has_failed();
      if (is_settled_by(batch.statistics)) break;
      if (Console* console = policy_->flushes_lines ? batch.turn.try_take() : nullptr)
        console->flush();
    }
    const std::uint64_t usual_size = batch.statistics.bytes_searched / batch.targets.size();
    batch_size_.store(std::clamp<std::uint64_t>(policy_->reading.block_size / (usual_size + 1), 1,
                                                most_files_in_batch),
                      std::memory_order_relaxed);
    batch.targets.clear();
  }

  void hand_in(std::optional<Batch>& batch) {
    Console& console = batch->turn.take();
    if (policy_->flushes_lines) console.flush();
    total_ += batch->statistics;
    has_failed_ |= batch->has_failed;
    batch.reset();
    if (is_settled_by(total_)) pipeline_.stop();
  }

  [[nodiscard]] bool is_settled_by(const Statistics& statistics) const {
    return policy_->report == Report::nothing && statistics.selected > 0;
  }

  const Policy* policy_;
  Console* console_;
  Walk walk_;
  std::optional<Tally> tally_;
  std::optional<Target> next_;  // found, but in no batch yet
  std::vector<std::optional<Batch>> batches_;
  std::atomic<std::uint64_t> batch_size_ = 1;
  Pipeline pipeline_;
  std::uint64_t targets_ = 0;
  Statistics total_;
  bool has_failed_ = false;
};

}  // namespace

Outcome search(const Policy& policy, Console& console) { return Search(policy, console).run(); }

}  // namespace kleene::grep
