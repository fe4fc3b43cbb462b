// See byte_lengths.hpp. Lengths are Counts, and stop at `Count::unbounded`.
#include "syntax/byte_lengths.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>

#include "syntax/walk.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

Count saturated(std::uint64_t min, std::uint64_t max) {
  return {static_cast<std::uint32_t>(std::min<std::uint64_t>(min, Count::unbounded)),
          static_cast<std::uint32_t>(std::min<std::uint64_t>(max, Count::unbounded))};
}

Count length_of_letters(const CharSet& set, bool is_utf8) {
  if (!is_utf8 || set.empty()) return {1, 1};
  if (set.ranges().back().last >= first_raw_byte) return {1, max_utf8_length};
  std::string shortest;
  std::string longest;
  append_utf8(shortest, set.ranges().front().first);
  append_utf8(longest, set.ranges().back().last);
  return saturated(shortest.size(), longest.size());
}

// `groups` has the lengths of the groups that have closed before the node.
Count length_of_node(const Ast& node, std::span<const Count> parts,
                     const std::map<std::uint32_t, Count>& groups, bool is_utf8) {
  Count whole{0, 0};
  switch (node.kind) {
    case Ast::Kind::letters: return length_of_letters(node.set, is_utf8);
    case Ast::Kind::capture:
    case Ast::Kind::atomic:
    case Ast::Kind::intersection: return parts.front();
    case Ast::Kind::complement: return zero_or_more;
    case Ast::Kind::repeat:
      return saturated(std::uint64_t{parts.front().min} * node.count.min,
                       std::uint64_t{parts.front().max} * node.count.max);
    case Ast::Kind::alternation:
      return {std::ranges::min(parts, {}, &Count::min).min,
              std::ranges::max(parts, {}, &Count::max).max};
    case Ast::Kind::concatenation:
      for (const Count part : parts)
        whole = saturated(std::uint64_t{whole.min} + part.min, std::uint64_t{whole.max} + part.max);
      break;
    case Ast::Kind::back_reference:
      whole = groups.contains(node.group) ? groups.at(node.group) : zero_or_more;
      // The cases of a letter may differ in length.
      if (node.ignore_case && is_utf8) return saturated(0, whole.max * max_utf8_length);
      break;
    case Ast::Kind::epsilon:
    case Ast::Kind::assertion:
    case Ast::Kind::look_around:
    case Ast::Kind::keep: break;
  }
  return whole;
}

}  // namespace

std::map<const Ast*, Count> look_behind_lengths(const Ast& ast, bool is_utf8) {
  std::map<const Ast*, Count> lengths;
  for_each_node(ast, [&](const Ast& node) {
    if (node.kind != Ast::Kind::look_around || node.direction != Direction::backward) return;
    for (const Ast& branch : branches_of(node.child())) lengths.try_emplace(&branch);
  });
  if (lengths.empty()) return lengths;

  std::map<std::uint32_t, Count> groups;
  fold<Count>(ast, [&](const Ast& node, std::span<const Count> parts) {
    const Count length = length_of_node(node, parts, groups, is_utf8);
    if (node.kind == Ast::Kind::capture) groups[node.group] = length;
    if (const auto branch = lengths.find(&node); branch != lengths.end()) branch->second = length;
    return length;
  });
  return lengths;
}

}  // namespace kleene::detail
