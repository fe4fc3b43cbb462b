#include "exec/fixed_sequence_verifier.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <string>

#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

// Trying more could make a false candidate cost more than it is charged.
constexpr std::size_t most_rows = 8;
constexpr std::size_t most_guards = 4;

bool is_made_of_rows(const Ast& ast) {
  switch (ast.kind) {
    case Ast::Kind::letters:
    case Ast::Kind::assertion: return true;
    case Ast::Kind::repeat:
      return ast.count.min == ast.count.max && ast.count.min > 0 && is_made_of_rows(ast.child());
    case Ast::Kind::alternation:
    case Ast::Kind::capture:
    case Ast::Kind::concatenation:
      return !ast.children.empty() && std::ranges::all_of(ast.children, is_made_of_rows);
    default: return false;
  }
}

}  // namespace

std::optional<FixedSequenceVerifier> FixedSequenceVerifier::of(const Ast& ast,
                                                               const Settings& settings,
                                                               MatchKind order) {
  if (!is_made_of_rows(ast)) return std::nullopt;
  FixedSequenceVerifier verifier(settings);
  Rows& rows = verifier.rows_;
  rows.resize(1);
  const auto size_of = [](const Row& row) { return row.bytes.size; };
  if (!verifier.extend(rows, ast) || std::ranges::count(rows, 0U, size_of) > 0) return std::nullopt;
  if (order == MatchKind::leftmost_longest) std::ranges::sort(rows, std::greater(), size_of);

  for (std::size_t index = 0; index < rows.size(); ++index) {
    rows[index].bytes.at(0).for_each([&](unsigned byte) {
      verifier.rows_by_start_[byte] |= static_cast<std::uint8_t>(1U << index);
    });
    for (Guard& guard : rows[index].guards)
      guard.sure = verifier.sure_bytes(guard, rows[index].bytes);
  }
  return verifier;
}

std::size_t FixedSequenceVerifier::end_at_edge(Input& input, std::size_t position) const {
  if (position >= input.text().size()) return nowhere;
  const std::string_view rest = input.text().substr(position);
  return first_fitting(input, position, [&](const RangeRow& row) {
    return row.size <= rest.size() && row.fits(rest.data());
  });
}

bool FixedSequenceVerifier::Row::is_let_through(Input& input, std::size_t position) const {
  for (const Guard& guard : guards) {
    const std::size_t at = position + guard.offset;
    const std::size_t beyond = guard.offset == 0 ? at - 1 : at;  // wraps round before the text
    const bool is_sure =
        beyond < input.text().size() && guard.sure.contains(byte_at(input.text(), beyond));
    if (!is_sure && !input.holds(guard.assertion, at)) return false;
  }
  return true;
}

ByteSet FixedSequenceVerifier::sure_bytes(const Guard& guard, const RangeRow& row) const {
  const bool is_first = guard.offset == 0;
  if (!is_first && guard.offset < row.size) return {};
  std::array<bool, look_context_count> is_sure{};
  is_sure.fill(true);
  row.at(is_first ? 0 : row.size - 1).for_each([&](unsigned byte) {
    const LookContext inner = format_.context_of(byte);
    for (std::size_t i = 0; i < look_context_count; ++i) {
      const auto outer = static_cast<LookContext>(i);
      is_sure[i] &= decide(guard.assertion, is_first ? outer : inner, is_first ? inner : outer)
                        .value_or(false);
    }
  });
  ByteSet sure;
  for (unsigned byte = 0; byte < byte_values; ++byte) {
    if (is_sure[static_cast<std::size_t>(format_.context_of(byte))]) sure.insert(byte);
  }
  return sure;
}

bool FixedSequenceVerifier::extend(Rows& rows, const Ast& ast) {
  switch (ast.kind) {
    case Ast::Kind::letters: return extend(rows, ast.set);
    case Ast::Kind::alternation: return fork(rows, ast);
    case Ast::Kind::assertion:
      return std::ranges::all_of(rows, [&](Row& row) {
        row.guards.push_back({ast.condition, row.bytes.size, {}});
        return row.guards.size() <= most_guards;
      });
    case Ast::Kind::repeat:
      for (std::uint32_t copy = 0; copy < ast.count.min; ++copy) {
        if (!extend(rows, ast.child())) return false;
      }
      return true;
    default:
      return std::ranges::all_of(ast.children, [&](const Ast& part) { return extend(rows, part); });
  }
}

// The rows stay in the order in which a backtracking matcher would try them.
bool FixedSequenceVerifier::fork(Rows& rows, const Ast& alternation) {
  Rows forked;
  for (const Row& row : rows) {
    for (const Ast& branch : alternation.children) {
      Rows taken{row};
      if (!extend(taken, branch) || forked.size() + taken.size() > most_rows) return false;
      std::ranges::move(taken, std::back_inserter(forked));
    }
  }
  rows = std::move(forked);
  return true;
}

bool FixedSequenceVerifier::extend(Rows& rows, const CharSet& letters) {
  const auto append = [&](const ByteSet& set) {
    return !set.empty() &&
           std::ranges::all_of(rows, [&](Row& row) { return row.bytes.append(set); });
  };
  if (letters.empty()) return false;
  const Symbol last = letters.ranges().back().last;
  const Symbol last_single = format_.encoding == Encoding::utf8 ? last_ascii : last_byte;
  if (format_.encoding == Encoding::utf8 && last > last_ascii &&
      letters.ranges().front().first == last) {
    std::string bytes;
    append_utf8(bytes, last);
    return std::ranges::all_of(bytes,
                               [&](unsigned char byte) { return append(ByteSet::of(byte)); });
  }

  ByteSet set;
  for (const Range range : letters.ranges()) {
    if (range.first > last_single) break;
    set |= ByteSet::range(range.first, std::min(range.last, last_single));
  }
  is_complete_ &= last <= last_single;
  if (format_.lines) set = set & ~ByteSet::of(TextFormat::terminator(*format_.lines));
  if (format_.lines == LineEnding::crlf && set.contains('\r')) {
    set = set & ~ByteSet::of('\r');
    is_complete_ = false;
  }
  return append(set);
}

}  // namespace kleene::detail
