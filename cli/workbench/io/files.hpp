// Reading and writing files. On failure, each function throws std::system_error with the file's
// name and the cause.
#pragma once

#include <cstddef>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "common/buffer.hpp"

namespace kleene::workbench {

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using OwnedFile = std::unique_ptr<std::FILE, FileCloser>;

/// The first bytes of a file. `is_whole` is false if more follow.
struct FilePrefix {
  cli::Buffer bytes;
  bool is_whole = true;
};

/// Reads up to `max_size` bytes of a file, or of standard input for `-`.
FilePrefix read_file(const std::string& path, std::size_t max_size);

/// A file, or standard output for `-`. It is opened by the first write, so that a command that
/// fails before then leaves an older file as it was.
class OutputFile {
 public:
  explicit OutputFile(std::string path) : path_(std::move(path)) {}

  void write(std::string_view bytes);
  void close();

 private:
  std::string path_;
  OwnedFile file_;
};

/// A file without a name, which another program can be given.
class TemporaryFile {
 public:
  /// Writes these bytes to the file, and rewinds it.
  explicit TemporaryFile(std::string_view bytes = {});

  [[nodiscard]] int descriptor() const { return fileno(file_.get()); }
  std::string read_all();

 private:
  OwnedFile file_;
};

}  // namespace kleene::workbench
