// How the library reports a failure: it throws an Error, or returns one in an Expected.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

namespace kleene {

/// The bytes of a text from `begin` up to, but not including, `end`.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] constexpr std::size_t size() const { return end - begin; }
  [[nodiscard]] constexpr bool empty() const { return begin == end; }
  friend constexpr bool operator==(Span, Span) = default;
};

enum class ErrorKind : std::uint8_t {
  syntax,       ///< The input is malformed.
  unsupported,  ///< It is well formed, but asks for what no finite automaton does.
  limit,        ///< It is too large or too deep, whatever the budget.
  budget,       ///< It needs a larger `Options::memory_budget`, `Work::max_states` or step limit.
};

/// Why a pattern was refused. `what()` is the message followed, if the fault has a place, by the
/// pattern and a caret under that place.
class Error : public std::runtime_error {
 public:
  Error(ErrorKind kind, std::string_view message);
  Error(ErrorKind kind, std::string_view message, std::string_view pattern, Span span);

  [[nodiscard]] ErrorKind kind() const noexcept { return kind_; }
  /// The cause alone, on one line.
  [[nodiscard]] std::string_view message() const noexcept { return {what(), message_size_}; }
  /// Where in the pattern the fault is; empty at 0 if it has no one place.
  [[nodiscard]] Span span() const noexcept { return span_; }

 private:
  ErrorKind kind_;
  std::size_t message_size_;
  Span span_;
};

/// A search for a pattern with back-references has reached `Options::max_backtrack_steps`, so it is
/// unknown whether there is a match. The kind is `budget`, and the message quotes the pattern.
class StepLimitError : public Error {
 public:
  StepLimitError(std::string_view message, std::string_view line)
      : Error(ErrorKind::budget, message), line_(line) {}

  /// The line that was being searched, or the whole text if it is not searched by lines. It refers
  /// to the searched text.
  [[nodiscard]] std::string_view line() const noexcept { return line_; }

 private:
  std::string_view line_;
};

/// A value, or the Error that prevented it.
template <class Value>
class Expected {
 public:
  Expected(Value value) : content_(std::move(value)) {}  // NOLINT(google-explicit-constructor)
  Expected(const Error& error) : content_(error) {}      // NOLINT(google-explicit-constructor)

  [[nodiscard]] bool has_value() const { return content_.index() == 0; }
  explicit operator bool() const { return has_value(); }

  /// These throw the Error if there is no value.
  [[nodiscard]] const Value& value() const& {
    if (!has_value()) throw Error(error());
    return std::get<Value>(content_);
  }
  [[nodiscard]] Value value() const&& { return value(); }
  const Value& operator*() const& { return value(); }
  Value operator*() const&& { return value(); }
  const Value* operator->() const& { return &value(); }
  /// Deleted because the results of `compile(pattern)->find_all(text)` would outlive the Regex.
  void operator->() const&& = delete;

  /// There must be no value.
  [[nodiscard]] const Error& error() const { return std::get<Error>(content_); }

 private:
  std::variant<Value, Error> content_;
};

}  // namespace kleene
