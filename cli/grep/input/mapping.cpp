#include "grep/input/mapping.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cassert>
#include <csignal>
#include <cstdint>
#include <limits>

namespace kleene::grep {

// What the signal handler knows of a mapping.
struct Mapping::Guard {
  std::atomic<bool> taken;
  std::atomic<char*> begin;
  std::atomic<std::size_t> size;
  std::atomic<bool> faulted;
};

namespace {

// Releasing pages interrupts every thread, so it is done in long strides.
constexpr std::size_t release_stride = std::size_t{16} << 20U;

// The handler cannot take a lock, so this is a fixed array. When all are taken, a file is read
// instead.
std::array<Mapping::Guard, 256> guards;
std::size_t page_size = 0;

void on_bus_error(int number, siginfo_t* info, void* /*context*/) {
  for (Mapping::Guard& guard : guards) {
    char* begin = guard.begin;
    const std::size_t offset =
        reinterpret_cast<std::uintptr_t>(info->si_addr) - reinterpret_cast<std::uintptr_t>(begin);
    if (begin == nullptr || offset >= guard.size) continue;
    guard.faulted = true;
    const std::size_t page = offset - offset % page_size;
    constexpr int zeros = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED | MAP_NORESERVE;
    if (mmap(begin + page, guard.size - page, PROT_READ, zeros, -1, 0) != MAP_FAILED) return;
  }
  std::signal(number, SIG_DFL);
  std::raise(number);
}

bool catch_bus_errors() {
  page_size = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  struct sigaction action{};
  action.sa_sigaction = on_bus_error;
  action.sa_flags = SA_SIGINFO;
  return sigaction(SIGBUS, &action, nullptr) == 0;
}

}  // namespace

std::unique_ptr<Mapping> Mapping::of(const File& file) {
  static const bool is_guarded = catch_bus_errors();
  const std::uint64_t size = file.start() + file.size();
  if (!is_guarded || size > std::numeric_limits<std::size_t>::max()) return nullptr;
  void* address = mmap(nullptr, size, PROT_READ, MAP_SHARED, file.descriptor(), 0);
  if (address == MAP_FAILED) return nullptr;
  for (Guard& guard : guards) {
    if (guard.taken.exchange(true)) continue;
    return std::make_unique<Mapping>(static_cast<char*>(address), size, file.start(), guard);
  }
  munmap(address, size);
  return nullptr;
}

Mapping::Mapping(char* address, std::size_t size, std::size_t start, Guard& guard)
    : address_(address), size_(size), start_(start), guard_(&guard) {
  guard.faulted = false;
  guard.size = size;
  guard.begin = address;
}

Mapping::~Mapping() {
  guard_->begin = nullptr;
  munmap(address_, size_);
  guard_->taken = false;
}

bool Mapping::has_faulted() const { return guard_->faulted; }

void Mapping::release_before(std::size_t position) {
  assert(start_ + position <= size_);
  const std::size_t end = (start_ + position) / release_stride * release_stride;
  if (end <= released_) return;
  madvise(address_ + released_, end - released_, MADV_DONTNEED);
  released_ = end;
}

}  // namespace kleene::grep
