// Whether the blocks of a mapped file are searched where they lie, or in copies.
//
// Where the kernel holds a file in huge pages, mapping it costs nearly nothing. A log that has
// grown line by line is in small ones, and some virtual machines take five times as long to map
// those as to copy them. Nothing tells which it is but trying, and one file may have both.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

namespace kleene::grep {

enum class Access : std::uint8_t { automatic, map, copy };

/// Times the page faults at the start of a stretch that would fill a huge page.
bool is_slow_to_map(const volatile char* start);

class AccessChoice {
 public:
  using Trial = std::function<bool(const char*)>;

  explicit AccessChoice(Access access, Trial is_slow = is_slow_to_map)
      : access_(access), is_slow_(std::move(is_slow)), copies_(access == Access::copy) {}

  /// Chooses for a mapped file as far as this position.
  void advance(std::string_view file, std::size_t position);
  [[nodiscard]] bool copies() const { return copies_; }

 private:
  Access access_;
  Trial is_slow_;
  bool copies_;
  std::size_t slow_trials_ = 0;
  std::size_t next_trial_ = 0;
  std::size_t stride_ = 0;  // of the copies since the last trial
};

}  // namespace kleene::grep
