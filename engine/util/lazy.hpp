// Lazy initialization without a lock.
#pragma once

#include <atomic>
#include <cassert>
#include <memory>

namespace kleene::detail {

/// A value that is made on first use and never changes afterwards. If two threads make it at once,
/// the first to finish wins and the other's value is destroyed.
template <class Value>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;
  ~Lazy() { delete value_.load(std::memory_order_relaxed); }

  /// The value. If there is none yet, `make` is called, and returns a std::unique_ptr to a new one.
  /// If `make` throws, the next call tries again.
  template <class Make>
  const Value& get(Make make) const {
    const Value* known = value_.load(std::memory_order_acquire);
    if (known != nullptr) [[likely]] {
      return *known;
    }
    std::unique_ptr<const Value> made = make();
    assert(made != nullptr);
    const bool first = value_.compare_exchange_strong(known, made.get(), std::memory_order_acq_rel);
    return first ? *made.release() : *known;
  }

 private:
  mutable std::atomic<const Value*> value_ = nullptr;
};

}  // namespace kleene::detail
