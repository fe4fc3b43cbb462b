// `--time-format`: a spelling that the user describes in the notation of strptime.
//
// The C library reads most of it. It has no %f, ignores %Z, takes any number for %s, and forgets %I
// between calls. So the format is cut at %f, %p, %s and %Z, and those are read here.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grep/time/spellings.hpp"
#include "grep/time/timestamp.hpp"

namespace kleene::grep {

class TimeFormat {
 public:
  /// Throws std::runtime_error unless a time that is written in the format can be read back, with
  /// its month and day if it `needs_date`.
  TimeFormat(std::string_view format, bool needs_date);
  TimeFormat(const TimeFormat&) = delete;
  TimeFormat& operator=(const TimeFormat&) = delete;
  ~TimeFormat() = default;

  /// What stands in for the known spellings. The first is `unambiguous`. A format with %s has a
  /// second, in which a number of any length is an epoch.
  [[nodiscard]] std::span<const Spelling> spellings() const {
    return std::span(spellings_).first(has_epoch_ ? 2 : 1);
  }

  /// Reads a timestamp at the start of the text. A fraction, AM or PM, and a zone that follow it
  /// count even if the format leaves them out.
  bool parse(std::string_view text, bool allows_short_epoch, Timestamp& stamp) const;

 private:
  // A stretch for strptime, and then one conversion of our own, or 0 at the end.
  struct Part {
    std::string standard;
    char own = 0;
  };

  void check(bool needs_date);

  std::string text_;
  std::vector<Part> parts_;
  std::array<Spelling, 2> spellings_;
  bool has_epoch_ = false;
  bool has_date_ = false;
  bool has_fraction_ = false;
  bool ends_with_clock_ = false;
};

}  // namespace kleene::grep
