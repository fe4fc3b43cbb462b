// A lock-free pool of reusable objects, such as the scratch memory that each thread needs.
//
// The objects are in a linked list that only grows, and each has a flag that says it is in use. A
// thread prefers the object that it used last. In the steady state, no thread therefore writes to a
// cache line that another thread reads.
#pragma once

#include <atomic>
#include <cassert>
#include <cstddef>
#include <memory>
#include <utility>

namespace kleene::detail {

/// Lends out values. It makes a new one when all are in use, and keeps them until it is destroyed.
template <class Value>
class Pool {
  static constexpr std::size_t cache_line = 64;

  struct Node {
    Node* next = nullptr;
    std::atomic<const void*> last_user = nullptr;
    std::unique_ptr<Value> value;
    alignas(cache_line) std::atomic<bool> in_use = true;
  };

  struct Release {
    void operator()(Node* node) const { node->in_use.store(false, std::memory_order_release); }
  };

 public:
  /// Sole use of one value, which returns to the pool when the Lease is destroyed. A Lease may move
  /// to another thread, but must not outlive the pool.
  class Lease {
   public:
    explicit Lease(Node* node) : node_(node) {}
    Value* operator->() const { return node_->value.get(); }
    Value& operator*() const { return *node_->value; }

   private:
    std::unique_ptr<Node, Release> node_;
  };

  Pool() = default;
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;
  ~Pool() {
    for (Node* node = first_.load(); node != nullptr;) {
      assert(!node->in_use.load());
      delete std::exchange(node, node->next);
    }
  }

  /// Lends a free value. If there is none, `make` is called, and returns a std::unique_ptr to a new
  /// one.
  template <class Make>
  Lease lease(Make make) const {
    static thread_local const char this_thread = 0;  // its address identifies the thread
    Node* first = first_.load(std::memory_order_acquire);
    // First try the values that this thread used last, then any.
    for (const bool any : {false, true}) {
      for (Node* node = first; node != nullptr; node = node->next) {
        if (!any && node->last_user.load(std::memory_order_relaxed) != &this_thread) continue;
        if (node->in_use.exchange(true, std::memory_order_acquire)) continue;
        if (any) node->last_user.store(&this_thread, std::memory_order_relaxed);
        return Lease(node);
      }
    }
    auto node = std::make_unique<Node>();
    node->last_user = &this_thread;
    node->value = make();
    assert(node->value != nullptr);
    while (!first_.compare_exchange_weak(node->next, node.get(), std::memory_order_acq_rel)) {
    }
    return Lease(node.release());
  }

 private:
  mutable std::atomic<Node*> first_ = nullptr;
};

}  // namespace kleene::detail
