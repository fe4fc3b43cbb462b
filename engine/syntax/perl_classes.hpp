// Parses the escapes and named classes of Perl syntax that match one character. Each `start` is
// where the construct began, for errors.
#pragma once

#include <cstddef>
#include <optional>

#include "syntax/perl_flags.hpp"
#include "syntax/reader.hpp"

namespace kleene::detail {

/// After a backslash outside brackets, reads an escape for a character or a class.
CharSet parse_perl_escape(Reader& reader, const PerlFlags& flags, std::size_t start);

/// After a backslash, reads an escape for a class, such as `\d` or `\pL`, if one is next.
std::optional<CharSet> parse_class_escape(Reader& reader, const PerlFlags& flags,
                                          std::size_t start);

/// After a backslash, reads an escape for one character, such as `\t` or `\x41`.
Symbol parse_character_escape(Reader& reader, std::size_t start);

/// Reads `[:name:]` or `[:^name:]`, if that is next.
std::optional<CharSet> parse_posix_class(Reader& reader, const PerlFlags& flags);

/// What the characters of `range` match where the pattern writes them out.
CharSet perl_literal(Reader& reader, const PerlFlags& flags, Range range);

/// The characters that break a line: `\R` matches them, and `\V` all others.
CharSet vertical_spaces();

}  // namespace kleene::detail
