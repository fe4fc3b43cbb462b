#include "grep/input/access_choice.hpp"

#include <algorithm>
#include <chrono>

namespace kleene::grep {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;
// Linux maps this many bytes of small pages at each fault.
constexpr std::size_t fault_size = std::size_t{64} << 10U;
// The time to copy as many bytes, at 10 GB/s.
constexpr std::chrono::microseconds time_to_copy{6};
constexpr std::size_t timed_faults = 2;

// A trial is costly only where mapping is slow. So while trials say to copy, they grow rarer.
constexpr std::size_t max_trial_distance = std::size_t{32} << 20U;
// The buffers for copies cause page faults of their own, about as many as mapping two huge pages'
// worth of small ones. So copying starts only after two slow trials, and only if that much is left.
constexpr std::size_t tolerated_slow_trials = 2;
constexpr std::size_t min_bytes_to_copy = tolerated_slow_trials * huge_page;

}  // namespace

// The first touch is not timed. If it has brought in a huge page, the others cause no fault.
bool is_slow_to_map(const volatile char* start) {
  [[maybe_unused]] char byte = *start;
  const auto before = std::chrono::steady_clock::now();
  for (std::size_t fault = 1; fault <= timed_faults; ++fault) byte = start[fault * fault_size];
  return std::chrono::steady_clock::now() - before > timed_faults * time_to_copy;
}

void AccessChoice::advance(std::string_view file, std::size_t position) {
  const std::size_t trial = position / huge_page * huge_page;
  if (access_ != Access::automatic || trial < next_trial_) return;
  if (trial + min_bytes_to_copy > file.size()) return;
  copies_ = is_slow_(&file[trial]) && ++slow_trials_ > tolerated_slow_trials;
  trial_distance_ = copies_ ? std::clamp(2 * trial_distance_, huge_page, max_trial_distance) : 0;
  next_trial_ = trial + std::max(trial_distance_, huge_page);
}

}  // namespace kleene::grep
