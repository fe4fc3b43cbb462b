#include "grep/schedule/file_pipeline.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <chrono>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "grep/input/descriptor_budget.hpp"
#include "grep/output/json_printer.hpp"
#include "grep/schedule/file_job.hpp"

namespace kleene::grep {
namespace {

using Slot = Pipeline::Slot;

// Starting a thread takes as long as searching a few small files.
constexpr std::uint64_t files_searched_alone = 16;

// Handing work from thread to thread costs a third as much as searching a small file. So the files
// of one directory go in batches, which together hold about one block of text.
constexpr std::uint64_t max_files_in_batch = 16;
constexpr std::uint64_t max_blocks_in_batch = 4;

// Enough for the other threads to go on while one has a larger file.
std::size_t batches_under_way(unsigned threads) { return std::size_t{4} * threads + 28; }

// Each thread has one input open. Half of those that may be open are left for `search_in_parallel`.
cli::ThreadCount threads_within(std::size_t max_open_inputs, cli::ThreadCount threads) {
  threads.most =
      static_cast<unsigned>(std::min<std::size_t>(threads.most, (max_open_inputs + 1) / 2));
  return threads;
}

struct Totals {
  Statistics statistics;
  bool has_failed = false;

  void add(const Statistics& more, bool fails) {
    statistics += more;
    has_failed |= fails;
  }
};

struct Batch {
  explicit Batch(OrderedOutput own_output) : output(std::move(own_output)) {}

  OrderedOutput output;
  std::vector<Target> targets;
  Totals totals;
};

class FilePipeline {
 public:
  using NextTarget = std::function<std::optional<Target>()>;

  FilePipeline(NextTarget next_target, std::size_t max_open_inputs, const Policy& policy,
               Console& console, Tally* tally)
      : next_target_(std::move(next_target)),
        policy_(&policy),
        console_(&console),
        tally_(tally),
        max_open_inputs_(max_open_inputs),
        batches_(batches_under_way(policy.threads.most)),
        pipeline_(threads_within(max_open_inputs, policy.threads), batches_.size(),
                  [this](Slot slot) { return find(slot); },
                  {{Pipeline::Order::any, [this](Slot slot) { search(*batches_[slot]); }},
                   {Pipeline::Order::kept, [this](Slot slot) { finish(batches_[slot]); }}}) {}

  Totals run() {
    pipeline_.run();
    return std::move(totals_);
  }

 private:
  bool find(Slot slot) {
    std::vector<Target>& targets =
        batches_[slot].emplace(OrderedOutput(*console_, pipeline_, slot)).targets;
    const std::uint64_t wanted = batch_size_.load(std::memory_order_relaxed);
    targets.reserve(wanted);
    // A stream ends the batch, as the files after it may not exist until it has been read.
    while (targets.empty() ||
           (targets.size() < wanted && targets.back().kind == Target::Kind::file)) {
      if (!next_) next_ = next_target_();
      if (!next_ || (!targets.empty() && next_->directory != targets.back().directory)) break;
      targets.push_back(*std::exchange(next_, std::nullopt));
      if (++targets_ == files_searched_alone) pipeline_.start_workers();
    }
    return !targets.empty();
  }

  void search(Batch& batch) {
    assert(!batch.targets.empty());
    const Statistics& done = batch.totals.statistics;
    const std::uint64_t block_size = policy_->reading.block_size;
    for (std::span<Target> rest = batch.targets; !rest.empty() && !is_answered_by(done);) {
      if (done.bytes_searched / max_blocks_in_batch > block_size && rest.size() > 1)
        return search_in_parallel(rest, batch);
      FileJob job(rest.front(), *policy_, batch.output, tally_);
      job.run();
      batch.totals.add(job.statistics(), job.has_failed());
      rest = rest.subspan(1);
      Console* console = policy_->flushes_lines ? batch.output.console_if_first() : nullptr;
      if (console != nullptr) console->flush();
    }
    // The next batches are sized by the files of this one.
    const std::uint64_t usual_size = done.bytes_searched / batch.targets.size();
    batch_size_.store(
        std::clamp<std::uint64_t>(block_size / (usual_size + 1), 1, max_files_in_batch),
        std::memory_order_relaxed);
  }

  // A batch whose files turn out to be large is too much for one thread. The rest of it gets a
  // pipeline of its own.
  void search_in_parallel(std::span<Target> rest, Batch& batch) {
    batch_size_.store(1, std::memory_order_relaxed);
    const auto next_target = [&]() -> std::optional<Target> {
      if (rest.empty()) return std::nullopt;
      return std::move(std::exchange(rest, rest.subspan(1)).front());
    };
    const Totals totals = FilePipeline(next_target, max_open_inputs_ / 2 + 1, *policy_,
                                       batch.output.acquire(), tally_)
                              .run();
    batch.totals.add(totals.statistics, totals.has_failed);
  }

  void finish(std::optional<Batch>& batch) {
    Console& console = batch->output.acquire();
    if (policy_->flushes_lines) console.flush();
    totals_.add(batch->totals.statistics, batch->totals.has_failed);
    batch.reset();
    if (is_answered_by(totals_.statistics)) pipeline_.stop();
  }

  // With -q, one selected line ends the whole search.
  [[nodiscard]] bool is_answered_by(const Statistics& statistics) const {
    return policy_->report == Report::nothing && statistics.selected > 0;
  }

  NextTarget next_target_;
  const Policy* policy_;
  Console* console_;
  Tally* tally_;
  std::size_t max_open_inputs_;
  std::optional<Target> next_;  // found, but in no batch yet
  std::vector<std::optional<Batch>> batches_;
  std::atomic<std::uint64_t> batch_size_ = 1;
  Pipeline pipeline_;
  std::uint64_t targets_ = 0;
  Totals totals_;
};

}  // namespace

Outcome search(const Policy& policy, Console& console) {
  const auto start = std::chrono::steady_clock::now();
  const DescriptorBudget budget = DescriptorBudget::of_process(policy.walking);
  Walker walker(policy.walking, budget.directories);
  std::optional<Tally> tally;
  if (policy.tally) tally.emplace(*policy.tally, policy.splitter);
  const auto [statistics, has_failed] = FilePipeline([&] { return walker.next(); }, budget.inputs,
                                                     policy, console, tally ? &*tally : nullptr)
                                            .run();

  if (tally) tally->print(console, policy.style);
  const auto elapsed = std::chrono::steady_clock::now() - start;
  if (policy.style.json) console.write(summary_message(statistics, elapsed));
  if (policy.shows_statistics)
    console.note(describe(statistics, policy.splitter.has_records(), elapsed));
  return {statistics.selected > 0, has_failed, statistics.unopened_bundles};
}

}  // namespace kleene::grep
