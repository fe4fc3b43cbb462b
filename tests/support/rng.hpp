// Reproducible random choices for the tests' generators.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string_view>

namespace kleene::test {

/// A seed gives the same choices on every platform, which the standard distributions do not. For
/// fuzzing, the choices are read from a script of bytes instead, so the fuzzer controls each one.
class Rng {
 public:
  explicit Rng(std::uint64_t seed) : state_(seed) {}
  /// Once the script has run out every choice is 0, which must lead a generator to its end.
  explicit Rng(std::string_view script) : script_(script) {}

  std::size_t below(std::size_t bound) {
    assert(bound > 0);
    return (script_ ? next_scripted(bound) : next_random()) % bound;
  }
  std::size_t between(std::size_t min, std::size_t max) {
    assert(min <= max);
    return min + below(max - min + 1);
  }
  bool one_in(std::size_t count) { return below(count) == count - 1; }

  template <class Items>
  auto pick(const Items& items) {
    return items[below(std::size(items))];
  }

 private:
  // A linear congruential generator. Its output is mixed, so that neighbouring seeds give unrelated
  // choices from the first one on.
  std::uint64_t next_random() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return (state_ ^ state_ >> 29U) * 6364136223846793005U >> 32U;
  }

  // Takes as many bytes from the script as a number below `bound` needs.
  std::uint64_t next_scripted(std::size_t bound) {
    std::uint64_t value = 0;
    for (std::size_t left = bound - 1; left > 0 && !script_->empty(); left >>= 8U) {
      value = value << 8U | static_cast<unsigned char>(script_->front());
      script_->remove_prefix(1);
    }
    return value;
  }

  std::uint64_t state_ = 0;
  std::optional<std::string_view> script_;
};

}  // namespace kleene::test
