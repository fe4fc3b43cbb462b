#include "grep/schedule/pipeline.hpp"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <cassert>
#include <chrono>
#include <system_error>
#include <utility>

namespace kleene::grep {
namespace {

// Most waits are for one stage of one item, which is over sooner than a sleeping thread wakes.
constexpr std::chrono::microseconds max_spin{30};

// Linux may queue a new thread behind its busy creator, and take longer than most searches to find
// it an idle core. Taking the creator's core out of its affinity mask for a moment moves it at
// once.
void move_to_other_core(std::jthread& thread) {
  cpu_set_t allowed;
  const int own = sched_getcpu();
  if (own < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
  cpu_set_t others = allowed;
  CPU_CLR(static_cast<std::size_t>(own), &others);
  if (pthread_setaffinity_np(thread.native_handle(), sizeof others, &others) != 0) return;
  pthread_setaffinity_np(thread.native_handle(), sizeof allowed, &allowed);
}

}  // namespace

Pipeline::Pipeline(cli::ThreadCount threads, std::size_t window, std::function<bool(Slot)> produce,
                   std::vector<Stage> stages)
    : threads_(threads), window_(window), produce_(std::move(produce)), stages_(std::move(stages)) {
  assert(window_ > 0 && !stages_.empty() && stages_.back().order == Order::kept);
}

void Pipeline::run() {
  work();
  stop();
  workers_.clear();
  if (failure_) std::rethrow_exception(failure_);
}

void Pipeline::start_workers() {
  const Lock lock(mutex_);
  try {
    while (!is_stopped_ && workers_.size() + 1 < threads_.to_start()) {
      move_to_other_core(workers_.emplace_back([this] { work(); }));
    }
  } catch (const std::system_error&) {
    threads_ = {};  // those that the system has granted will do
  }
}

void Pipeline::stop() {
  const Lock lock(mutex_);
  is_stopped_ = true;
  notify_change();
}

bool Pipeline::is_first(Slot slot) {
  const Lock lock(mutex_);
  if (is_stopped_) throw Stopped();
  return items_.front().slot == slot;
}

void Pipeline::wait_until_first(Slot slot) {
  Lock lock(mutex_);
  while (!is_stopped_ && items_.front().slot != slot) wait_for_change(lock);
  if (is_stopped_) throw Stopped();
}

void Pipeline::work() {
  Lock lock(mutex_);
  for (Slot own = window_; !is_stopped_ && !(is_exhausted_ && items_.empty());) {
    try {
      if (Item* item = choose(own)) {
        own = item->slot;
        item->is_running = true;
        perform(*item, lock);
      } else {
        wait_for_change(lock);
      }
    } catch (...) {
      if (!lock) lock.lock();
      if (!std::exchange(is_stopped_, true)) failure_ = std::current_exception();
      notify_change();
    }
  }
}

// An item may enter an ordered stage once the item before it has left that stage.
bool Pipeline::is_runnable(std::size_t index) const {
  const Item& item = items_[index];
  if (item.is_running) return false;
  return index == 0 || stages_[item.step - 1].order == Order::any ||
         items_[index - 1].step > item.step;
}

// The thread's own item if that can go on, else the oldest that can, else a new one; or null.
Pipeline::Item* Pipeline::choose(Slot own) {
  Item* chosen = nullptr;
  for (std::size_t index = 0; index < items_.size(); ++index) {
    if ((chosen == nullptr || items_[index].slot == own) && is_runnable(index))
      chosen = &items_[index];
  }
  const bool is_producing = !items_.empty() && items_.back().step == 0;
  if (chosen != nullptr || is_exhausted_ || is_producing || items_.size() == window_) return chosen;

  if (free_slots_.empty()) free_slots_.push_back(items_.size());
  items_.push_back({free_slots_.back()});
  free_slots_.pop_back();
  return &items_.back();
}

// Takes the item one step further, without holding the lock meanwhile.
void Pipeline::perform(Item item, Lock& lock) {
  assert(lock.owns_lock() && item.slot < window_);
  lock.unlock();
  const bool exists = item.step > 0 || produce_(item.slot);
  if (item.step > 0) stages_[item.step - 1].run(item.slot);
  lock.lock();

  const auto place = std::ranges::find(items_, item.slot, &Item::slot);
  assert(place != items_.end());
  if (exists && item.step < stages_.size()) {
    *place = {item.slot, item.step + 1};
  } else {
    items_.erase(place);
    free_slots_.push_back(item.slot);
  }
  if (!exists) is_exhausted_ = true;
  notify_change();
}

void Pipeline::notify_change() {
  changes_.store(changes_.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
  changed_.notify_all();
}

void Pipeline::wait_for_change(Lock& lock) {
  const auto has_changed = [this, seen = changes_.load(std::memory_order_relaxed)] {
    return changes_.load(std::memory_order_relaxed) != seen;
  };
  lock.unlock();
  const auto deadline = std::chrono::steady_clock::now() + max_spin;
  while (!has_changed() && std::chrono::steady_clock::now() < deadline) std::this_thread::yield();
  lock.lock();
  changed_.wait(lock, has_changed);
}

}  // namespace kleene::grep
