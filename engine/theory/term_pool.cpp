// Stores terms, each once; see term_pool.hpp.
#include "theory/term_pool.hpp"

#include <algorithm>
#include <cassert>

namespace kleene::detail {
namespace {

// These are the parsers' default limits, so that every result can be parsed again.
constexpr std::size_t max_term_length = 1'000'000;
constexpr std::uint32_t max_term_height = 1'000;

// A node is charged this many steps for its memory, beside one for each part.
constexpr std::size_t steps_per_node = 40;

constexpr const char* too_long = "the expression grows too long";

}  // namespace

TermPool::TermPool(Letter columns, std::size_t max_steps) : step_budget_(max_steps, too_long) {
  nodes_.push_back({Kind::empty_set});
  nodes_.push_back({Kind::empty_word, true});
  for (Letter column = 0; column < columns; ++column)
    nodes_.push_back({Kind::letter, false, column});
}

Term TermPool::make(Kind kind, TermList parts) {
  assert(kind == Kind::sum || kind == Kind::product || (kind == Kind::star && parts.size() == 1));
  if (parts.empty()) return kind == Kind::sum ? empty_set : empty_word;
  if (parts.size() == 1 && kind != Kind::star) return parts.front();
  step_budget_.spend(parts.size());
  if (const auto found = known_.find({kind, parts}); found != known_.end()) return found->second;
  step_budget_.spend(steps_per_node + parts.size());

  // A star is always nullable, a product if all its parts are, and a sum if any part is. The length
  // starts with that of the operators.
  Node node{kind, kind != Kind::sum};
  node.length = kind == Kind::sum ? parts.size() - 1 : kind == Kind::star ? 1 : 0;
  for (const Term term : parts) {
    const Node& part = nodes_[term];
    const bool needs_parentheses =
        part.kind == Kind::sum || (kind == Kind::star && part.length > 1);
    node.length += part.length + (needs_parentheses ? 2 : 0);
    node.height = std::max(node.height, part.height + 1);
    if (kind == Kind::sum) node.is_nullable |= part.is_nullable;
    if (kind == Kind::product) node.is_nullable &= part.is_nullable;
  }
  if (node.length > max_term_length || node.height > max_term_height) {
    throw Error(ErrorKind::limit, too_long);
  }
  node.parts = parts;
  nodes_.push_back(std::move(node));
  return known_[{kind, std::move(parts)}] = static_cast<Term>(nodes_.size() - 1);
}

TermList TermPool::parts_as(Kind kind, Term term) const {
  assert(kind == Kind::sum || kind == Kind::product);
  if (term == (kind == Kind::sum ? empty_set : empty_word)) return {};
  return is(kind, term) ? nodes_[term].parts : TermList{term};
}

}  // namespace kleene::detail
