// Finds the members of a JSON object in a log line, by skipping from key to key.
//
// It does not validate or build anything, so a line that is cut off or damaged still yields the
// members before the fault. The libraries cost too much here. Finding the last key in 256 MiB of
// lines takes RapidJSON 490 ms of one core. simdjson takes 92 ms, but Debian has it only as a
// shared library, which would add 0.9 ms to every start.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "grep/fields/field.hpp"

namespace kleene::grep {

class JsonFields {
 public:
  /// For the object whose opening brace starts the text. Any other text has no members.
  explicit JsonFields(std::string_view text);

  /// Reads the next top-level member, and tells whether there was one.
  bool next(Field& field);

  /// Goes to the member at this offset of the text, unless that is 0. Only for before `next`.
  void skip_to(std::size_t offset) { at_ += offset > 0 ? offset - 1 : 0; }

 private:
  void skip_blanks();
  std::string_view read_string();
  std::string_view read_unquoted();

  const char* at_;
  const char* end_;
};

/// The first member with this path. A dot in the path either is part of a key, as in `log.level`,
/// or leads into a nested object.
std::optional<Field> find_json_field(std::string_view object, std::string_view path);

/// The string with those escapes decoded that stand for ASCII characters.
std::string decode_ascii_escapes(std::string_view string);

}  // namespace kleene::grep
