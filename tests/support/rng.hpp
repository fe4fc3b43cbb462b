#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string_view>

namespace kleene::test {

/// The source of a generator's choices. A seed gives the same ones on every platform, which the
/// standard distributions do not. A fuzzer writes them out as a script, and so steers each one.
class Rng {
 public:
  explicit Rng(std::uint64_t seed) : state_(seed) {}
  /// Once the script has run out every choice is 0, which must lead a generator to its end.
  explicit Rng(std::string_view script) : script_(script) {}

  std::size_t below(std::size_t bound) {
    return (script_ ? next_scripted(bound) : next_random()) % bound;
  }
  std::size_t between(std::size_t min, std::size_t max) { return min + below(max - min + 1); }
  bool one_in(std::size_t count) { return below(count) == count - 1; }

  template <class Items>
  auto pick(const Items& items) {
    return items[below(std::size(items))];
  }

 private:
  // The high bits of a linear congruential generator, folded so that near seeds part at once.
  std::uint64_t next_random() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return (state_ ^ state_ >> 29U) * 6364136223846793005U >> 32U;
  }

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
