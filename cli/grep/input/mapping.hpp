// A memory-mapped file, which all threads can search at once.
//
// If a mapped file shrinks, touching a lost page raises SIGBUS and would kill the process. A signal
// handler maps zeros over the lost pages instead, and records that it did.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "grep/input/file.hpp"

namespace kleene::grep {

class Mapping {
 public:
  /// Null if the file cannot be mapped.
  static std::unique_ptr<Mapping> of(const File& file);

  struct Guard;
  Mapping(char* address, std::size_t size, std::size_t start, Guard& guard);
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping();

  [[nodiscard]] std::string_view whole_file() const { return {address_, size_}; }
  /// From the file's `start()` on.
  [[nodiscard]] std::string_view text() const { return {address_ + start_, size_ - start_}; }
  /// Whether zeros have had to stand in for a page.
  [[nodiscard]] bool has_faulted() const;
  /// Lets go of the pages before this position of the text, so that resident memory stays small.
  void release_before(std::size_t position);

 private:
  char* address_;
  std::size_t size_;
  std::size_t start_;
  std::size_t released_ = 0;
  Guard* guard_;
};

}  // namespace kleene::grep
