// Case folding of a text, for searching a list of strings while ignoring case.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "unicode/properties.hpp"

namespace kleene::detail {

/// A copy of some text with every letter in its canonical case. Folding may change the length of a
/// letter's encoding, so this class also translates positions between the two texts.
class FoldedText {
 public:
  explicit FoldedText(CaseRule rule) : rule_(rule) {}

  void assign(std::string_view original);

  [[nodiscard]] std::string_view text() const { return folded_; }
  [[nodiscard]] std::size_t to_original(std::size_t position) const {
    return translate(position, &LengthChange::folded, &LengthChange::original);
  }
  [[nodiscard]] std::size_t to_folded(std::size_t position) const {
    return translate(position, &LengthChange::original, &LengthChange::folded);
  }

 private:
  // Where a letter whose length has changed ends, in each text.
  struct LengthChange {
    std::size_t original;
    std::size_t folded;
  };

  [[nodiscard]] std::size_t translate(std::size_t position, std::size_t LengthChange::* from,
                                      std::size_t LengthChange::* to) const;
  Symbol fold(Symbol letter);

  CaseRule rule_;
  std::string folded_;
  std::vector<LengthChange> length_changes_;  // ascending
  // The canonical case of each two-byte letter; 0 until it is first looked up.
  std::vector<Symbol> canonical_cache_;
};

}  // namespace kleene::detail
