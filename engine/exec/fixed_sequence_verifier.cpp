// See fixed_sequence_verifier.hpp.
#include "exec/fixed_sequence_verifier.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <iterator>
#include <string>

#include "syntax/walk.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

// The alternatives are bits of a byte. Both limits also bound the time for a false candidate, which
// the cost model takes to be constant.
constexpr std::size_t max_alternatives = 8;
constexpr std::size_t max_assertions = 4;

// Whether the node is a few fixed sequences, provided that its children are.
bool keeps_sequences_fixed(const Ast& ast) {
  switch (ast.kind) {
    case Ast::Kind::letters:
    case Ast::Kind::assertion: return true;
    case Ast::Kind::repeat: return ast.count.min == ast.count.max && ast.count.min > 0;
    case Ast::Kind::alternation:
    case Ast::Kind::capture:
    case Ast::Kind::concatenation: return !ast.children.empty();
    case Ast::Kind::epsilon:
    case Ast::Kind::intersection:
    case Ast::Kind::complement:
    case Ast::Kind::look_around:
    case Ast::Kind::back_reference:
    case Ast::Kind::atomic:
    case Ast::Kind::keep: break;
  }
  return false;
}

}  // namespace

std::optional<FixedSequenceVerifier> FixedSequenceVerifier::of(const Ast& ast,
                                                               const Settings& settings,
                                                               MatchKind order) {
  assert(order == MatchKind::leftmost_first || order == MatchKind::leftmost_longest);
  if (any_node(ast, std::not_fn(keeps_sequences_fixed))) return std::nullopt;
  FixedSequenceVerifier verifier(settings);
  Alternatives& alternatives = verifier.alternatives_;
  alternatives.resize(1);
  const auto size_of = [](const Alternative& alternative) { return alternative.bytes.size; };
  if (!verifier.extend(alternatives, ast).run() ||
      std::ranges::count(alternatives, 0U, size_of) > 0)
    return std::nullopt;
  if (order == MatchKind::leftmost_longest)
    std::ranges::sort(alternatives, std::greater(), size_of);

  assert(alternatives.size() <= max_alternatives);
  for (std::size_t index = 0; index < alternatives.size(); ++index) {
    alternatives[index].bytes.at(0).for_each([&](unsigned byte) {
      verifier.alternatives_by_first_byte_[byte] |= static_cast<std::uint8_t>(1U << index);
    });
    for (PlacedAssertion& placed : alternatives[index].assertions)
      placed.sufficient_neighbours =
          verifier.sufficient_neighbours_of(placed, alternatives[index].bytes);
  }
  return verifier;
}

// The vector comparison would read past the end of the text here.
std::size_t FixedSequenceVerifier::end_near_text_end(Input& input, std::size_t position) const {
  if (position >= input.text().size()) return nowhere;
  const std::string_view rest = input.text().substr(position);
  return first_matching(input, position, [&](const RangeSequence& alternative) {
    return alternative.size <= rest.size() && alternative.matches(rest.data());
  });
}

bool FixedSequenceVerifier::Alternative::assertions_hold(Input& input, std::size_t position) const {
  for (const PlacedAssertion& placed : assertions) {
    const std::size_t at = position + placed.offset;
    const std::size_t neighbour = placed.offset == 0 ? at - 1 : at;  // wraps round before the text
    const bool suffices = neighbour < input.text().size() &&
                          placed.sufficient_neighbours.contains(byte_at(input.text(), neighbour));
    if (!suffices && !input.holds(placed.assertion, at)) return false;
  }
  return true;
}

ByteSet FixedSequenceVerifier::sufficient_neighbours_of(const PlacedAssertion& placed,
                                                        const RangeSequence& alternative) const {
  const bool is_first = placed.offset == 0;
  if (!is_first && placed.offset < alternative.size) return {};
  // An outer context suffices if the assertion holds between it and every possible inner byte.
  std::array<bool, look_context_count> suffices{};
  suffices.fill(true);
  alternative.at(is_first ? 0 : alternative.size - 1).for_each([&](unsigned byte) {
    const LookContext inner = format_.context_of(byte);
    for (std::size_t i = 0; i < look_context_count; ++i) {
      const auto outer = static_cast<LookContext>(i);
      suffices[i] &= decide(placed.assertion, is_first ? outer : inner, is_first ? inner : outer)
                         .value_or(false);
    }
  });
  ByteSet sufficient_neighbours;
  for (unsigned byte = 0; byte < byte_values; ++byte) {
    if (suffices[static_cast<std::size_t>(format_.context_of(byte))])
      sufficient_neighbours.insert(byte);
  }
  return sufficient_neighbours;
}

Recursive<bool> FixedSequenceVerifier::extend(Alternatives& alternatives, const Ast& ast) {
  switch (ast.kind) {
    case Ast::Kind::letters: return extend(alternatives, ast.set);
    case Ast::Kind::alternation: return fork(alternatives, ast);
    case Ast::Kind::assertion:
      return std::ranges::all_of(alternatives, [&](Alternative& alternative) {
        alternative.assertions.push_back({ast.condition, alternative.bytes.size, {}});
        return alternative.assertions.size() <= max_assertions;
      });
    case Ast::Kind::repeat:
      assert(ast.count.min == ast.count.max);
      return extend_by_children(alternatives, ast, ast.count.min);
    case Ast::Kind::capture:
    case Ast::Kind::concatenation: return extend_by_children(alternatives, ast, 1);
    case Ast::Kind::epsilon:
    case Ast::Kind::intersection:
    case Ast::Kind::complement:
    case Ast::Kind::look_around:
    case Ast::Kind::back_reference:
    case Ast::Kind::atomic:
    case Ast::Kind::keep: break;
  }
  return false;
}

Recursive<bool> FixedSequenceVerifier::extend_by_children(Alternatives& alternatives,
                                                          const Ast& ast, std::uint32_t copies) {
  for (std::uint32_t copy = 0; copy < copies; ++copy) {
    for (const Ast& part : ast.children) {
      const bool fits = co_await extend(alternatives, part);
      if (!fits) co_return false;
    }
  }
  co_return true;
}

// The alternatives stay in the order in which a backtracking matcher would try them.
Recursive<bool> FixedSequenceVerifier::fork(Alternatives& alternatives, const Ast& alternation) {
  Alternatives forked;
  for (const Alternative& alternative : alternatives) {
    for (const Ast& branch : alternation.children) {
      Alternatives taken(1, alternative);
      const bool fits = co_await extend(taken, branch);
      if (!fits || forked.size() + taken.size() > max_alternatives) co_return false;
      std::ranges::move(taken, std::back_inserter(forked));
    }
  }
  alternatives = std::move(forked);
  co_return true;
}

bool FixedSequenceVerifier::extend(Alternatives& alternatives, const CharSet& letters) {
  const auto append = [&](const ByteSet& set) {
    return !set.empty() && std::ranges::all_of(alternatives, [&](Alternative& alternative) {
      return alternative.bytes.append(set);
    });
  };
  if (letters.empty()) return false;
  const Symbol last = letters.ranges().back().last;
  const Symbol last_single = format_.encoding == Encoding::utf8 ? last_ascii : last_byte;
  // A single non-ASCII character is a fixed sequence of bytes.
  if (format_.encoding == Encoding::utf8 && last > last_ascii &&
      letters.ranges().front().first == last) {
    std::string bytes;
    append_utf8(bytes, last);
    return std::ranges::all_of(bytes,
                               [&](unsigned char byte) { return append(ByteSet::of(byte)); });
  }

  // Of any other class, only the members of one byte are kept.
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
