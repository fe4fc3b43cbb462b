#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string_view>

#include "grep/time/timestamp.hpp"

namespace kleene::grep {

/// Reads one spelling of a stamp from the front of a text. After a failure it is of no more use.
class TimestampParser {
 public:
  explicit TimestampParser(std::string_view text) : rest_(text) {}

  /// `2015-10-18 18:05:30,123`, `2015/10/18 18:05`, `20151018T180530Z` and their like.
  bool year_first(bool needs_time);
  /// `18 Oct 2015 18:05:30`, `18-Oct-2015 18:05:30` and `18/Oct/2015:18:05:30 +0200`.
  bool day_first();
  /// `Oct 18 18:05:30`, `Oct 18 2015 18:05:30` and `Sun Oct 18 18:05:30 2015`.
  bool month_first();
  /// The digits after a decimal sign.
  bool fraction();

  [[nodiscard]] const Timestamp& stamp() const { return stamp_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  [[nodiscard]] std::size_t digits_ahead() const;
  bool skip(char sign);
  bool skip(std::string_view text);
  bool number(std::size_t digits, unsigned& value);
  bool name(std::string_view names, unsigned& position);
  bool year();
  bool day();
  bool time(bool has_colons);
  void zone();

  std::string_view rest_;
  Timestamp stamp_;
};

}  // namespace kleene::grep
