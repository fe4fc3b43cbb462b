// The lowest layer of input: a file descriptor.
#pragma once

#include <fcntl.h>
#include <sys/stat.h>

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

#include "grep/input/source.hpp"

namespace kleene::grep {

/// An open file, pipe, device or directory.
class File final : public Source {
 public:
  struct StandardInput {};

  /// These throw InputError.
  explicit File(StandardInput);
  explicit File(const char* name, int directory = AT_FDCWD);
  ~File() override;

  std::optional<std::size_t> read(std::span<char> into) override;
  [[nodiscard]] std::size_t min_read_size() const override;

  /// Reads a regular file at this distance from its start, and tells whether it got all the bytes.
  /// Several threads may do so at once.
  [[nodiscard]] bool read_at(std::uint64_t offset, std::span<char> into) const;

  /// Returns once there is something to read.
  void wait() const;

  [[nodiscard]] int descriptor() const { return descriptor_; }
  /// As it was when it was opened.
  [[nodiscard]] const struct stat& status() const { return status_; }
  [[nodiscard]] bool is_regular() const { return S_ISREG(status_.st_mode); }
  [[nodiscard]] bool is_standard_input() const { return is_standard_input_; }
  /// The position at which reading began.
  [[nodiscard]] std::uint64_t start() const { return start_; }
  /// How many bytes a regular file had from there on; 0 for any other.
  [[nodiscard]] std::uint64_t size() const;
  [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }

  /// Whether it no longer has `size` bytes from its start.
  [[nodiscard]] bool is_shorter_than(std::uint64_t size) const;
  /// The modification time of a regular file, and the present time for a pipe or a device.
  [[nodiscard]] std::chrono::system_clock::time_point last_change() const;
  /// Leaves a regular file at this distance from its start, for whoever reads it next.
  void seek(std::uint64_t offset) const;
  /// Makes `read` go on at this distance from the start of a regular file.
  void resume_at(std::uint64_t offset);

 private:
  [[nodiscard]] bool is_ready() const;

  int descriptor_;
  bool is_standard_input_ = false;
  struct stat status_{};
  std::uint64_t start_ = 0;
  std::uint64_t bytes_read_ = 0;
  bool ended_ = false;
};

}  // namespace kleene::grep
