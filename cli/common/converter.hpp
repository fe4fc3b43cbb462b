// Converts text in any encoding of iconv to UTF-8, and gets back in step after invalid bytes.
#pragma once

#include <iconv.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace kleene::cli {

/// One conversion of iconv, with its shift state.
class Iconv {
 public:
  enum class Result : std::uint8_t { done, incomplete, invalid };

  /// Throws std::runtime_error if iconv does not know one of the encodings.
  Iconv(const std::string& from, const std::string& to);
  Iconv(const Iconv&) = delete;
  Iconv& operator=(const Iconv&) = delete;
  ~Iconv() { iconv_close(descriptor_); }

  /// Converts up to the first character that is incomplete or invalid, and removes that much.
  Result convert(std::string_view& text, std::string& out);
  /// Goes back to the first state, and appends a letter that was held back in case an accent came.
  void reset(std::string& out);

 private:
  iconv_t descriptor_;
};

/// Converts a stream to UTF-8. An invalid character becomes one U+FFFD. It never takes a line
/// ending with it, and has no effect on later lines.
class Converter {
 public:
  /// Throws std::runtime_error if iconv does not know the encoding.
  explicit Converter(const std::string& encoding)
      : encoding_(encoding), iconv_(encoding, "UTF-8") {}

  /// Converts the next chunk, and appends the result to `out`. If the chunk ends inside a
  /// character, that character's bytes are returned, and the next chunk must start with them.
  /// `ends` marks the last chunk, in which such bytes are invalid.
  std::string_view convert(std::string_view text, bool ends, std::string& out);
  /// Whether it has had to write U+FFFD.
  [[nodiscard]] bool met_invalid() const { return met_invalid_; }

 private:
  // What recovery needs to know of the encoding.
  struct Traits {
    std::size_t unit_size = 1;
    std::optional<char> newline;  // if that is one byte
    bool is_utf8 = false;
    bool resets_at_error = false;  // its state is of no use for the characters that follow

    static Traits of(const std::string& encoding);
  };

  void report_invalid(std::string& out);
  std::size_t pass_invalid(std::string_view text, std::string& out);
  void replace_beyond_unicode(std::string& out, std::size_t start);

  std::string encoding_;
  Iconv iconv_;
  std::optional<Traits> traits_;  // found at the first error
  bool met_invalid_ = false;
  bool is_reported_ = false;      // U+FFFD has been written, and nothing has been read since
  bool is_line_damaged_ = false;  // the state is to be reset at the next newline
};

}  // namespace kleene::cli
