// How a Buffer grows: by realloc, and in huge pages once it is large.
#include "common/buffer.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cassert>
#include <cstdint>
#include <new>

namespace kleene::cli {
namespace {

// A virtual machine takes a second to fault in 256 MiB of small pages, and half that for huge ones.
// From this size on, the unused rest of the last huge page hardly counts.
constexpr std::size_t min_huge_page_capacity = std::size_t{16} << 20U;

// The advice must cover the whole mapping, malloc's header included. Advice for a part would split
// the mapping in two, and realloc would then have to copy it.
void ask_for_huge_pages(char* allocation) {
  const auto page_size = static_cast<std::size_t>(getpagesize());
  const std::size_t header = reinterpret_cast<std::uintptr_t>(allocation) % page_size;
  // A failure costs only speed, so the result is ignored.
  madvise(allocation - header, header + malloc_usable_size(allocation), MADV_HUGEPAGE);
}

}  // namespace

void Buffer::grow(std::size_t needed) {
  assert(needed > capacity_);
  const std::size_t capacity = std::max(needed, capacity_ + capacity_ / 4 + 1024);
  void* grown = std::realloc(bytes_, capacity);
  if (grown == nullptr) throw std::bad_alloc();
  bytes_ = static_cast<char*>(grown);
  capacity_ = capacity;
  if (capacity >= min_huge_page_capacity) ask_for_huge_pages(bytes_);
}

}  // namespace kleene::cli
