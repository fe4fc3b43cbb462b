// The ways in which logs spell a timestamp, as one table. docs/times.md lists the same examples,
// and a test holds the two together. timestamp_parser.hpp explains the patterns.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "grep/time/timestamp.hpp"

namespace kleene::grep {

class TimeFormat;

struct Spelling {
  /// How much a text that fits the spelling proves. Only an `unambiguous` one is a timestamp
  /// whatever the other lines of the input look like.
  enum class Kind : std::uint8_t {
    unambiguous,
    one_order,  ///< A date of digits alone, in one of the orders that it might have.
    epoch,      ///< A count since 1970, which any number might be.
    clock,      ///< A time of day without a date.
  };

  std::string_view pattern;
  std::string_view example;
  Kind kind = Kind::unambiguous;
  /// For a date of digits alone, the order of day, month and year, as in "dmy". The other orders
  /// of the same spelling have the same example.
  std::string_view order;
  /// Whether it is digits with hardly any punctuation, and so counts only where it opens a line or
  /// is the value of a key.
  bool is_bare = false;
  /// Reads the pattern from a position of a text on.
  bool (*match)(std::string_view text, std::size_t start, Timestamp& stamp) = nullptr;
  const TimeFormat* format = nullptr;  ///< If set, this reads the text in place of `match`.

  /// Reads a timestamp at the start of the text. After a failure, `stamp` means nothing.
  bool parse(std::string_view text, Timestamp& stamp) const;
  /// Whether it is a day, a month and a year in digits, with marks between them.
  [[nodiscard]] bool is_whole_date_of_digits() const { return order.size() == 3 && !is_bare; }
  /// Whether the two differ only in the order of day, month and year.
  [[nodiscard]] bool is_reordering_of(const Spelling& other) const {
    return kind == Kind::one_order && this != &other && example == other.example;
  }
};

std::span<const Spelling> known_spellings();
/// The known spelling of kind `epoch`.
const Spelling& epoch_spelling();

/// Reads the first `unambiguous` known spelling that fits the start of the text, and returns it or
/// null.
const Spelling* parse_unambiguous(std::string_view text, Timestamp& stamp);

}  // namespace kleene::grep
