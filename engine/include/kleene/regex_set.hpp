// Matching many patterns against a text at once.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "kleene/error.hpp"
#include "kleene/options.hpp"
#include "kleene/patterns.hpp"

namespace kleene {

namespace detail {
class SetStrategy;
}

/// Tells which of many patterns match a text, in one pass. It is shared and copied as a Regex is.
/// It always runs on the lazy DFA, whatever `Options::engine` says.
class RegexSet {
 public:
  /// Throws Error.
  explicit RegexSet(const Patterns& patterns, const Options& options = {});
  /// Returns the Error that the constructor would throw.
  static Expected<RegexSet> compile(const Patterns& patterns, const Options& options = {});

  [[nodiscard]] std::size_t size() const;
  /// Whether any pattern has a match in the text.
  [[nodiscard]] bool is_match(std::string_view text) const;
  /// The indices of the patterns that match, in ascending order.
  [[nodiscard]] std::vector<std::size_t> matches(std::string_view text) const;

 private:
  std::shared_ptr<const detail::SetStrategy> strategy_;
};

}  // namespace kleene
