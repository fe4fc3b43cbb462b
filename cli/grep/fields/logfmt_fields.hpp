// Finds the `key=value` pairs of a line in logfmt. A value is quoted, or ends at the next blank.
#pragma once

#include <optional>
#include <string_view>

#include "grep/fields/field.hpp"

namespace kleene::grep {

class LogfmtFields {
 public:
  explicit LogfmtFields(std::string_view line) : at_(line.data()), end_(at_ + line.size()) {}

  /// Reads the next pair, and tells whether there was one. Words and quoted strings that are no
  /// pairs are passed over.
  bool next(Field& field);

 private:
  void read_value(Field& field);

  const char* at_;
  const char* end_;
};

/// The first pair with this key.
std::optional<Field> find_logfmt_field(std::string_view line, std::string_view key);

}  // namespace kleene::grep
