// Files and programs. Each function throws std::runtime_error with the name and the cause.
#pragma once

#include <cstddef>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

namespace kleene::workbench {

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using OwnedFile = std::unique_ptr<std::FILE, FileCloser>;

struct FileStart {
  std::string bytes;
  bool is_whole = true;
};

/// Up to `most` bytes of a file, or of standard input for `-`.
FileStart read_file(const std::string& path, std::size_t most);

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

/// What Graphviz makes of a graph, as `svg` or `png`.
std::string run_graphviz(std::string_view graph, std::string_view format);

}  // namespace kleene::workbench
