#include "scan/gram_filter.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <ranges>
#include <utility>

#include "scan/prefetch.hpp"

namespace kleene::detail {
namespace {

constexpr std::size_t longest_gram = sizeof(std::uint64_t);
constexpr std::size_t farthest_offset = 32;

// Grams shorter than this are too common in text to give up a byte of them for a longer stride.
constexpr std::size_t ample_gram = 6;
constexpr std::size_t longest_short_string = 3;
constexpr std::size_t sample_size = 256;

// An entry is a byte with a bit for each position of a stride. One in this many has a given bit
// set, as long as the table fits the second-level cache, and a bit more often beyond that.
constexpr std::size_t entries_per_string = 512;
constexpr std::size_t cached_entries = std::size_t{1} << 19U;
constexpr std::size_t fewest_entries_per_string = 8;

std::uint64_t load(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

// None, unless the strings share enough of their start for probes to rule out most positions.
Probes<MaskedByte> prefix_probes(std::span<const std::string_view> strings) {
  constexpr std::size_t shortest_prefix = 3;
  std::string_view prefix = strings.empty() ? "" : strings.front().substr(0, farthest_offset);
  for (const std::string_view string : strings) {
    prefix = {prefix.begin(), std::ranges::mismatch(prefix, string).in1};
  }
  if (prefix.size() < shortest_prefix) return {};
  Probes<MaskedByte> probes{.count = shortest_prefix};
  for (std::size_t i = 0; i < probes.count; ++i) {
    const std::size_t offset = i * (prefix.size() - 1) / (probes.count - 1);
    probes.offsets[i] = filter_context + offset;
    probes.tests[i].value = static_cast<std::uint8_t>(prefix[offset]);
  }
  return probes;
}

}  // namespace

GramFilter::Tier::Tier(std::span<const std::string_view> all, Lengths belongs, bool ignore_case) {
  auto strings = all | std::views::filter(belongs);
  const auto count = static_cast<std::size_t>(std::ranges::distance(strings));
  std::size_t shortest = belongs.longest;
  std::vector<std::string_view> sample;
  for (std::size_t index = 0; const std::string_view string : strings) {
    shortest = std::min(shortest, string.size());
    if (index++ == sample.size() * (count / sample_size + 1)) sample.push_back(string);
  }

  while (stride < 4 && shortest >= ample_gram + 2 * stride - 1) stride *= 2;
  const std::size_t gram = std::min(longest_gram, shortest - (stride - 1));
  std::array<char, longest_gram> mask{};
  for (std::size_t i = 0; i < longest_gram; ++i)
    mask[i] = i >= gram ? '\xFF' : ignore_case ? ' ' : '\0';
  ignored = load(mask.data());

  table.resize(std::bit_ceil(std::max(std::min(count * entries_per_string, cached_entries),
                                      count * fewest_entries_per_string)));
  shift = static_cast<unsigned>(std::countl_zero(table.size() - 1));
  offset = best_offset(sample, std::min(farthest_offset, shortest - (stride - 1) - gram));
  for (const std::string_view string : strings) {
    for (std::size_t i = 0; i < stride; ++i) {
      table[hash_at(string, offset + i)] |= static_cast<std::uint8_t>(1U << (stride - 1 - i));
    }
  }
}

std::size_t GramFilter::Tier::hash(const char* bytes) const {
  return (load(bytes) | ignored) * 0x9E3779B97F4A7C15U >> shift;
}

std::size_t GramFilter::Tier::hash_at(std::string_view string, std::size_t at) const {
  std::array<char, longest_gram> bytes{};
  string.copy(bytes.data(), bytes.size(), at);
  return hash(bytes.data());
}

// Where the strings differ most. What they share, such as `https://`, is likely in the text too.
std::size_t GramFilter::Tier::best_offset(std::span<const std::string_view> sample,
                                          std::size_t last) const {
  std::pair<std::ptrdiff_t, std::size_t> best{0, 0};
  std::vector<std::size_t> hashes;
  for (std::size_t at = 0; at <= last && last > 0; ++at) {
    hashes.clear();
    for (const std::string_view string : sample) hashes.push_back(hash_at(string, at));
    std::ranges::sort(hashes);
    best = std::max(best, {std::ranges::unique(hashes).begin() - hashes.begin(), at});
  }
  return best.second;
}

template <std::size_t step>
void GramFilter::Tier::mark(const char* text, std::size_t words, Word* out) const {
  text += offset + step - 1;
  for (std::size_t i = 0; i < words; ++i, text += word_bits) {
    if (i % prefetch_streams == 0) prefetch_for(text);
    Word word = 0;
#pragma GCC unroll 64
    for (std::size_t at = 0; at < word_bits; at += step) word |= Word{table[hash(text + at)]} << at;
    out[i] |= word;
  }
}

std::vector<GramFilter::Tier> GramFilter::tiers_for(std::span<const std::string_view> strings,
                                                    bool ignore_case) {
  std::vector<Tier> tiers;
  for (const Lengths lengths : {Lengths{1, longest_short_string},
                                Lengths{longest_short_string + 1, std::string_view::npos}}) {
    if (std::ranges::any_of(strings, lengths)) tiers.emplace_back(strings, lengths, ignore_case);
  }
  return tiers;
}

Nanoseconds GramFilter::cost_of(const std::vector<Tier>& tiers) {
  constexpr Nanoseconds per_hash = 0.35;
  Nanoseconds total = 0;
  for (const Tier& tier : tiers) total += per_hash * word_bits / static_cast<double>(tier.stride);
  return total;
}

GramFilter::GramFilter(std::span<const std::string_view> strings, bool ignore_case)
    : GramFilter(tiers_for(strings, ignore_case),
                 ignore_case ? Probes<MaskedByte>() : prefix_probes(strings)) {}

GramFilter::GramFilter(std::vector<Tier> tiers, const Probes<MaskedByte>& prefix)
    : Filter(best_kernels(), farthest_offset + longest_gram, cost_of(tiers)),
      tiers_(std::move(tiers)),
      prefix_(prefix) {}

bool GramFilter::mark_after_prefix(const char* text, std::size_t words, Word* out) const {
  const bool is_plain = kernels().probe_bytes(prefix_, text, words, out);
  for (std::size_t i = 0; i < words; ++i) {
    Word kept = 0;
    for (Word left = out[i]; left != 0; left &= left - 1) {
      const int bit = std::countr_zero(left);
      const char* start = text + i * word_bits + bit;
      for (const Tier& tier : tiers_) {
        kept |= Word{tier.table[tier.hash(start + tier.offset + tier.stride - 1)] & 1U} << bit;
      }
    }
    out[i] = kept;
  }
  return is_plain;
}

bool GramFilter::mark(const char* text, std::size_t words, Word* out,
                      FilterScratch& /*scratch*/) const {
  if (prefix_.count > 0) return mark_after_prefix(text, words, out);
  std::fill_n(out, words, 0);
  for (const Tier& tier : tiers_) {
    switch (tier.stride) {
      case 1: tier.mark<1>(text, words, out); break;
      case 2: tier.mark<2>(text, words, out); break;
      default: tier.mark<4>(text, words, out);
    }
  }
  return false;
}

std::string GramFilter::describe() const {
  std::size_t bytes = 0;
  for (const Tier& tier : tiers_) bytes += tier.table.size();
  return "hashed grams in a table of " + std::to_string(bytes) + " bytes";
}

}  // namespace kleene::detail
