// String helpers for the file readers and for output: splitting, escaping, quoting and aligning.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace kleene::workbench {

/// Removes the first line from `text` and returns it without its ending, which is LF, CRLF or CR.
std::string_view take_line(std::string_view& text);

/// The length in bytes of the space character that the text starts with, or 0. Unicode spaces such
/// as the no-break space count too.
std::size_t space_at(std::string_view text);
std::string_view trim_front(std::string_view text);
/// Like `trim_front`, and also removes ASCII spaces from the end.
std::string_view trim(std::string_view text);
/// Removes everything before the first space from `text` and returns it. Also removes the spaces
/// that follow.
std::string_view take_word(std::string_view& text);

std::string lowercase(std::string_view text);
bool is_number(std::string_view text);

std::size_t count_characters(std::string_view text);
/// At most this many characters, the last of them `…` if some are left out.
std::string shortened(std::string_view text, std::size_t characters);

bool has_control(std::string_view text);
bool has_space_or_control(std::string_view text);
/// The text with `\n`, `\t`, `\r` or `\x{1B}` for each control character.
std::string without_controls(std::string_view text);
/// Like `without_controls`, but in double quotes, and with a backslash before each quote and
/// backslash.
std::string quote(std::string_view text);
/// A user's text for use in a message: in single quotes, and shortened if it is long.
std::string quote_excerpt(std::string_view text);
/// A word on a line of output: ε if it is empty, and quoted if it could be misread.
std::string display_word(std::string_view word);
/// The text for an XML element or attribute. Control characters that XML forbids are spelt out.
std::string xml_text(std::string_view text);

/// As "1 state" or "2 states".
std::string counted(std::size_t count, std::string_view noun, std::string_view plural_ending = "s");

using Rows = std::vector<std::vector<std::string>>;
/// The lines of a table whose columns are lined up.
std::vector<std::string> aligned(const Rows& rows);

}  // namespace kleene::workbench
