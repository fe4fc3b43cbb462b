// A bitstream program matches a pattern backwards, for all positions of a block at once.
//
// Each `before` function takes `rest`, the bitmap of the positions from which the rest of the
// pattern matches. It returns the bitmap of the positions from which its part and then the rest
// match. A byte is a shift and an AND, a choice is an OR, and a loop is Parabix's MatchStar.
#include "prefilter/bitstream_compiler.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <ranges>
#include <span>

namespace kleene::detail {
namespace {

using Bitmap = BitstreamProgram::Bitmap;

// How many copies of a repeat are unrolled: optional ones, required ones of a compound body, and
// required ones of a single byte. Further copies are widened to a loop over the body's bytes.
constexpr std::uint32_t max_optional_copies = 3;
constexpr std::uint32_t max_compound_copies = 8;
constexpr std::uint32_t max_run_length = 2 * (word_bits - 1);

// Nested repeats of a part that adds no step would otherwise take time without bound.
constexpr std::size_t max_visits = 16 * BitstreamProgram::max_size;

class BitstreamCompiler {
 public:
  std::optional<BitstreamProgram> compile(std::span<const BytePattern> parts) && {
    program_.set_result(before_all(parts, BitstreamProgram::everything));
    if (is_too_long()) return std::nullopt;
    return std::move(program_);
  }

 private:
  [[nodiscard]] bool is_too_long() const {
    return program_.size() > BitstreamProgram::max_size || visits_ > max_visits;
  }

  Bitmap before_all(std::span<const BytePattern> parts, Bitmap rest) {
    for (const BytePattern& part : std::views::reverse(parts)) rest = before(part, rest);
    return rest;
  }

  Bitmap either(Bitmap left, Bitmap right) {
    return program_.look_ahead(left, BitstreamProgram::everything, right, 0);
  }

  Bitmap before(const BytePattern& pattern, Bitmap rest) {
    ++visits_;
    if (is_too_long()) return rest;
    switch (pattern.kind) {
      case BytePattern::Kind::byte: return before_run(pattern.set, 1, rest);
      case BytePattern::Kind::ahead:
        return program_.look_ahead(BitstreamProgram::nothing, program_.members(pattern.set), rest,
                                   0);
      case BytePattern::Kind::behind:
        return pattern.distance == 1 ? program_.look_behind(rest, program_.members(pattern.set))
                                     : rest;
      case BytePattern::Kind::sequence: return before_all(pattern.children, rest);
      case BytePattern::Kind::repeat: return before_repeat(pattern.child(), pattern.count, rest);
      case BytePattern::Kind::choice: break;
    }
    Bitmap any = BitstreamProgram::nothing;
    for (const BytePattern& branch : pattern.children) any = either(any, before(branch, rest));
    return any;
  }

  Bitmap before_repeat(const BytePattern& body, Count count, Bitmap rest) {
    const bool is_single_byte = body.kind == BytePattern::Kind::byte;
    const std::uint32_t required =
        std::min(count.min, is_single_byte ? max_run_length : max_compound_copies);
    if (count.max - required > max_optional_copies) {
      rest = program_.match_star(rest, program_.members(length_bounds_of(body).bytes));
    } else {
      for (std::uint32_t i = required; i < count.max && rest != BitstreamProgram::everything; ++i) {
        rest = is_single_byte ? program_.look_ahead(rest, program_.members(body.set), rest, 1)
                              : either(rest, before(body, rest));
      }
    }
    if (is_single_byte) return before_run(body.set, required, rest);
    for (std::uint32_t i = 0; i < required; ++i) rest = before(body, rest);
    return rest;
  }

  Bitmap before_run(const ByteSet& set, std::uint32_t length, Bitmap rest) {
    while (length > 0) {
      const std::uint32_t part = std::min<std::uint32_t>(length, word_bits - 1);
      rest = program_.look_ahead(BitstreamProgram::nothing, run_of(set, part), rest, part);
      length -= part;
    }
    return rest;
  }

  // The positions at which `length` members of the set start. A run is two shorter runs, which may
  // overlap, so the number of steps is logarithmic in its length.
  Bitmap run_of(const ByteSet& set, std::uint32_t length) {
    assert(length > 0 && length < word_bits);
    if (length == 1) return program_.members(set);
    const std::uint32_t shorter = std::bit_floor(length - 1);
    const Bitmap half = run_of(set, shorter);
    return program_.look_ahead(BitstreamProgram::nothing, half, half, length - shorter);
  }

  BitstreamProgram program_;
  std::size_t visits_ = 0;
};

}  // namespace

std::optional<BitstreamProgram> compile_bitstream(const BytePattern& pattern, double share) {
  assert(share > 0 && share <= 1);
  const std::span<const BytePattern> parts = pattern.parts();
  const auto wanted =
      static_cast<std::size_t>(std::ceil(share * static_cast<double>(parts.size())));
  for (std::size_t count = std::min(wanted, BitstreamProgram::max_size); count > 0;
       count = count * 2 / 3) {
    if (auto program = BitstreamCompiler().compile(parts.first(count))) return program;
  }
  return std::nullopt;
}

}  // namespace kleene::detail
