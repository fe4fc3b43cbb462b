// Parses the parts of Perl syntax that match one character: escapes and bracket expressions.
#pragma once

#include <cstddef>

#include "syntax/reader.hpp"

namespace kleene::detail {

/// The settings that `(?imsxnU)` and `(*UCP)` change.
struct PerlFlags {
  bool ignore_case = false;
  bool multi_line = false;
  bool dot_matches_newline = false;
  bool ignore_spaces = false;
  bool named_groups_only = false;
  bool lazy_by_default = false;
  bool unicode_classes = false;
};

/// Reads the rest of an escape for a character or a class, whose backslash is at `start`.
CharSet parse_perl_escape(Reader& reader, const PerlFlags& flags, std::size_t start);

/// Reads the rest of a bracket expression whose `[` is at `start`.
CharSet parse_perl_bracket(Reader& reader, const PerlFlags& flags, std::size_t start);

/// The characters that break a line: `\R` matches them, and `\V` all others.
CharSet vertical_spaces();

}  // namespace kleene::detail
