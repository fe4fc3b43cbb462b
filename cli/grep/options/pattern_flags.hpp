// Collects the patterns of the command line, works out their dialect and options, and compiles
// them.
#pragma once

#include <string>
#include <vector>

#include "grep/options/flags.hpp"
#include "grep/options/line_list.hpp"
#include "grep/output/console.hpp"
#include "grep/select/query.hpp"
#include "kleene/regex.hpp"

namespace kleene::grep {

/// The flags must outlive it.
class PatternFlags {
 public:
  /// Reads the files of `-f`. Throws std::runtime_error.
  PatternFlags(const Flags& flags, Console& console);

  [[nodiscard]] const Options& options() const { return options_; }
  /// The operands that are not patterns.
  [[nodiscard]] std::vector<std::string> files() const;
  /// Whether lines that are not valid UTF-8 may be read as Windows-1252.
  [[nodiscard]] bool allows_guess() const { return allows_guess_; }
  /// The bytes of the byte-order marks that the patterns write out.
  [[nodiscard]] std::vector<std::string_view> named_marks() const;
  /// Whether no input can have a selected line, so that none need be read.
  [[nodiscard]] bool selects_nothing() const;
  /// Whether a basic pattern has a `|` or `+` that looks meant as an operator.
  [[nodiscard]] bool looks_extended() const;

  /// These throw Error.
  [[nodiscard]] Query query() const;
  /// The regex whose matches are shown: the main patterns and those of `--and`.
  [[nodiscard]] Regex shown(const Query& query) const;
  [[nodiscard]] std::optional<Regex> record_start() const;

 private:
  [[nodiscard]] bool has_only_empty_patterns() const;
  void add_file(const std::string& name, Console& console);
  [[nodiscard]] std::vector<Regex> compile_each(std::string_view name) const;

  const Flags* flags_;
  Options options_;
  bool is_operand_;  // whether the first operand is the pattern
  bool allows_guess_;
  LineList main_;
};

}  // namespace kleene::grep
