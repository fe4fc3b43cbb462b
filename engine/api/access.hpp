// Helpers for the code behind the public classes.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "kleene/regex.hpp"
#include "meta/compiled_pattern.hpp"

namespace kleene::detail {

/// A friend of the public classes, through which the library and its tests reach private members.
struct PrivateAccess {
  /// Compiles a Regex. Tests pass a `tuning` to reach the fast paths with short texts.
  static Regex regex(std::span<const std::string_view> patterns, const Options& options,
                     const Tuning& tuning = {}) {
    return Regex(std::make_shared<const CompiledPattern>(patterns, options, tuning));
  }
  static const CompiledPattern& compiled(const Regex& regex) { return *regex.compiled_; }

  /// Whether the replacement refers to any group but the whole match.
  static bool needs_groups(const Replacement& replacement) {
    return std::ranges::any_of(replacement.parts_, [](const auto& part) { return part.group > 0; });
  }
};

/// The value that `make` returns, or the Error that it throws.
template <class Make>
auto catching_errors(Make make) -> Expected<decltype(make())> {
  try {
    return make();
  } catch (const Error& error) {
    return error;
  }
}

}  // namespace kleene::detail
