// The texts and searches of the library's benchmark.
#pragma once

#include <string>
#include <vector>

#include "contenders/contender.hpp"

namespace kleene::bench {

/// The texts of the library's benchmark. Most are Debian's: fortunes, fortunes-ru, wamerican and
/// unicode-data.
struct Corpus {
  /// Throws std::runtime_error if one is not installed.
  Corpus();

  /// The cases hold views of the texts, so the corpus must outlive them.
  [[nodiscard]] std::vector<Case> cases() const;

  std::string english;
  std::string russian;
  std::string dictionary;
  std::string characters;
  std::string source;
  std::string log;
  std::string log_with_keys;
  std::string assignment;
  std::string run_of_x;
  std::string capitals;
};

}  // namespace kleene::bench
