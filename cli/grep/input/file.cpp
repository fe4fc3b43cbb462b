#include "grep/input/file.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cassert>

namespace kleene::grep {
namespace {

// A pipe that carries this much is widened, so that its two ends wake each other less often.
constexpr std::uint64_t busy_pipe_bytes = std::uint64_t{128} << 10U;
constexpr int wide_pipe_bytes = 1 << 20;

}  // namespace

File::File(StandardInput /*tag*/) : descriptor_(STDIN_FILENO), is_standard_input_(true) {
  if (fstat(descriptor_, &status_) != 0) throw InputError::from_errno();
  if (is_regular()) {
    start_ = static_cast<std::uint64_t>(std::max<off_t>(lseek(descriptor_, 0, SEEK_CUR), 0));
  } else if ((fcntl(descriptor_, F_GETFL) & O_ACCMODE) == O_WRONLY) {
    throw InputError("it is not open for reading");  // so poll() would never find it ready
  }
}

File::File(const char* name, int directory)
    : descriptor_(openat(directory, name, O_RDONLY | O_NOCTTY | O_CLOEXEC)) {
  if (descriptor_ < 0) throw InputError::from_errno();
  if (fstat(descriptor_, &status_) == 0) return;
  const InputError error = InputError::from_errno();
  close(descriptor_);
  throw InputError(error);
}

File::~File() {
  if (!is_standard_input_) close(descriptor_);
}

std::uint64_t File::size() const {
  const auto whole = static_cast<std::uint64_t>(status_.st_size);
  return is_regular() && whole > start_ ? whole - start_ : 0;
}

bool File::is_ready() const {
  pollfd request{descriptor_, POLLIN, 0};
  return is_regular() || poll(&request, 1, 0) > 0;
}

void File::wait() const {
  pollfd request{descriptor_, POLLIN, 0};
  poll(&request, 1, -1);
}

// splice() would be faster for a pipe. But a writer that uses vmsplice() would then change its
// pages while they are still being searched.
std::optional<std::size_t> File::read(std::span<char> into) {
  assert(into.size() >= min_read_size());
  if (ended_) return 0;
  if (!is_ready()) return std::nullopt;
  const ssize_t result = ::read(descriptor_, into.data(), into.size());
  if (result < 0 && (errno == EINTR || errno == EAGAIN)) return std::nullopt;
  if (result < 0) throw InputError::from_errno();

  const auto count = static_cast<std::size_t>(result);
  const bool was_busy = bytes_read_ >= busy_pipe_bytes;
  bytes_read_ += count;
  if (S_ISFIFO(status_.st_mode) && !was_busy && bytes_read_ >= busy_pipe_bytes) {
    fcntl(descriptor_, F_SETPIPE_SZ, wide_pipe_bytes);  // it may fail, and costs only speed then
  }
  // A short read that reaches the file's size is the end, which saves a call for each small file.
  // Files in /proc misstate their size, and so are read until a call returns nothing.
  ended_ = count == 0 || (count < into.size() && bytes_read_ == size());
  return count;
}

bool File::read_at(std::uint64_t offset, std::span<char> into) const {
  return pread(descriptor_, into.data(), into.size(), static_cast<off_t>(start_ + offset)) ==
         std::ssize(into);
}

// A pipe's writer may send packets of up to a page, and a read drops what it has no room for.
std::size_t File::min_read_size() const {
  return S_ISFIFO(status_.st_mode) ? static_cast<std::size_t>(getpagesize()) : 1;
}

bool File::is_shorter_than(std::uint64_t size) const {
  struct stat now{};
  return fstat(descriptor_, &now) == 0 && static_cast<std::uint64_t>(now.st_size) < start_ + size;
}

std::chrono::system_clock::time_point File::last_change() const {
  struct stat now{};
  if (!is_regular() || fstat(descriptor_, &now) != 0) return std::chrono::system_clock::now();
  return std::chrono::system_clock::from_time_t(now.st_mtim.tv_sec) +
         std::chrono::nanoseconds(now.st_mtim.tv_nsec);
}

void File::seek(std::uint64_t offset) const {
  if (is_regular()) lseek(descriptor_, static_cast<off_t>(start_ + offset), SEEK_SET);
}

void File::resume_at(std::uint64_t offset) {
  assert(is_regular());
  seek(offset);
  bytes_read_ = offset;
  ended_ = false;
}

}  // namespace kleene::grep
