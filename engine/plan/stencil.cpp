#include "plan/stencil.hpp"

#include <algorithm>
#include <string>

#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

// A longer row could make each false candidate cost more than it is charged.
constexpr std::size_t longest = 64;

}  // namespace

std::optional<Stencil> Stencil::of(const Ast& ast, TextFormat format) {
  Stencil stencil;
  if (!stencil.append(ast, format.encoding) || stencil.sets_.empty()) return std::nullopt;
  const auto may_end_line = [&](const ByteSet& set) {
    return set.contains(TextFormat::terminator(*format.lines)) || set.contains('\r');
  };
  if (format.lines && std::ranges::any_of(stencil.sets_, may_end_line)) return std::nullopt;
  return stencil;
}

bool Stencil::append(const Ast& ast, Encoding encoding) {
  switch (ast.kind) {
    case Ast::Kind::letters: return append(ast.set, encoding) && sets_.size() <= longest;
    case Ast::Kind::capture:
    case Ast::Kind::concatenation:
      return std::ranges::all_of(ast.children,
                                 [&](const Ast& part) { return append(part, encoding); });
    case Ast::Kind::repeat:
      if (ast.count.min != ast.count.max || ast.count.min == 0) return false;
      for (std::uint32_t copy = 0; copy < ast.count.min; ++copy) {
        if (!append(ast.child(), encoding)) return false;
      }
      return true;
    default: return false;
  }
}

bool Stencil::append(const CharSet& letters, Encoding encoding) {
  if (letters.empty()) return false;
  const Symbol last = letters.ranges().back().last;
  if (encoding == Encoding::bytes || last <= last_ascii) {
    ByteSet& set = sets_.emplace_back();
    for (const Range range : letters.ranges()) set |= ByteSet::range(range.first, range.last);
    return true;
  }
  if (letters.ranges().front().first != last) return false;
  std::string bytes;
  append_utf8(bytes, last);
  for (const char byte : bytes) sets_.push_back(ByteSet::of(static_cast<std::uint8_t>(byte)));
  return true;
}

}  // namespace kleene::detail
