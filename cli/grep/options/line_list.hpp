// Reads lists of patterns or globs, one to a line, from arguments and from files.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/buffer.hpp"

namespace kleene::grep {

class LineList {
 public:
  struct Reading {
    bool decodes = true;  ///< As inputs are decoded. A CR before an LF is then dropped.
    bool repairs = true;  ///< Bytes that are not valid UTF-8 are read as Windows-1252.
  };

  /// What the user may want to be told about a file.
  struct Notices {
    bool is_repaired = false;
    bool has_only_cr_endings = false;
    bool has_empty_line = false;  ///< In a file that has other lines too.
  };

  LineList() = default;
  LineList(const LineList&) = delete;
  LineList& operator=(const LineList&) = delete;
  ~LineList() = default;

  /// Each newline starts another line. The text must outlive the list.
  void add_argument(std::string_view text);
  /// `-` is standard input. Throws std::runtime_error.
  Notices add_file(const std::string& name, Reading reading);

  [[nodiscard]] const std::vector<std::string_view>& lines() const { return lines_; }

 private:
  std::vector<cli::Buffer> contents_;
  std::vector<std::string_view> lines_;
};

}  // namespace kleene::grep
