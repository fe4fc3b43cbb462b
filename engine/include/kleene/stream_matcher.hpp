// Searching a text that is never in memory as a whole.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "kleene/regex.hpp"

namespace kleene {

namespace detail {
class StreamSearch;
}

/// Searches a text that arrives in chunks, in constant memory, for the first position at which a
/// match ends. Chunks may be cut anywhere. It is for one thread at a time, and always runs on the
/// lazy DFA.
class StreamMatcher {
 public:
  /// Throws Error if the pattern has look-around, which may need any amount of the text.
  explicit StreamMatcher(const Regex& regex);
  StreamMatcher(StreamMatcher&& other) noexcept;
  StreamMatcher& operator=(StreamMatcher&& other) noexcept;
  ~StreamMatcher();

  /// Reads the next chunk, and tells whether a match is known by now. One that ends in `$` or `\b`
  /// is known only with the character after it, or at the end.
  bool feed(std::string_view chunk);
  /// Ends the text, and tells whether it held a match.
  bool finish();
  /// The offset in the whole text at which the first match ends, once that is known.
  [[nodiscard]] std::optional<std::uint64_t> match_end() const;
  /// Starts a new text.
  void reset();

 private:
  std::unique_ptr<detail::StreamSearch> stream_;
};

}  // namespace kleene
