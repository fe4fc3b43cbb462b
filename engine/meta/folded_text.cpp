// See folded_text.hpp.
#include "meta/folded_text.hpp"

#include <algorithm>
#include <iterator>

#include "simd/kernels.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

constexpr Symbol two_byte_symbols = 0x800;

char to_lower(char byte) {
  return static_cast<char>(byte + (static_cast<std::uint8_t>(byte - 'A') < 26 ? 'a' - 'A' : 0));
}

}  // namespace

void FoldedText::assign(std::string_view original) {
  length_changes_.clear();
  if (rule_ == CaseRule::ascii || best_kernels().survey(original).is_ascii) {
    folded_.resize(original.size());
    std::ranges::transform(original, folded_.begin(), to_lower);
    return;
  }
  folded_.clear();
  for (std::size_t at = 0; at < original.size();) {
    if (byte_at(original, at) <= last_ascii) {
      folded_ += to_lower(original[at++]);
      continue;
    }
    const Decoded character = decode_utf8(original, at);
    const std::size_t expected_size = folded_.size() + character.length;
    append_utf8(folded_, fold(character.symbol));
    at += character.length;
    if (folded_.size() != expected_size) length_changes_.push_back({at, folded_.size()});
  }
}

Symbol FoldedText::fold(Symbol letter) {
  if (letter >= two_byte_symbols) return canonical_case(letter, rule_);
  canonical_cache_.resize(two_byte_symbols);
  if (canonical_cache_[letter] == 0) canonical_cache_[letter] = canonical_case(letter, rule_);
  return canonical_cache_[letter];
}

// Between two length changes, the texts run in step. A position inside a changed letter is kept
// from passing that letter's end.
std::size_t FoldedText::translate(std::size_t position, std::size_t LengthChange::* from,
                                  std::size_t LengthChange::* to) const {
  const auto next = std::ranges::upper_bound(length_changes_, position, {}, from);
  const LengthChange last = next == length_changes_.begin() ? LengthChange{0, 0} : *std::prev(next);
  const std::size_t translated = last.*to + (position - last.*from);
  return next == length_changes_.end() ? translated : std::min(translated, (*next).*to);
}

}  // namespace kleene::detail
