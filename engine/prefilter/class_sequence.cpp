// See class_sequence.hpp.
#include "prefilter/class_sequence.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <utility>

#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

// A repeat with more optional copies than this ends a sequence, as each copy adds a variant.
constexpr std::uint32_t max_expanded_copies = 2;

// A sequence while it is being read off a pattern.
struct Partial {
  ClassSequence sequence;
  ByteSet next = ByteSet::all();  // what assertions demand of the byte after it
  bool open = true;               // false once it has been cut short, and cannot grow
};
using Partials = std::vector<Partial>;

bool any_open(const Partials& partials) { return std::ranges::any_of(partials, &Partial::open); }

void close(Partials& partials) {
  for (Partial& partial : partials) partial.open = false;
}

// Adds a byte or an assertion to the sequence. Returns false if it can no longer match.
bool apply_leaf(Partial& partial, const BytePattern& leaf) {
  std::vector<ByteSet>& sets = partial.sequence.sets;
  assert(leaf.kind != BytePattern::Kind::behind ||
         (leaf.distance > 0 && leaf.distance <= sets.size()));
  ByteSet& tested =
      leaf.kind == BytePattern::Kind::behind ? sets[sets.size() - leaf.distance] : partial.next;
  tested = tested & leaf.set;
  if (tested.empty()) return false;
  if (leaf.kind == BytePattern::Kind::byte) {
    sets.push_back(std::exchange(partial.next, ByteSet::all()));
    partial.open = sets.size() < filter_context + ClassSequence::max_length;
  }
  return true;
}

void extend(Partials& partials, const BytePattern& pattern, std::size_t limit);

// Replaces the open sequences by a copy for each branch, which `extend_branch` extends within its
// share of the limit. If that makes too many, the sequences are closed as they were.
template <class ExtendBranch>
void fork(Partials& partials, std::size_t branches, std::size_t limit, ExtendBranch extend_branch) {
  Partials open;
  Partials result;
  std::ranges::partition_copy(partials, std::back_inserter(open), std::back_inserter(result),
                              &Partial::open);
  for (std::size_t i = 0; i < branches; ++i) {
    Partials branch = open;
    const std::size_t room = (limit - std::min(limit, result.size())) / (branches - i);
    if (room >= open.size()) extend_branch(branch, i, room);
    if (room < open.size() || result.size() + branch.size() > limit) {
      close(partials);
      return;
    }
    std::ranges::move(branch, std::back_inserter(result));
  }
  partials = std::move(result);
}

void extend_times(Partials& partials, const BytePattern& body, std::size_t times,
                  std::size_t limit) {
  for (std::size_t i = 0; i < times && any_open(partials); ++i) {
    // A body that reads no byte would never fill a sequence.
    if (i == ClassSequence::max_length) close(partials);
    extend(partials, body, limit);
  }
}

void extend_by_repeat(Partials& partials, const BytePattern& repeat, std::size_t limit) {
  extend_times(partials, repeat.child(), repeat.count.min, limit);
  const std::uint32_t optional = repeat.count.max - repeat.count.min;
  if (optional > max_expanded_copies) {
    close(partials);
  } else if (optional > 0) {
    fork(partials, optional + 1, limit, [&](Partials& branch, std::size_t i, std::size_t room) {
      extend_times(branch, repeat.child(), i, room);
    });
  }
}

// Drops the sequences that can no longer match.
void extend_by_leaf(Partials& partials, const BytePattern& leaf) {
  for (std::size_t i = partials.size(); i-- > 0;) {
    if (!partials[i].open || apply_leaf(partials[i], leaf)) continue;
    std::swap(partials[i], partials.back());
    partials.pop_back();
  }
}

void extend(Partials& partials, const BytePattern& pattern, std::size_t limit) {
  if (!any_open(partials)) return;
  switch (pattern.kind) {
    case BytePattern::Kind::sequence:
      for (const BytePattern& part : pattern.children) extend(partials, part, limit);
      break;
    case BytePattern::Kind::choice:
      fork(partials, pattern.children.size(), limit,
           [&](Partials& branch, std::size_t i, std::size_t room) {
             extend(branch, pattern.children[i], room);
           });
      break;
    case BytePattern::Kind::repeat: extend_by_repeat(partials, pattern, limit); break;
    case BytePattern::Kind::byte:
    case BytePattern::Kind::ahead:
    case BytePattern::Kind::behind: extend_by_leaf(partials, pattern); break;
  }
}

}  // namespace

bool ClassSequence::matches(std::string_view text, std::size_t position) const {
  for (std::size_t i = sets.size(); i-- > 0;) {
    const std::size_t at = position + i - filter_context;  // wraps round before the text
    if (!sets[i].contains(at < text.size() ? byte_at(text, at) : padding_byte)) return false;
  }
  return true;
}

std::vector<ClassSequence> class_sequences_of(const BytePattern& first,
                                              std::span<const BytePattern> rest,
                                              std::size_t limit) {
  assert(limit > 0);
  Partials partials(1);
  extend(partials, first, limit);
  for (auto part = rest.begin(); part != rest.end() && any_open(partials); ++part) {
    extend(partials, *part, limit);
  }
  assert(partials.size() <= limit);
  std::vector<ClassSequence> sequences;
  sequences.reserve(partials.size());
  for (Partial& partial : partials) {
    if (partial.next != ByteSet::all()) partial.sequence.sets.push_back(partial.next);
    sequences.push_back(std::move(partial.sequence));
  }
  std::ranges::sort(sequences);
  sequences.erase(std::ranges::unique(sequences).begin(), sequences.end());
  return sequences;
}

ClassSequence merged(std::span<const ClassSequence> sequences) {
  // Empty sets match nowhere.
  if (sequences.empty()) return {std::vector<ByteSet>(filter_context + 1)};
  ClassSequence all = sequences.front();
  for (const ClassSequence& sequence : sequences) {
    all.sets.resize(std::min(all.sets.size(), sequence.sets.size()));
    for (std::size_t i = 0; i < all.sets.size(); ++i) all.sets[i] |= sequence.sets[i];
  }
  return all;
}

}  // namespace kleene::detail
