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
    if (position + RangeRow::longest > text.size()) [[unlikely]] {
      return end_at_edge(input, position);
    }
    return first_fitting(input, position,
                         [&](const RangeRow& row) { return kernels_->fits(row, &text[position]); });
  }

  /// Whether the rows are the whole pattern. If not, they leave out letters that are not ASCII, or
  /// a CR that may end a line.
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  /// Whether what fits is always the preferred match.
  [[nodiscard]] bool finds_preferred() const { return is_complete_ || rows_.size() == 1; }

 private:
  struct Guard {
    Assertion assertion;
    std::size_t offset;
    /// At an end of its row: the bytes beyond that end with which it is sure to hold.
    ByteSet sure;
  };
  struct Row {
    RangeRow bytes;
    std::vector<Guard> guards;

    bool is_let_through(Input& input, std::size_t position) const;
  };
  using Rows = std::vector<Row>;

  explicit FixedSequenceVerifier(const Settings& settings)
      : kernels_(settings.tuning.kernels), format_(settings.format) {}

  template <class Fits>
  std::size_t first_fitting(Input& input, std::size_t position, Fits fits) const {
    for (unsigned rows = rows_by_start_[byte_at(input.text(), position)]; rows != 0;
         rows &= rows - 1) {
      const Row& row = rows_[lowest(rows)];
      if (fits(row.bytes) && (row.guards.empty() || row.is_let_through(input, position))) {
        return position + row.bytes.size;
      }
    }
    return nowhere;
  }
  std::size_t end_at_edge(Input& input, std::size_t position) const;

  [[nodiscard]] ByteSet sure_bytes(const Guard& guard, const RangeRow& row) const;

  // These tell whether the rows could be lengthened by the pattern.
  bool extend(Rows& rows, const Ast& ast);
  bool extend(Rows& rows, const CharSet& letters);
  bool fork(Rows& rows, const Ast& alternation);

  const Kernels* kernels_;
  TextFormat format_;
  Rows rows_;
  std::array<std::uint8_t, byte_values> rows_by_start_{};  // a bit for each row
  bool is_complete_ = true;
};

}  // namespace kleene::detail
