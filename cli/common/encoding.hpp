// Detects the encoding of a text, and converts the text to UTF-8.
#pragma once

#include <iconv.h>

#include <cstddef>
#include <string>
#include <string_view>

namespace kleene::cli {

struct DetectedEncoding {
  std::string_view name;      ///< For iconv; empty if the text needs no converting.
  std::size_t mark_size = 0;  ///< The bytes of the byte-order mark, which the caller skips.
};

/// Reads a byte-order mark, or recognizes UTF-16 without one, from the start of a text.
DetectedEncoding detect_encoding(std::string_view start);

/// Converts a stream to UTF-8. What is invalid in its encoding becomes U+FFFD.
class Converter {
 public:
  /// Throws std::runtime_error if iconv does not know the encoding.
  explicit Converter(const std::string& encoding);
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter();

  /// Converts the next chunk, and appends the result to `out`. If the chunk ends inside a
  /// character, that character's bytes are returned, and the next chunk must start with them.
  /// `ends` marks the last chunk, in which such bytes are invalid.
  std::string_view convert(std::string_view text, bool ends, std::string& out);
  /// Whether it has had to write U+FFFD.
  [[nodiscard]] bool met_invalid() const { return met_invalid_; }

 private:
  iconv_t descriptor_;
  std::size_t unit_size_;
  bool met_invalid_ = false;
};

/// Appends the text, with each line that is not valid UTF-8 read as Windows-1252.
void append_repaired(std::string_view text, char terminator, std::string& out);

/// Converts a whole file from UTF-8, UTF-16, UTF-32 or Windows-1252 to UTF-8, and drops its
/// byte-order mark.
std::string decode_text(std::string_view bytes);

}  // namespace kleene::cli
