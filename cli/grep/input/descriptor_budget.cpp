#include "grep/input/descriptor_budget.hpp"

#include <poll.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <climits>
#include <span>

namespace kleene::grep {
namespace {

// Enough for the levels of an ordinary tree, and for the directory that each thread is in.
constexpr std::size_t max_open_directories = 32;

// Three to list a directory, two to open one again, and one to load a library.
constexpr std::size_t spare_descriptors = 6;

// The limit, less the descriptors that the process has inherited. Those have low numbers.
std::size_t count_free_descriptors() {
  rlimit limits{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_NOFILE, &limits);
  const std::size_t limit = std::min<rlim_t>(limits.rlim_cur, INT_MAX);
  std::array<pollfd, 128> requests;
  const std::span low = std::span(requests).first(std::min(limit, requests.size()));
  for (int number = 0; pollfd & request : low) request = {number++, 0, 0};
  if (poll(low.data(), low.size(), 0) < 0) return limit / 2;
  const auto is_open = [](const pollfd& request) { return request.revents != POLLNVAL; };
  return limit - static_cast<std::size_t>(std::ranges::count_if(low, is_open));
}

}  // namespace

DescriptorBudget DescriptorBudget::of_process(const WalkPolicy& walking) {
  const bool recurses = walking.directories == WalkPolicy::Directories::recurse;
  if (!recurses && walking.operands.size() <= 1) return {1, 1};
  const std::size_t free = count_free_descriptors();
  const std::size_t usable = free - std::min(free, spare_descriptors);
  // An input takes two while it is being opened: its own and its directory's.
  const std::size_t directories = std::min(usable / 4, max_open_directories);
  return {std::max<std::size_t>(directories, 1),
          std::max<std::size_t>((usable - directories) / 2, 1)};
}

}  // namespace kleene::grep
