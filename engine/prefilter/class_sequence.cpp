#include "prefilter/class_sequence.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

// A repeat with more optional copies than this ends a shape, as it would multiply them.
constexpr std::uint32_t most_spelled_copies = 2;

// A shape while it is being read off a sketch.
struct Partial {
  ClassSequence shape;
  ByteSet next = ByteSet::all();  // what assertions demand of the byte after it
  bool open = true;               // whether its end is where the sketch has got to
};
using Partials = std::vector<Partial>;

bool any_open(const Partials& partials) { return std::ranges::any_of(partials, &Partial::open); }

void close(Partials& partials) {
  for (Partial& partial : partials) partial.open = false;
}

// Tells whether the shape is still possible.
bool apply_leaf(Partial& partial, const BytePattern& leaf) {
  std::vector<ByteSet>& sets = partial.shape.sets;
  ByteSet& tested =
      leaf.kind == BytePattern::Kind::behind ? sets[sets.size() - leaf.distance] : partial.next;
  tested = tested & leaf.set;
  if (tested.empty()) return false;
  if (leaf.kind == BytePattern::Kind::byte) {
    sets.push_back(std::exchange(partial.next, ByteSet::all()));
    partial.open = sets.size() < filter_context + ClassSequence::longest;
  }
  return true;
}

void extend(Partials& partials, const BytePattern& sketch, std::size_t limit);

// Replaces the open shapes by all that `extend_branch` makes of them, or closes them if that is too
// many.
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
    if (i == ClassSequence::longest) close(partials);
    extend(partials, body, limit);
  }
}

void extend(Partials& partials, const BytePattern& sketch, std::size_t limit) {
  if (!any_open(partials)) return;
  if (sketch.kind == BytePattern::Kind::sequence) {
    for (const BytePattern& part : sketch.children) extend(partials, part, limit);
  } else if (sketch.kind == BytePattern::Kind::choice) {
    fork(partials, sketch.children.size(), limit,
         [&](Partials& branch, std::size_t i, std::size_t room) {
           extend(branch, sketch.children[i], room);
         });
  } else if (sketch.kind == BytePattern::Kind::repeat) {
    extend_times(partials, sketch.child(), sketch.count.min, limit);
    const std::uint32_t optional = sketch.count.max - sketch.count.min;
    if (optional > most_spelled_copies) {
      close(partials);
    } else if (optional > 0) {
      fork(partials, optional + 1, limit, [&](Partials& branch, std::size_t i, std::size_t room) {
        extend_times(branch, sketch.child(), i, room);
      });
    }
  } else {
    for (std::size_t i = partials.size(); i-- > 0;) {
      if (!partials[i].open || apply_leaf(partials[i], sketch)) continue;
      std::swap(partials[i], partials.back());
      partials.pop_back();
    }
  }
}

}  // namespace

bool ClassSequence::fits(std::string_view text, std::size_t position) const {
  for (std::size_t i = sets.size(); i-- > 0;) {
    const std::size_t at = position + i - filter_context;  // wraps round before the text
    if (!sets[i].contains(at < text.size() ? byte_at(text, at) : padding_byte)) return false;
  }
  return true;
}

std::vector<ClassSequence> class_sequences_of(const BytePattern& first,
                                              std::span<const BytePattern> rest,
                                              std::size_t limit) {
  Partials partials(1);
  extend(partials, first, limit);
  for (auto part = rest.begin(); part != rest.end() && any_open(partials); ++part) {
    extend(partials, *part, limit);
  }
  std::vector<ClassSequence> shapes;
  shapes.reserve(partials.size());
  for (Partial& partial : partials) {
    if (partial.next != ByteSet::all()) partial.shape.sets.push_back(partial.next);
    shapes.push_back(std::move(partial.shape));
  }
  std::ranges::sort(shapes);
  shapes.erase(std::ranges::unique(shapes).begin(), shapes.end());
  return shapes;
}

ClassSequence merged(std::span<const ClassSequence> shapes) {
  if (shapes.empty()) return {std::vector<ByteSet>(filter_context + 1)};
  ClassSequence all = shapes.front();
  for (const ClassSequence& shape : shapes) {
    all.sets.resize(std::min(all.sets.size(), shape.sets.size()));
    for (std::size_t i = 0; i < all.sets.size(); ++i) all.sets[i] |= shape.sets[i];
  }
  return all;
}

}  // namespace kleene::detail
