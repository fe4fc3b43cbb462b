#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "automata/subset.hpp"
#include "exec/input.hpp"
#include "exec/settings.hpp"
#include "simd/kernels.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// A pattern that is a few rows of byte sets, as words, dates and UUIDs are. The automaton of a row
/// is a chain, so each state is known in advance, and all steps can be taken at once.
class FixedSequenceVerifier {
 public:
  /// Nothing if the pattern is of another kind. `order` says which of two matches is preferred.
  static std::optional<FixedSequenceVerifier> of(const Ast& ast, const Settings& settings,
                                                 MatchKind order);

  /// Where the first row that fits at a position ends, or `nowhere`.
  [[nodiscard]] std::size_t end_at(Input& input, std::size_t position) const {
    const std::string_view text = input.text();
    if (position + RangeSequence::max_length > text.size()) [[unlikely]] {
      return end_near_text_end(input, position);
    }
    return first_matching(input, position, [&](const RangeSequence& alternative) {
      return kernels_->matches(alternative, &text[position]);
    });
  }

  /// Whether the rows are the whole pattern. If not, they leave out letters that are not ASCII, or
  /// a CR that may end a line.
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  /// Whether what fits is always the preferred match.
  [[nodiscard]] bool finds_preferred() const { return is_complete_ || alternatives_.size() == 1; }

 private:
  struct PlacedAssertion {
    Assertion assertion;
    std::size_t offset;
    /// At an end of its row: the bytes beyond that end with which it is sure to hold.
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

  // These tell whether the rows could be lengthened by the pattern.
  bool extend(Alternatives& alternatives, const Ast& ast);
  bool extend(Alternatives& alternatives, const CharSet& letters);
  bool fork(Alternatives& alternatives, const Ast& alternation);

  const Kernels* kernels_;
  TextFormat format_;
  Alternatives alternatives_;
  std::array<std::uint8_t, byte_values> alternatives_by_first_byte_{};  // a bit for each row
  bool is_complete_ = true;
};

}  // namespace kleene::detail
