// Reads the settings, flags and comments of Perl syntax. See perl_flags.hpp.
#include "syntax/perl_flags.hpp"

#include <cstddef>
#include <string_view>

namespace kleene::detail {
namespace {

bool skip_start_setting(Reader& reader, PerlFlags& flags) {
  if (reader.skip("(*UCP)")) {
    flags.unicode_classes = true;
  } else if (reader.skip_any({"(*UTF)", "(*UTF8)"})) {
    flags.expects_utf8 = true;
  } else if (reader.skip("(*BSR_ANYCRLF)")) {
    flags.only_cr_and_lf_break = true;
  } else if (reader.skip("(*BSR_UNICODE)")) {
    flags.only_cr_and_lf_break = false;
  } else {  // our default, and switches for PCRE2's optimizer
    return reader.skip_any(
        {"(*LF)", "(*NO_AUTO_POSSESS)", "(*NO_DOTSTAR_ANCHOR)", "(*NO_JIT)", "(*NO_START_OPT)"});
  }
  return true;
}

bool skip_flag_letter(Reader& reader, PerlFlags& flags, bool on) {
  const std::size_t start = reader.position();
  if (reader.skip("i")) {
    flags.ignore_case = on;
  } else if (reader.skip("m")) {
    flags.multi_line = on;
  } else if (reader.skip("s")) {
    flags.dot_matches_newline = on;
  } else if (reader.skip("x")) {
    flags.ignore_spaces = on;
  } else if (reader.skip("n")) {
    flags.named_groups_only = on;
  } else if (reader.skip("U")) {
    flags.lazy_by_default = on;
  } else if (reader.skip("J")) {
    reader.refuse(start, "duplicate group names are");
  } else if (reader.skip_any({"a", "r"})) {
    reader.refuse(start, "the flags that restrict classes or case to ASCII are");
  }
  return reader.position() != start;
}

// Skips one character of Unicode's Pattern_White_Space, a set that will never change.
bool skip_pattern_space(Reader& reader) {
  if (reader.skip_any({" ", "\t", "\n", "\v", "\f", "\r"})) return true;
  if (reader.options().encoding == Encoding::bytes) return reader.skip("\x85");
  return reader.skip_any({"\xC2\x85", "\u200E", "\u200F", "\u2028", "\u2029"});
}

}  // namespace

PerlFlags parse_start_settings(Reader& reader) {
  PerlFlags flags{.ignore_case = reader.options().ignore_case,
                  .unicode_classes = word_rule(reader.options()) == WordRule::unicode};
  while (reader.at("(*") && skip_start_setting(reader, flags)) continue;
  return flags;
}

void parse_flag_letters(Reader& reader, PerlFlags& flags) {
  if (reader.skip("^")) {  // resets Perl's flags, of which (?U) is not one
    flags.ignore_case = flags.multi_line = flags.dot_matches_newline = false;
    flags.ignore_spaces = flags.ignore_spaces_in_brackets = flags.named_groups_only = false;
  }
  const std::size_t start = reader.position();
  bool on = true;
  do {
    on = on && !reader.skip("-");
  } while (skip_flag_letter(reader, flags, on));

  // A single x, be it set or unset, turns xx off.
  const std::string_view letters = reader.pattern().substr(start, reader.position() - start);
  if (letters.find('x') != std::string_view::npos) {
    flags.ignore_spaces_in_brackets =
        flags.ignore_spaces && letters.find("xx") != std::string_view::npos;
  }
}

void skip_comments(Reader& reader, const PerlFlags& flags) {
  while (true) {
    const std::size_t start = reader.position();
    if (reader.skip("(?#")) {
      if (!reader.take_until(")")) reader.fail(start, "unmatched (");
    } else if (flags.ignore_spaces && reader.skip("#")) {
      if (!reader.take_until("\n")) reader.seek(reader.pattern().size());
    } else if (!reader.skip("\\E") && !(flags.ignore_spaces && skip_pattern_space(reader))) {
      return;
    }
  }
}

}  // namespace kleene::detail
