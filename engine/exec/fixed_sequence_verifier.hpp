// Confirms a prefilter's candidate without an automaton, for patterns such as words, dates, UUIDs
// and `ERROR|WARN`.
//
// Such a pattern expands to a few alternatives, each a fixed sequence of byte sets, perhaps with
// assertions. The automaton of a sequence is a chain, so no step depends on the step before, and
// one vector comparison takes all the steps at once (see simd/range_sequence.hpp).
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "automata/search_config.hpp"
#include "exec/input.hpp"
#include "exec/settings.hpp"
#include "simd/kernels.hpp"
#include "syntax/ast.hpp"
#include "util/recursive.hpp"

namespace kleene::detail {

class FixedSequenceVerifier {
 public:
  /// Nothing if the pattern is of another kind. `order` says which of two matches is preferred.
  static std::optional<FixedSequenceVerifier> of(const Ast& ast, const Settings& settings,
                                                 MatchKind order);

  /// The end of the most preferred alternative that matches at `position`, or `nowhere`.
  [[nodiscard]] std::size_t end_at(Input& input, std::size_t position) const {
    const std::string_view text = input.text();
    if (position + RangeSequence::max_length > text.size()) [[unlikely]] {
      return end_near_text_end(input, position);
    }
    return first_matching(input, position, [&](const RangeSequence& alternative) {
      return kernels_->matches(alternative, &text[position]);
    });
  }

  /// Whether the alternatives cover the whole pattern, so that `nowhere` means no match. If not,
  /// they leave out the non-ASCII members of a class, or a CR that may end a line.
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  /// Whether a match that `end_at` finds is always the preferred match.
  [[nodiscard]] bool finds_preferred() const { return is_complete_ || alternatives_.size() == 1; }

 private:
  struct PlacedAssertion {
    Assertion assertion;
    std::size_t offset;  ///< From the start of the alternative.
    /// A shortcut for an assertion at an end of its alternative: it is sure to hold if the byte
    /// just outside that end is one of these.
    ByteSet sufficient_neighbours;
  };
  struct Alternative {
    RangeSequence bytes;
    std::vector<PlacedAssertion> assertions;

    bool assertions_hold(Input& input, std::size_t position) const;
  };
  using Alternatives = std::vector<Alternative>;

  explicit FixedSequenceVerifier(const Settings& settings)
      : kernels_(settings.kernels), format_(settings.format) {}

  template <class Matches>
  std::size_t first_matching(Input& input, std::size_t position, Matches matches) const {
    for (unsigned alternatives = alternatives_by_first_byte_[byte_at(input.text(), position)];
         alternatives != 0; alternatives &= alternatives - 1) {
      const Alternative& alternative = alternatives_[lowest_bit(alternatives)];
      if (matches(alternative.bytes) &&
          (alternative.assertions.empty() || alternative.assertions_hold(input, position))) {
        return position + alternative.bytes.size;
      }
    }
    return nowhere;
  }
  std::size_t end_near_text_end(Input& input, std::size_t position) const;

  [[nodiscard]] ByteSet sufficient_neighbours_of(const PlacedAssertion& placed,
                                                 const RangeSequence& alternative) const;

  // These append a part of the pattern to every alternative. They return false if that cannot be
  // done within the limits.
  Recursive<bool> extend(Alternatives& alternatives, const Ast& ast);
  Recursive<bool> extend_by_children(Alternatives& alternatives, const Ast& ast,
                                     std::uint32_t copies);
  bool extend(Alternatives& alternatives, const CharSet& letters);
  Recursive<bool> fork(Alternatives& alternatives, const Ast& alternation);

  const Kernels* kernels_;
  TextFormat format_;
  Alternatives alternatives_;  // in order of preference
  // For each byte, a bit for each alternative that can start with it.
  std::array<std::uint8_t, byte_values> alternatives_by_first_byte_{};
  bool is_complete_ = true;
};

}  // namespace kleene::detail
