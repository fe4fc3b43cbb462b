// The settings that change how a Perl pattern is read: those at its start, such as `(*UCP)`, and
// the flags, such as `(?i)`.
#pragma once

#include "syntax/reader.hpp"

namespace kleene::detail {

struct PerlFlags {
  bool ignore_case = false;                // (?i)
  bool multi_line = false;                 // (?m)
  bool dot_matches_newline = false;        // (?s)
  bool ignore_spaces = false;              // (?x)
  bool ignore_spaces_in_brackets = false;  // (?xx)
  bool named_groups_only = false;          // (?n)
  bool lazy_by_default = false;            // (?U)
  bool unicode_classes = false;            // (*UCP)
  bool only_cr_and_lf_break = false;       // (*BSR_ANYCRLF)
  bool expects_utf8 = false;               // (*UTF)
};

/// Reads the settings at the start of a pattern, and returns them with those of the options.
PerlFlags parse_start_settings(Reader& reader);

/// Reads flag letters such as `i-s`, if any are next, and applies them to `flags`.
void parse_flag_letters(Reader& reader, PerlFlags& flags);

/// Skips what means nothing: `(?#…)`, a lone `\E`, and under `(?x)` white space and `#` comments.
void skip_comments(Reader& reader, const PerlFlags& flags);

}  // namespace kleene::detail
