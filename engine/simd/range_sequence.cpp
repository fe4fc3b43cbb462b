// See range_sequence.hpp.
#include "simd/range_sequence.hpp"

#include <algorithm>
#include <cassert>

namespace kleene::detail {

bool RangeSequence::append(const ByteSet& set) {
  assert(!set.empty());
  std::array<unsigned, max_layers + 1> firsts{};
  std::array<unsigned, max_layers + 1> lasts{};
  std::size_t ranges = 0;
  set.for_each([&](unsigned byte) {
    if (ranges > max_layers) return;
    if (ranges == 0 || lasts[ranges - 1] + 1 != byte) firsts[ranges++] = byte;
    lasts[ranges - 1] = byte;
  });
  if (size == max_length || ranges > max_layers) return false;

  // A set with fewer ranges than there are layers repeats its first range.
  while (layers.size() < ranges) layers.push_back(layers.front());
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const std::size_t range = i < ranges ? i : 0;
    layers[i].first[size] = static_cast<std::uint8_t>(firsts[range]);
    layers[i].extent[size] = static_cast<std::uint8_t>(lasts[range] - firsts[range]);
  }
  ++size;
  return true;
}

ByteSet RangeSequence::at(std::size_t position) const {
  assert(position < size);
  ByteSet set;
  for (const Layer& layer : layers) {
    set |= ByteSet::range(layer.first[position], layer.first[position] + layer.extent[position]);
  }
  return set;
}

bool RangeSequence::matches(const char* text) const {
  for (std::size_t at = 0; at < size; ++at) {
    const auto holds = [&](const Layer& layer) {
      return static_cast<std::uint8_t>(text[at] - layer.first[at]) <= layer.extent[at];
    };
    if (std::ranges::none_of(layers, holds)) return false;
  }
  return true;
}

}  // namespace kleene::detail
