// Chooses whether the blocks of a mapped file are searched in the mapping or in copies.
//
// Where the kernel holds a file in huge pages, mapping it costs nearly nothing. But a log that has
// grown line by line lies in small pages, and some virtual machines take five times as long to map
// those as to copy them. No system call tells which kind a page is, and one file may have both. So
// the search times a few page faults now and then. Such a measurement is called a trial.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

namespace kleene::grep {

enum class Access : std::uint8_t { automatic, map, copy };

/// Tells whether page faults take longer than copying. `start` is aligned to a huge page in the
/// file.
bool is_slow_to_map(const volatile char* start);

class AccessChoice {
 public:
  using Trial = std::function<bool(const char*)>;

  explicit AccessChoice(Access access, Trial is_slow = is_slow_to_map)
      : access_(access), is_slow_(std::move(is_slow)), copies_(access == Access::copy) {}

  /// Makes the next trial if the search, now at `position` of the mapped file, has come to it.
  void advance(std::string_view file, std::size_t position);
  [[nodiscard]] bool copies() const { return copies_; }

 private:
  Access access_;
  Trial is_slow_;
  bool copies_;
  std::size_t slow_trials_ = 0;
  std::size_t next_trial_ = 0;      // a position in the file
  std::size_t trial_distance_ = 0;  // doubles with each trial that says to copy
};

}  // namespace kleene::grep
