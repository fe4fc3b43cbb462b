// The parameter type of the functions that take several patterns.
#pragma once

#include <concepts>
#include <initializer_list>
#include <ranges>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace kleene {

/// Accepts a braced list, or any container of strings. It only refers to the strings, so do not
/// keep it beyond the call.
class Patterns {
 public:
  Patterns(std::initializer_list<std::string_view> patterns) : views_(patterns) {}

  template <std::ranges::forward_range Strings>
    requires std::is_lvalue_reference_v<std::ranges::range_reference_t<const Strings>> &&
             std::convertible_to<std::ranges::range_reference_t<const Strings>, std::string_view>
  Patterns(const Strings& patterns)  // NOLINT(google-explicit-constructor)
      : views_(std::ranges::begin(patterns), std::ranges::end(patterns)) {}

  [[nodiscard]] std::span<const std::string_view> views() const { return views_; }

 private:
  std::vector<std::string_view> views_;
};

}  // namespace kleene
