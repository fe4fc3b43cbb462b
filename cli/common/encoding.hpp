// Detects the encoding of a text, and converts the text to UTF-8.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace kleene::cli {

struct DetectedEncoding {
  std::string_view name;      ///< For iconv; empty if the text needs no converting.
  std::size_t mark_size = 0;  ///< The bytes of the byte-order mark, which the caller skips.
};

/// Reads a byte-order mark, or recognizes UTF-16 without one, from the start of a text whose lines
/// end in `terminator`. Binary data that only starts like a mark has no encoding.
DetectedEncoding detect_encoding(std::string_view start, char terminator = '\n');

/// Appends the text. Valid UTF-8 stays as it is, and every other byte is read as Windows-1252.
void append_repaired(std::string_view text, std::string& out);

/// Converts a whole file from UTF-8, UTF-16, UTF-32 or Windows-1252 to UTF-8, and drops its
/// byte-order mark. It is for files that an editor has saved, which have no cut characters. So a
/// line that is not valid UTF-8 is all Windows-1252, even where two of its letters would pass for
/// UTF-8.
std::string decode_text(std::string_view bytes);

}  // namespace kleene::cli
