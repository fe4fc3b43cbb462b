// In an alternation of many words, the NFA is in one state for each word that could still match,
// and large sets of states make every engine slow. Left factoring turns the alternation into a
// trie, so that words with a common prefix share its states.
//
// The order of the branches decides a leftmost-first match. So a branch moves forward to join
// another only past branches that cannot match at the same position.
#include "syntax/share_prefixes.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "syntax/walk.hpp"

namespace kleene::detail {
namespace {

// An alternation with fewer branches has small sets of NFA states anyway.
constexpr std::size_t min_branches = 8;

// Bounds the height that a trie adds; a real list has few branches left at this depth.
constexpr std::size_t max_trie_depth = 32;

using Suffix = std::span<Ast>;  // the parts of a branch that are not yet in the trie

// Null if the suffix is empty, or starts with anything but a set of characters.
const CharSet* first_letters(Suffix suffix) {
  return !suffix.empty() && suffix[0].kind == Ast::Kind::letters ? &suffix[0].set : nullptr;
}

// Whether `letters` has a member in one of `ranges`, which are disjoint.
bool overlaps_any(const CharSet& letters, const std::set<Range>& ranges) {
  return std::ranges::any_of(letters.ranges(), [&](Range range) {
    const auto after = ranges.lower_bound({range.last + 1, 0});
    return after != ranges.begin() && std::prev(after)->last >= range.first;
  });
}

// Groups the suffixes that start with the same set. A group is open while later suffixes may still
// join it. The first sets of the open groups are disjoint, so joining one cannot change which
// branch wins. A suffix that overlaps them, or has no first set, closes all open groups.
std::vector<std::vector<Suffix>> group_by_first_letters(const std::vector<Suffix>& suffixes) {
  std::vector<std::vector<Suffix>> groups;
  std::map<CharSet, std::size_t> open;
  std::set<Range> open_letters;
  for (const Suffix suffix : suffixes) {
    const CharSet* letters = first_letters(suffix);
    if (const auto group = letters != nullptr ? open.find(*letters) : open.end();
        group != open.end()) {
      groups[group->second].push_back(suffix);
      continue;
    }
    if (letters == nullptr || overlaps_any(*letters, open_letters)) {
      open.clear();
      open_letters.clear();
    }
    if (letters != nullptr) {
      open.emplace(*letters, groups.size());
      open_letters.insert(letters->ranges().begin(), letters->ranges().end());
    }
    groups.push_back({suffix});
  }
  return groups;
}

Ast concatenate(Suffix suffix) {
  return Ast::concatenation({std::move_iterator(suffix.begin()), std::move_iterator(suffix.end())});
}

// Takes the prefix that all suffixes share, then branches. Moves the nodes out of the suffixes.
Ast build_trie(std::vector<Suffix> suffixes, std::size_t depth) {
  assert(!suffixes.empty() && depth <= max_trie_depth);
  if (suffixes.size() == 1) return concatenate(suffixes[0]);
  std::vector<Ast> parts;
  const auto starts_like_first = [&](Suffix suffix) {
    return first_letters(suffix) != nullptr && suffix[0].set == suffixes[0][0].set;
  };
  while (std::ranges::all_of(suffixes, starts_like_first)) {
    parts.push_back(std::move(suffixes[0][0]));
    for (Suffix& suffix : suffixes) suffix = suffix.subspan(1);
  }
  std::vector<Ast> branches;
  if (depth == max_trie_depth) {
    std::ranges::transform(suffixes, std::back_inserter(branches), concatenate);
  } else {
    for (std::vector<Suffix>& group : group_by_first_letters(suffixes)) {
      branches.push_back(build_trie(std::move(group), depth + 1));
    }
  }
  parts.push_back(Ast::alternation(std::move(branches)));
  return Ast::concatenation(std::move(parts));
}

bool is_long_alternation(const Ast& ast) {
  return ast.kind == Ast::Kind::alternation && ast.children.size() >= min_branches;
}

}  // namespace

bool has_long_alternation(const Ast& ast) { return any_node(ast, is_long_alternation); }

Ast share_prefixes(Ast ast) {
  for_each_node(ast, [](Ast& node) {
    if (!is_long_alternation(node)) return;
    std::vector<Suffix> suffixes;
    suffixes.reserve(node.children.size());
    for (Ast& branch : node.children) {
      suffixes.push_back(branch.kind == Ast::Kind::concatenation ? Suffix(branch.children)
                                                                 : Suffix(&branch, 1));
    }
    node = build_trie(std::move(suffixes), 0);
  });
  return ast;
}

}  // namespace kleene::detail
