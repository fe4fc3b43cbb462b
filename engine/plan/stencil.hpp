#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "automata/side.hpp"
#include "scan/byte_set.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// A pattern that is a row of byte sets, as a word, a date or a UUID is. Its DFA is a chain, so the
/// next state is known in advance, and no step has to wait for the one before.
class Stencil {
 public:
  /// Nothing if the pattern is of another kind.
  static std::optional<Stencil> of(const Ast& ast, TextFormat format);

  [[nodiscard]] std::size_t size() const { return sets_.size(); }
  [[nodiscard]] bool fits(std::string_view text, std::size_t position) const {
    if (text.size() - position < sets_.size()) return false;
    for (const ByteSet& set : sets_) {
      if (!set.contains(static_cast<unsigned char>(text[position++]))) return false;
    }
    return true;
  }

 private:
  bool append(const Ast& ast, Encoding encoding);
  bool append(const CharSet& letters, Encoding encoding);

  std::vector<ByteSet> sets_;
};

}  // namespace kleene::detail
