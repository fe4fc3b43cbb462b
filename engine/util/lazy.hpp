#pragma once

#include <atomic>
#include <memory>

namespace kleene::detail {

/// A value that is made when it is first needed and never changes. Threads share it without a lock:
/// if two make it at once, one of the two values is kept.
template <class Value>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;
  ~Lazy() { delete value_.load(std::memory_order_relaxed); }

  /// `make` returns a std::unique_ptr to the value.
  template <class Make>
  const Value& get(Make make) const {
    const Value* known = value_.load(std::memory_order_acquire);
    if (known != nullptr) [[likely]] {
      return *known;
    }
    std::unique_ptr<const Value> made = make();
    const bool first = value_.compare_exchange_strong(known, made.get(), std::memory_order_acq_rel);
    return first ? *made.release() : *known;
  }

 private:
  mutable std::atomic<const Value*> value_ = nullptr;
};

}  // namespace kleene::detail
