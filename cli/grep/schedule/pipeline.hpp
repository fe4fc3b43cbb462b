// A bounded parallel pipeline, like TBB's parallel_pipeline.
//
// Items are produced one at a time, and then go through the stages. An ordered stage takes one item
// at a time, oldest first. Any other stage takes many at once. A thread stays with its item for as
// long as it can, because that item is in its cache. Otherwise it takes the oldest item that can go
// on, or produces a new one.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "common/cpu_quota.hpp"

namespace kleene::grep {

class Pipeline {
 public:
  /// The index under which the caller keeps an item. It is below the window, and is used again once
  /// the item has left.
  using Slot = std::size_t;
  enum class Order : std::uint8_t { any, kept };
  struct Stage {
    Order order;
    std::function<void(Slot)> run;
  };
  /// Unwinds a stage of a pipeline that has been stopped.
  struct Stopped : std::exception {};

  /// At most `window` items are under way. `produce` tells whether there was another. The last
  /// stage must keep order.
  Pipeline(cli::ThreadCount threads, std::size_t window, std::function<bool(Slot)> produce,
           std::vector<Stage> stages);

  /// Works until all items have left, or it is stopped. Passes on the first exception of any stage.
  void run();

  // The rest is for the stages to call.

  /// Starts the other threads. Until then the caller of `run` works alone.
  void start_workers();
  /// Begins no more work on any item.
  void stop();
  /// Whether all earlier items have left. Throws Stopped.
  bool is_first(Slot slot);
  /// Waits until they have. Throws Stopped.
  void wait_until_first(Slot slot);

 private:
  using Lock = std::unique_lock<std::mutex>;
  struct Item {
    Slot slot;
    std::size_t step = 0;  // 0 while it is produced, then 1 for the first stage
    bool is_running = false;
  };

  void work();
  Item* choose(Slot own);
  [[nodiscard]] bool is_runnable(std::size_t index) const;
  void perform(Item item, Lock& lock);
  void notify_change();
  void wait_for_change(Lock& lock);

  cli::ThreadCount threads_;
  std::size_t window_;
  std::function<bool(Slot)> produce_;
  std::vector<Stage> stages_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<std::uint64_t> changes_ = 0;  // lets a thread spin for a change without the lock
  std::vector<Item> items_;                 // the oldest first
  std::vector<Slot> free_slots_;
  bool is_exhausted_ = false;
  bool is_stopped_ = false;
  std::exception_ptr failure_;
  std::vector<std::jthread> workers_;
};

}  // namespace kleene::grep
