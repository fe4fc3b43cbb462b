// See byte_pattern.hpp.
#include "prefilter/byte_pattern.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <iterator>
#include <ranges>
#include <string>
#include <utility>

#include "prefilter/prefilter.hpp"
#include "syntax/walk.hpp"
#include "unicode/properties.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

constexpr std::array<Symbol, max_utf8_length> last_of_length{0x7F, 0x7FF, 0xFFFF, last_code_point};

// A class with up to this many members, such as `(?i)s` with its `ſ`, gets a branch for each length
// of encoding.
constexpr Symbol max_expanded_characters = 8;

BytePattern leaf(BytePattern::Kind kind, const ByteSet& set, std::uint32_t distance = 0) {
  return {kind, distance, {}, set, {}};
}

// A sequence or a choice. Parts of the same kind are flattened into it.
BytePattern joined(BytePattern::Kind kind, std::vector<BytePattern> parts) {
  BytePattern whole{kind, 0, {}, {}, {}};
  for (BytePattern& part : parts) {
    if (part.kind == kind) {
      std::ranges::move(part.children, std::back_inserter(whole.children));
    } else {
      whole.children.push_back(std::move(part));
    }
  }
  if (whole.children.size() == 1) return std::move(whole.children.front());
  for (const BytePattern& child : whole.children)
    whole.height = std::max(whole.height, child.height + 1);
  return whole;
}

BytePattern sequence(std::vector<BytePattern> parts) {
  return joined(BytePattern::Kind::sequence, std::move(parts));
}

// A choice among single bytes becomes one set.
BytePattern choice(std::vector<BytePattern> branches) {
  ByteSet set;
  for (const BytePattern& branch : branches) {
    if (branch.kind != BytePattern::Kind::byte)
      return joined(BytePattern::Kind::choice, std::move(branches));
    set |= branch.set;
  }
  return leaf(BytePattern::Kind::byte, set);
}

BytePattern repeat(BytePattern body, Count count) {
  BytePattern whole{BytePattern::Kind::repeat, 0, {count.min, count.max}, {}, {}};
  whole.height = body.height + 1;
  whole.children.push_back(std::move(body));
  return whole;
}

BytePattern within_height(BytePattern part) {
  if (part.height <= max_byte_pattern_height) return part;
  const LengthBounds bounds = length_bounds_of(part);
  return repeat(leaf(BytePattern::Kind::byte, bounds.bytes),
                {static_cast<std::uint32_t>(bounds.min), static_cast<std::uint32_t>(bounds.max)});
}

ByteSet continuation_bytes() { return ByteSet::range(0x80, 0xBF); }

// The UTF-8 encodings of a class: for each length, the bytes that occur at each position.
struct Encodings {
  std::array<std::vector<ByteSet>, max_utf8_length> by_length;
  Symbol characters = 0;

  void add(Range range, std::size_t length) {
    std::string low;
    std::string high;
    append_utf8(low, range.first);
    append_utf8(high, range.last);
    assert(low.size() == length && high.size() == length);
    std::vector<ByteSet>& positions = by_length[length - 1];
    positions.resize(length);
    for (std::size_t i = 0; i < length; ++i) {
      const bool same_before = low.compare(0, i, high, 0, i) == 0;
      positions[i] |=
          same_before ? ByteSet::range(byte_at(low, i), byte_at(high, i)) : continuation_bytes();
    }
    characters += range.last - range.first + 1;
  }

  explicit Encodings(const CharSet& set) {
    for (Range rest : set.ranges()) {
      for (std::size_t length = 1; length <= max_utf8_length; ++length) {
        const Range part{rest.first, std::min(rest.last, last_of_length[length - 1])};
        if (part.first > part.last) continue;
        add(part, length);
        rest.first = part.last + 1;
      }
      if (rest.first <= rest.last) add(rest, 1);  // raw bytes
    }
  }
};

// The possible first bytes of a match, or the last ones if `reading` is backward. All bytes if it
// may be empty.
ByteSet bytes_at_end(const BytePattern& pattern, Direction reading) {
  ByteSet bytes;
  switch (pattern.kind) {
    case BytePattern::Kind::byte: return pattern.set;
    case BytePattern::Kind::ahead:
    case BytePattern::Kind::behind: return ByteSet::all();
    case BytePattern::Kind::repeat:
      return pattern.count.min == 0 ? ByteSet::all() : bytes_at_end(pattern.child(), reading);
    case BytePattern::Kind::sequence:
      if (pattern.children.empty()) return ByteSet::all();
      return bytes_at_end(
          reading == Direction::forward ? pattern.children.front() : pattern.children.back(),
          reading);
    case BytePattern::Kind::choice:
      for (const BytePattern& branch : pattern.children) bytes |= bytes_at_end(branch, reading);
  }
  return bytes;
}

// What is known of the bytes on the two sides of an assertion.
struct Neighbours {
  ByteSet before = ByteSet::all();
  ByteSet after = ByteSet::all();
};

class BytePatternBuilder {
 public:
  BytePatternBuilder(TextFormat format, Repertoire repertoire)
      : format_(format),
        possible_(repertoire == Repertoire::ascii ? ByteSet::range(0, last_ascii) : ByteSet::all()),
        multibyte_(repertoire == Repertoire::all && format.encoding == Encoding::utf8),
        edge_(ByteSet::of(padding_byte)),
        readable_(possible_) {
    if (!format.lines) return;
    const ByteSet terminator = ByteSet::of(TextFormat::terminator(*format.lines));
    edge_ |= terminator;
    readable_ = readable_ & ~terminator;
  }

  [[nodiscard]] BytePattern of(const Ast& ast) const {
    return fold<BytePattern>(ast, [&](const Ast& node, std::span<BytePattern> of_children) {
      std::vector<BytePattern> parts;
      parts.reserve(of_children.size());
      for (BytePattern& part : of_children) parts.push_back(within_height(std::move(part)));
      return of_node(node, std::move(parts));
    });
  }

 private:
  // `parts` has the patterns of the node's children.
  [[nodiscard]] BytePattern of_node(const Ast& ast, std::vector<BytePattern> parts) const {
    switch (ast.kind) {
      case Ast::Kind::letters: return of_letters(ast.set);
      case Ast::Kind::concatenation: return of_concatenation(ast, std::move(parts));
      case Ast::Kind::alternation: return choice(std::move(parts));
      case Ast::Kind::repeat: return repeat(std::move(parts.front()), ast.count);
      case Ast::Kind::atomic:
      case Ast::Kind::capture: return std::move(parts.front());
      case Ast::Kind::intersection:  // any operand would do, and the longest tells most
        return std::ranges::max(
            parts, {}, [](const BytePattern& operand) { return length_bounds_of(operand).min; });
      case Ast::Kind::back_reference:
      case Ast::Kind::complement:
        return repeat(leaf(BytePattern::Kind::byte, readable_), zero_or_more);
      case Ast::Kind::assertion: return of_assertion(ast.condition, {});
      case Ast::Kind::look_around: return of_look_around(ast, parts.front());
      case Ast::Kind::epsilon:
      case Ast::Kind::keep: break;
    }
    return {};
  }

  // Assertions are translated with their neighbours in view. Next to a letter, one side of `\b` is
  // known, and only the other side needs a test.
  [[nodiscard]] BytePattern of_concatenation(const Ast& ast, std::vector<BytePattern> parts) const {
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (ast.children[i].kind != Ast::Kind::assertion) continue;
      Neighbours known;
      if (i > 0) known.before = bytes_at_end(parts[i - 1], Direction::backward);
      if (i + 1 < parts.size()) known.after = bytes_at_end(parts[i + 1], Direction::forward);
      parts[i] = of_assertion(ast.children[i].condition, known);
    }
    return sequence(std::move(parts));
  }

  [[nodiscard]] BytePattern byte(const ByteSet& set) const {
    return leaf(BytePattern::Kind::byte, set & readable_);
  }

  [[nodiscard]] BytePattern of_letters(const CharSet& set) const {
    if (!multibyte_ || set.empty() || set.ranges().back().last <= last_ascii) {
      ByteSet bytes;
      for (const Range range : set.ranges()) {
        if (range.first > last_byte) break;
        bytes |= ByteSet::range(range.first, std::min(range.last, last_byte));
      }
      return byte(bytes);
    }
    const Encodings encodings(set);
    std::vector<BytePattern> lengths;
    ByteSet first;
    for (const std::vector<ByteSet>& positions : encodings.by_length) {
      if (positions.empty()) continue;
      first |= positions.front();
      std::vector<BytePattern> bytes;
      bytes.reserve(positions.size());
      for (const ByteSet& position : positions) bytes.push_back(byte(position));
      lengths.push_back(sequence(std::move(bytes)));
    }
    if (lengths.size() == 1 || encodings.characters <= max_expanded_characters)
      return choice(std::move(lengths));
    return sequence({byte(first), repeat(byte(continuation_bytes()), {0, max_utf8_length - 1})});
  }

  [[nodiscard]] BytePattern of_assertion(Assertion assertion, const Neighbours& known) const {
    using enum Assertion::Kind;
    if (assertion.kind == text_start || assertion.kind == line_start) {
      return leaf(BytePattern::Kind::behind, edge_, 1);
    }
    if (assertion.kind == text_end || assertion.kind == line_end) {
      const bool crlf = format_.lines == LineEnding::crlf;
      return leaf(BytePattern::Kind::ahead, crlf ? edge_ | ByteSet::of('\r') : edge_);
    }
    assert(assertion.is_word_assertion());
    // A non-ASCII byte may be part of a Unicode word character or not, so it is in both sets.
    ByteSet word;
    for (unsigned value = 0; value <= last_ascii; ++value) {
      if (is_ascii_word(value)) word.insert(value);
    }
    const ByteSet other = possible_ & ~word;
    if (assertion.words != WordRule::ascii)
      word |= possible_ & ByteSet::range(last_ascii + 1, last_byte);
    if (assertion.kind == no_word_before) return leaf(BytePattern::Kind::behind, other, 1);
    if (assertion.kind == no_word_after) return leaf(BytePattern::Kind::ahead, other);
    // A branch for each combination of word and non-word under which the assertion holds.
    std::vector<BytePattern> cases;
    for (const bool before : {false, true}) {
      for (const bool after : {false, true}) {
        const ByteSet& behind = before ? word : other;
        const ByteSet& ahead = after ? word : other;
        const bool is_possible = !(behind & known.before).empty() && !(ahead & known.after).empty();
        if (!is_possible || !assertion.holds_between(before, after)) continue;
        std::vector<BytePattern> tests;
        if (!(known.before & ~behind).empty())
          tests.push_back(leaf(BytePattern::Kind::behind, behind, 1));
        if (!(known.after & ~ahead).empty()) tests.push_back(leaf(BytePattern::Kind::ahead, ahead));
        cases.push_back(sequence(std::move(tests)));
      }
    }
    return choice(std::move(cases));
  }

  // Keeps only the bytes that the look-around requires directly next to the position.
  [[nodiscard]] BytePattern of_look_around(const Ast& ast, const BytePattern& inside) const {
    if (ast.negated) return {};
    const std::span<const BytePattern> parts = inside.parts();
    if (ast.direction == Direction::forward) {
      if (parts.empty() || parts.front().kind != BytePattern::Kind::byte) return {};
      return leaf(BytePattern::Kind::ahead, parts.front().set);
    }
    std::vector<BytePattern> tests;
    for (auto part = parts.rbegin(); part != parts.rend() && tests.size() < filter_context;
         ++part) {
      if (part->kind != BytePattern::Kind::byte) break;
      tests.push_back(
          leaf(BytePattern::Kind::behind, part->set, static_cast<std::uint32_t>(tests.size() + 1)));
    }
    return sequence(std::move(tests));
  }

  TextFormat format_;
  ByteSet possible_;  // the bytes that the text may hold
  bool multibyte_;    // whether a character may take several bytes
  ByteSet edge_;      // the bytes next to which a line or the text may start or end
  ByteSet readable_;  // the bytes that a match may hold
};

std::size_t capped(std::size_t length) { return std::min(length, LengthBounds::unbounded); }

}  // namespace

BytePattern byte_pattern_of(const Ast& ast, TextFormat format, Repertoire repertoire) {
  return BytePatternBuilder(format, repertoire).of(ast);
}

LengthBounds LengthBounds::then(const LengthBounds& next) const {
  return {bytes | next.bytes, capped(min + next.min), capped(max + next.max),
          capped(max_ascii + next.max_ascii)};
}

LengthBounds LengthBounds::or_else(const LengthBounds& other) const {
  return {bytes | other.bytes, std::min(min, other.min), std::max(max, other.max),
          std::max(max_ascii, other.max_ascii)};
}

LengthBounds LengthBounds::times(Count count) const {
  return {bytes, capped(min * count.min), capped(max * count.max), capped(max_ascii * count.max)};
}

LengthBounds length_bounds_of(const BytePattern& pattern) {
  switch (pattern.kind) {
    case BytePattern::Kind::byte:
      return {pattern.set, 1, 1, (pattern.set & ByteSet::range(0, last_ascii)).empty() ? 0U : 1U};
    case BytePattern::Kind::ahead:
    case BytePattern::Kind::behind: return {};
    case BytePattern::Kind::repeat: return length_bounds_of(pattern.child()).times(pattern.count);
    case BytePattern::Kind::sequence:
    case BytePattern::Kind::choice: break;
  }
  if (pattern.children.empty()) return {};
  LengthBounds whole = length_bounds_of(pattern.child());
  for (const BytePattern& child : std::span(pattern.children).subspan(1)) {
    const LengthBounds part = length_bounds_of(child);
    whole = pattern.kind == BytePattern::Kind::sequence ? whole.then(part) : whole.or_else(part);
  }
  return whole;
}

}  // namespace kleene::detail
