// Recognizes how a text was saved, and turns it into UTF-8.
#pragma once

#include <iconv.h>

#include <cstddef>
#include <string>
#include <string_view>

namespace kleene::cli {

struct DetectedEncoding {
  std::string_view name;  ///< For iconv; empty if the text needs no converting.
  std::size_t mark_size = 0;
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

  /// Appends to `out`, and returns the unfinished character at the end, unless the text `ends`
  /// here.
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

/// A whole file as UTF-8 without a mark, be it saved as UTF-8, UTF-16 or Windows-1252.
std::string decode_text(std::string_view bytes);

}  // namespace kleene::cli
