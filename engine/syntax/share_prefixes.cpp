#include "syntax/share_prefixes.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <span>
#include <utility>

namespace kleene::detail {
namespace {

// Shorter alternations make small sets as they are.
constexpr std::size_t fewest_branches = 8;

// Bounds the height that a trie adds; a real list has few branches left at this depth.
constexpr std::size_t max_forks = 32;

using Tail = std::span<Ast>;  // what is left of a branch

const CharSet* first_letters(Tail tail) {
  return !tail.empty() && tail[0].kind == Ast::Kind::letters ? &tail[0].set : nullptr;
}

// Whether the letters meet one of some disjoint ranges.
bool overlap(const CharSet& letters, const std::set<Range>& ranges) {
  return std::ranges::any_of(letters.ranges(), [&](Range range) {
    const auto after = ranges.lower_bound({range.last + 1, 0});
    return after != ranges.begin() && std::prev(after)->last >= range.first;
  });
}

// Gathers the tails that start with the same letters. A tail may overtake only those that cannot
// match where it does, so anything else than equal or disjoint letters closes the open groups.
std::vector<std::vector<Tail>> group_by_first_letters(const std::vector<Tail>& tails) {
  std::vector<std::vector<Tail>> groups;
  std::map<CharSet, std::size_t> open;
  std::set<Range> open_letters;
  for (const Tail tail : tails) {
    const CharSet* letters = first_letters(tail);
    if (const auto group = letters != nullptr ? open.find(*letters) : open.end();
        group != open.end()) {
      groups[group->second].push_back(tail);
      continue;
    }
    if (letters == nullptr || overlap(*letters, open_letters)) {
      open.clear();
      open_letters.clear();
    }
    if (letters != nullptr) {
      open.emplace(*letters, groups.size());
      open_letters.insert(letters->ranges().begin(), letters->ranges().end());
    }
    groups.push_back({tail});
  }
  return groups;
}

Ast joined(Tail tail) {
  return Ast::concatenation({std::move_iterator(tail.begin()), std::move_iterator(tail.end())});
}

Ast trie(std::vector<Tail> tails, std::size_t forks) {
  if (tails.size() == 1) return joined(tails[0]);
  std::vector<Ast> parts;
  const auto starts_like_first = [&](Tail tail) {
    return first_letters(tail) != nullptr && tail[0].set == tails[0][0].set;
  };
  while (std::ranges::all_of(tails, starts_like_first)) {
    parts.push_back(std::move(tails[0][0]));
    for (Tail& tail : tails) tail = tail.subspan(1);
  }
  std::vector<Ast> branches;
  if (forks == max_forks) {
    std::ranges::transform(tails, std::back_inserter(branches), joined);
  } else {
    for (std::vector<Tail>& group : group_by_first_letters(tails)) {
      branches.push_back(trie(std::move(group), forks + 1));
    }
  }
  parts.push_back(Ast::alternation(std::move(branches)));
  return Ast::concatenation(std::move(parts));
}

bool is_long_alternation(const Ast& ast) {
  return ast.kind == Ast::Kind::alternation && ast.children.size() >= fewest_branches;
}

}  // namespace

bool has_long_alternation(const Ast& ast) {
  return is_long_alternation(ast) || std::ranges::any_of(ast.children, has_long_alternation);
}

Ast share_prefixes(Ast ast) {
  for (Ast& child : ast.children) child = share_prefixes(std::move(child));
  if (!is_long_alternation(ast)) return ast;
  std::vector<Tail> tails;
  tails.reserve(ast.children.size());
  for (Ast& branch : ast.children) {
    tails.push_back(branch.kind == Ast::Kind::concatenation ? Tail(branch.children)
                                                            : Tail(&branch, 1));
  }
  return trie(std::move(tails), 0);
}

}  // namespace kleene::detail
