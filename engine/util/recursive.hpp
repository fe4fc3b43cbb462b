// Recursion that keeps its frames on the heap, so that its depth does not depend on the size of the
// thread's stack. The technique is known as a trampoline.
//
// A recursive function returns `Recursive<T>` instead of `T`, and is written as a coroutine:
//
//   Recursive<int> size_of(const Tree& tree) {
//     int size = 1;
//     for (const Tree& child : tree.children) size += co_await size_of(child);
//     co_return size;
//   }
//   const int size = size_of(tree).run();
//
// `co_await` does not enter the callee. It returns to the loop in `run`, which resumes the callee,
// and later the caller. Results and exceptions reach the caller as in an ordinary call.
//
// An ordinary function may return a Recursive too: a finished value, which takes no frame, or the
// call of a coroutine. But every cycle of calls must pass through a coroutine.
//
// Pass named objects to a call that is awaited, and keep `co_await` out of `?:`, `&&` and `||`.
// g++ 12 destroys some temporaries of such expressions twice.
#pragma once

#include <cassert>
#include <coroutine>
#include <exception>
#include <optional>
#include <utility>

namespace kleene::detail {

/// A call in progress, whatever its type. The frames form a doubly linked stack.
struct CallFrame {
  std::coroutine_handle<> coroutine;
  CallFrame* caller = nullptr;
  CallFrame* callee = nullptr;
  std::exception_ptr error;
};

/// A call that has not started yet. It refers to its arguments, so await it or run it at once.
template <class Value>
class [[nodiscard]] Recursive {
 public:
  struct promise_type : CallFrame {
    std::optional<Value> result;

    Recursive get_return_object() {
      coroutine = std::coroutine_handle<promise_type>::from_promise(*this);
      return Recursive(*this);
    }
    std::suspend_always initial_suspend() noexcept { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    void return_value(Value value) { result.emplace(std::move(value)); }
    void unhandled_exception() { error = std::current_exception(); }
  };

  Recursive(Value value) : finished_(std::move(value)) {}  // NOLINT(google-explicit-constructor)
  Recursive(Recursive&& other) noexcept
      : frame_(std::exchange(other.frame_, nullptr)), finished_(std::move(other.finished_)) {}
  ~Recursive() {
    if (frame_ != nullptr) frame_->coroutine.destroy();
  }

  /// Makes the call from an ordinary function.
  Value run() && {
    for (CallFrame* top = frame_; top != nullptr;) {
      top->coroutine.resume();
      top = top->coroutine.done() ? top->caller : top->callee;
    }
    return await_resume();
  }

  // What `co_await` calls.
  [[nodiscard]] bool await_ready() const { return frame_ == nullptr; }
  template <class Promise>
  void await_suspend(std::coroutine_handle<Promise> caller) {
    frame_->caller = &caller.promise();
    frame_->caller->callee = frame_;
  }
  Value await_resume() {
    if (frame_ == nullptr) return std::move(*finished_);
    assert(frame_->coroutine.done());
    if (frame_->error) std::rethrow_exception(frame_->error);
    return std::move(*frame_->result);
  }

 private:
  explicit Recursive(promise_type& frame) : frame_(&frame) {}

  promise_type* frame_ = nullptr;
  std::optional<Value> finished_;  // set if there is no frame
};

}  // namespace kleene::detail
