// See qgram_filter.hpp.
#include "prefilter/qgram_filter.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <ranges>
#include <utility>

#include "prefilter/packed_bytes_filter.hpp"

namespace kleene::detail {
namespace {

constexpr std::size_t max_gram_length = QGramTable::max_gram_length;
// How far into the strings a q-gram or a prefix probe may lie. It bounds the filter's reach.
constexpr std::size_t max_gram_offset = 32;

// Shorter q-grams are too common in text, so a longer stride may not cut q below this.
constexpr std::size_t min_strided_gram_length = 6;
// Strings up to this length have a table of their own.
constexpr std::size_t max_short_string_length = 3;
// A common prefix is tested by this many probes, and must be at least as long.
constexpr std::size_t min_prefix_length = 3;
// The q-grams' offset is chosen by looking at this many of the strings.
constexpr std::size_t sample_size = 256;

// The size of a table. With 512 entries for each string, about one position in 512 passes by
// chance. A table that would outgrow the second-level cache is made denser, down to 8 entries for
// each string.
constexpr std::size_t entries_per_string = 512;
constexpr std::size_t cached_entries = std::size_t{1} << 18U;
constexpr std::size_t min_entries_per_string = 8;
constexpr std::size_t max_entries = std::size_t{1} << 30U;

// Probes for the start, the middle and the end of the strings' common prefix. None if the prefix is
// too short to rule out most positions.
Probes<MaskedByte> prefix_probes(std::span<const std::string_view> strings) {
  std::string_view prefix = strings.empty() ? "" : strings.front().substr(0, max_gram_offset);
  for (const std::string_view string : strings) {
    prefix = {prefix.begin(), std::ranges::mismatch(prefix, string).in1};
  }
  if (prefix.size() < min_prefix_length) return {};
  Probes<MaskedByte> probes{.count = min_prefix_length};
  for (std::size_t i = 0; i < probes.count; ++i) {
    const std::size_t offset = i * (prefix.size() - 1) / (probes.count - 1);
    probes.offsets[i] = filter_context + offset;
    probes.tests[i].value = static_cast<std::uint8_t>(prefix[offset]);
  }
  return probes;
}

std::uint32_t index_in(const QGramTable& table, std::string_view string, std::size_t at) {
  std::array<char, max_gram_length> bytes{};
  string.copy(bytes.data(), bytes.size(), at);
  return table.index_of(bytes.data());
}

// The offset, up to `last`, at which the strings have the most different q-grams. What they share,
// such as `https://`, is likely to be common in the text too.
std::size_t best_offset(const QGramTable& table, std::span<const std::string_view> sample,
                        std::size_t last) {
  std::pair<std::ptrdiff_t, std::size_t> best{0, 0};
  std::vector<std::uint32_t> indices;
  for (std::size_t at = 0; at <= last && last > 0; ++at) {
    indices.clear();
    for (const std::string_view string : sample) indices.push_back(index_in(table, string, at));
    std::ranges::sort(indices);
    best = std::max(best, {std::ranges::unique(indices).begin() - indices.begin(), at});
  }
  return best.second;
}

struct LengthRange {
  std::size_t shortest;
  std::size_t longest;

  bool operator()(std::string_view string) const {
    return string.size() >= shortest && string.size() <= longest;
  }
};

// The table for the strings whose lengths are in `belongs`. There must be at least one.
QGramTable table_for(std::span<const std::string_view> all, LengthRange belongs, bool ignore_case,
                     std::size_t max_stride) {
  auto strings = all | std::views::filter(belongs);
  const auto count = static_cast<std::size_t>(std::ranges::distance(strings));
  std::size_t shortest = belongs.longest;
  std::vector<std::string_view> sample;
  for (std::size_t index = 0; const std::string_view string : strings) {
    shortest = std::min(shortest, string.size());
    if (index++ == sample.size() * (count / sample_size + 1)) sample.push_back(string);
  }

  assert(count > 0 && shortest > 0);

  // Every string must hold `stride` adjacent q-grams, so the shortest one limits both stride and q.
  QGramTable table;
  std::size_t& stride = table.stride;
  while (stride < max_stride && shortest >= min_strided_gram_length + 2 * stride - 1) stride *= 2;
  const std::size_t gram = std::min(max_gram_length, shortest - (stride - 1));
  std::array<char, max_gram_length> mask{};
  for (std::size_t i = 0; i < max_gram_length; ++i)
    mask[i] = i >= gram ? '\xFF' : ignore_case ? ' ' : '\0';
  table.ignored = std::bit_cast<QGramTable::Halves>(mask);

  const std::size_t size =
      std::clamp(count * min_entries_per_string,
                 std::min(count * entries_per_string, cached_entries), max_entries);
  table.entries.resize(std::bit_ceil(size));
  table.shift = static_cast<unsigned>(std::countl_zero(static_cast<std::uint32_t>(size - 1)));
  const std::size_t first =
      best_offset(table, sample, std::min(max_gram_offset, shortest - (stride - 1) - gram));
  // A string that starts at byte `bit` of a stride has the stride's q-gram at `offset - bit`.
  table.offset = first + stride - 1;
  assert(table.offset + gram <= shortest);
  for (const std::string_view string : strings) {
    for (std::size_t bit = 0; bit < stride; ++bit) {
      table.entries[index_in(table, string, table.offset - bit)] |=
          static_cast<std::uint8_t>(1U << bit);
    }
  }
  return table;
}

std::vector<QGramTable> tiers_for(std::span<const std::string_view> strings, bool ignore_case,
                                  std::size_t max_stride) {
  std::vector<QGramTable> tiers;
  for (const LengthRange lengths :
       {LengthRange{1, max_short_string_length},
        LengthRange{max_short_string_length + 1, std::string_view::npos}}) {
    if (std::ranges::any_of(strings, lengths))
      tiers.push_back(table_for(strings, lengths, ignore_case, max_stride));
  }
  return tiers;
}

// The instructions of the coarse pass for a word of text. The fine pass is left out, as it saves
// more on candidates than it takes.
double coarse_instructions(const Probes<MaskedByte>& prefix, const std::vector<QGramTable>& tiers) {
  if (prefix.count > 0)
    return PackedBytesFilter<MaskedByte>::instructions_for(prefix.count, best_kernels());
  constexpr double per_gram = 5;
  double total = 0;
  for (const QGramTable& tier : tiers)
    total += per_gram * word_bits / static_cast<double>(tier.stride);
  return total;
}

}  // namespace

QGramFilter::Passes QGramFilter::passes_for(std::span<const std::string_view> strings,
                                            bool ignore_case) {
  Passes passes;
  if (!ignore_case) passes.prefix = prefix_probes(strings);
  if (passes.prefix.count == 0)
    passes.coarse = tiers_for(strings, ignore_case, QGramTable::max_stride);
  if (passes.coarse.empty() || passes.coarse.back().stride > 1)
    passes.fine = tiers_for(strings, ignore_case, 1);
  return passes;
}

QGramFilter::QGramFilter(std::span<const std::string_view> strings, bool ignore_case)
    : QGramFilter(passes_for(strings, ignore_case)) {}

QGramFilter::QGramFilter(Passes passes)
    : Prefilter(best_kernels(), max_gram_offset + QGramTable::max_stride + max_gram_length,
                coarse_instructions(passes.prefix, passes.coarse)),
      passes_(std::move(passes)) {}

bool QGramFilter::mark(const char* text, std::size_t words, Word* out,
                       PrefilterScratch& /*scratch*/) const {
  bool is_clean_ascii = false;
  if (passes_.prefix.count > 0) {
    is_clean_ascii = kernels().probe_bytes(passes_.prefix, text, words, out);
  } else {
    std::fill_n(out, words, 0);
    for (const QGramTable& tier : passes_.coarse)
      is_clean_ascii = kernels().probe_qgrams(tier, text, words, out);
  }
  if (!passes_.fine.empty()) refine(text, words, out);
  return is_clean_ascii;
}

void QGramFilter::refine(const char* text, std::size_t words, Word* marks) const {
  assert(!passes_.fine.empty() && passes_.fine.size() <= 2);
  const QGramTable& longer = passes_.fine.back();
  const QGramTable* shorter = passes_.fine.size() > 1 ? &passes_.fine.front() : nullptr;
  for (std::size_t first = 0; first < words; first += word_bits) {
    for (Word marked = kernels().nonzero_words(marks + first, words - first); marked != 0;
         marked &= marked - 1) {
      const std::size_t index = first + lowest_bit(marked);
      Word kept = 0;
      for (Word left = marks[index]; left != 0; left &= left - 1) {
        const char* start = text + index * word_bits + lowest_bit(left);
        const Word passes =
            longer.entry_at(start) | (shorter != nullptr ? shorter->entry_at(start) : 0U);
        kept |= passes << lowest_bit(left);
      }
      marks[index] = kept;
    }
  }
}

std::string QGramFilter::describe() const {
  std::size_t bytes = 0;
  for (const Tiers* tiers : {&passes_.coarse, &passes_.fine}) {
    for (const QGramTable& tier : *tiers) bytes += tier.entries.size();
  }
  return "hashed grams in tables of " + std::to_string(bytes) + " bytes";
}

}  // namespace kleene::detail
