#include "meta/choose_prefilter.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <utility>

#include "prefilter/bitstream_compiler.hpp"
#include "prefilter/candidates.hpp"
#include "prefilter/factors.hpp"
#include "prefilter/packed_bytes_filter.hpp"
#include "prefilter/pair_filter.hpp"
#include "prefilter/qgram_filter.hpp"

namespace kleene::detail {
namespace {

constexpr unsigned bucket_count = 8;

// Beyond this many shapes, every nibble passes in every bucket.
constexpr std::size_t most_probed_shapes = 256;

// Fewer than this are left to the probes, which are much cheaper than hashing.
constexpr std::size_t fewest_hashed_shapes = 9;

// Checking more shapes than this at a candidate takes longer than running the automaton.
constexpr std::size_t most_checked_shapes = 8;

// Only this many of the rarest offsets are tried.
constexpr std::size_t most_offsets = 10;

// Memory delivers no faster than three probes test, and the sample may be kinder than the text.
constexpr std::size_t fewest_probes = 3;

// What a candidate costs more if it has no fixed lead.
constexpr Nanoseconds walk_back_cost = 2 * candidate_cost;

// A sieve for only the start of a pattern is cheaper, and may be nearly as fine.
constexpr std::array sieved_shares{1.0, 0.75, 0.5};

// What a filter costs for a byte, given that it mostly works while it waits for memory anyway.
Nanoseconds overlapped(Nanoseconds work) {
  constexpr Nanoseconds memory = 0.05;
  return std::max(work, (3 * memory + work) / 4);
}

template <class Test>
struct Probe {
  std::size_t offset;
  Test test;
  double chance;
};

std::vector<Probe<MaskedByte>> byte_probes(std::span<const ClassSequence> sequences,
                                           const Sample& sample) {
  const ClassSequence all = merged(sequences);
  std::vector<Probe<MaskedByte>> probes;
  for (std::size_t offset = 0; offset < all.sets.size(); ++offset) {
    if (all.sets[offset] == ByteSet::all()) continue;
    if (const std::optional<MaskedByte> test = MaskedByte::of(all.sets[offset])) {
      probes.push_back({offset, *test, sample.chance(all.sets[offset])});
    }
  }
  return probes;
}

// Each shape has its own of the eight tests, or shares it with its neighbours in sorted order.
template <class Tables>
std::vector<Probe<Tables>> nibble_probes(std::span<const ClassSequence> sequences,
                                         const Sample& sample) {
  std::vector<Probe<Tables>> probes;
  for (std::size_t offset = 0; offset <= filter_context + ClassSequence::max_length; ++offset) {
    std::array<ByteSet, bucket_count> buckets;
    bool tests_anything = sequences.empty();
    for (std::size_t i = 0; i < sequences.size(); ++i) {
      buckets[i * bucket_count / sequences.size()] |= sequences[i].at(offset);
      tests_anything |= sequences[i].at(offset) != ByteSet::all();
    }
    if (!tests_anything) continue;
    Probe<Tables> probe{offset, {}, 0};
    for (unsigned bit = 0; bit < bucket_count; ++bit) probe.test.add(buckets[bit], bit);
    ByteSet passing;
    for (unsigned byte = 0; byte < byte_values; ++byte) {
      if (probe.test.passed(static_cast<std::uint8_t>(byte)) != 0) passing.insert(byte);
    }
    probe.chance = sample.chance(passing);
    probes.push_back(probe);
  }
  return probes;
}

// The bytes that a shape starts with, as long as each is one byte but for its case.
std::string literal_start(const ClassSequence& sequence) {
  std::string literal;
  for (const ByteSet& set : std::span(sequence.sets).subspan(filter_context)) {
    const std::optional<MaskedByte> test = MaskedByte::of(set);
    if (!test || (test->ignored & ~0x20U) != 0) break;
    literal += static_cast<char>(test->value);
  }
  return literal;
}

// Around the first repeat that may read many bytes of nearly any kind.
std::optional<std::array<BytePattern, 2>> halves_of(const BytePattern& pattern) {
  const auto is_gap = [](const BytePattern& part) {
    const LengthBounds bounds = length_bounds_of(part);
    return bounds.max - bounds.min >= ClassSequence::max_length &&
           bounds.bytes.size() >= byte_values / 4;
  };
  const std::span<const BytePattern> parts = pattern.parts();
  const auto gap = std::find_if(std::ranges::find_if_not(parts, is_gap), parts.end(), is_gap);
  if (parts.end() - gap < 2) return std::nullopt;
  return std::array{BytePattern{.children = {parts.begin(), gap}},
                    BytePattern{.children = {gap + 1, parts.end()}}};
}

class PrefilterTrials {
 public:
  PrefilterTrials(const Sample& sample, Nanoseconds false_candidate_cost, const Tuning& tuning)
      : sample_(&sample), false_candidate_cost_(false_candidate_cost), tuning_(&tuning) {}

  PrefilterChoice best() && { return std::move(best_); }

  void try_factor(const Factor& factor) {
    if (allows(PrefilterKind::packed_bytes)) try_packed_bytes(factor);
    if (tuning_->forced_prefilter ? allows(PrefilterKind::qgram)
                                  : factor.sequences.size() >= fewest_hashed_shapes) {
      try_qgrams(factor);
    }
  }

  void try_bitstream(const PrefilterAnalysis& analysis) {
    const Kernels& kernels = *tuning_->kernels;
    const Nanoseconds classifying = PackedBytesFilter<NibbleTables>::cost_of(1, kernels);
    if (!allows(PrefilterKind::bitstream) || !may_win(classifying)) return;
    for (const BitstreamPrograms& programs : analysis.bitstream_programs()) {
      consider(std::make_unique<BitstreamFilter>(programs, sample_->is_ascii() ? 1 : 0, kernels),
               {});
    }
  }

  void try_pair(const PrefilterAnalysis& analysis) {
    const Kernels& kernels = *tuning_->kernels;
    const Nanoseconds cheapest_half =
        PackedBytesFilter<MaskedByte>::cost_of(fewest_probes, kernels);
    if (!analysis.halves || !allows(PrefilterKind::pair) || !may_win(2 * cheapest_half)) return;
    PrefilterChoice first = packed_bytes_for(analysis.halves->front());
    PrefilterChoice second = packed_bytes_for(analysis.halves->back());
    if (!first.filter || !second.filter) return;
    consider(std::make_unique<PairFilter>(std::move(first.filter),
                                          length_bounds_of(analysis.pattern).bytes,
                                          std::move(second.filter), kernels),
             {first.prefix, std::move(first.sequences)});
  }

 private:
  void try_packed_bytes(const Factor& factor) {
    if (factor.sequences.size() > most_probed_shapes) return;
    try_probes<MaskedByte>(byte_probes, factor);
    try_probes<LowNibbleTable>(nibble_probes<LowNibbleTable>, factor);
    try_probes<NibbleTables>(nibble_probes<NibbleTables>, factor);
  }

  [[nodiscard]] PrefilterChoice packed_bytes_for(const BytePattern& half) const {
    PrefilterTrials trials(*sample_, candidate_cost, *tuning_);
    trials.try_packed_bytes(rarest_factors(half, *sample_).front());
    return std::move(trials).best();
  }

  // Whether a filter that costs at least this much is worth a trial.
  [[nodiscard]] bool may_win(Nanoseconds cost_per_word) const {
    return !best_.filter || overlapped(cost_per_word / word_bits) < best_.cost_per_byte;
  }

  [[nodiscard]] bool allows(PrefilterKind kind) const {
    return tuning_->forced_prefilter.value_or(kind) == kind;
  }

  Nanoseconds cost_of(const Prefilter& filter, const LengthBounds& prefix) {
    candidates_.use(filter);
    candidates_.reset(sample_->text());
    const double rate = candidates_.count() / static_cast<double>(sample_->text().size() + 1);
    return overlapped(filter.cost_per_byte()) +
           rate *
               (false_candidate_cost_ + (sample_->has_fixed_length(prefix) ? 0 : walk_back_cost));
  }

  void consider(std::unique_ptr<const Prefilter> filter, const Factor& factor) {
    if (!may_win(filter->cost_per_word())) return;
    const Nanoseconds cost = cost_of(*filter, factor.prefix);
    if (best_.filter && cost >= best_.cost_per_byte) return;
    const bool check = !factor.prefix.is_fixed() && factor.sequences.size() <= most_checked_shapes;
    best_ = {std::move(filter), factor.prefix,
             check ? factor.sequences : std::vector<ClassSequence>(), cost};
  }

  // Adds, one after another, the probe that leaves the fewest candidates.
  template <class Test, class MakeProbes>
  void try_probes(MakeProbes make_probes, const Factor& factor) {
    if (!may_win(PackedBytesFilter<Test>::cost_of(fewest_probes, *tuning_->kernels))) return;
    std::vector<Probe<Test>> unused = make_probes(factor.sequences, *sample_);
    std::ranges::stable_sort(unused, {}, &Probe<Test>::chance);
    unused.resize(std::min(unused.size(), most_offsets));
    Probes<Test> chosen;
    Nanoseconds cost = 0;
    while (!unused.empty() && chosen.count < Test::max_probes) {
      const auto with = [&](const Probe<Test>& probe) {
        Probes<Test> more = chosen;
        more.offsets[more.count] = probe.offset;
        more.tests[more.count++] = probe.test;
        return more;
      };
      std::vector<Nanoseconds> costs;
      for (const Probe<Test>& probe :
           std::span(unused).first(chosen.count == 0 ? 1 : unused.size())) {
        costs.push_back(cost_of(PackedBytesFilter(with(probe), *tuning_->kernels), factor.prefix));
      }
      const auto cheapest = std::ranges::min_element(costs);
      if (chosen.count >= fewest_probes && *cheapest >= cost) break;
      cost = *cheapest;
      const auto probe = unused.begin() + (cheapest - costs.begin());
      chosen = with(*probe);
      unused.erase(probe);
    }
    if (chosen.count > 0)
      consider(std::make_unique<PackedBytesFilter<Test>>(chosen, *tuning_->kernels), factor);
  }

  void try_qgrams(const Factor& factor) {
    std::vector<std::string> literals;
    for (const ClassSequence& sequence : factor.sequences) {
      literals.push_back(literal_start(sequence));
      if (literals.back().empty()) return;
    }
    const std::vector<std::string_view> views(literals.begin(), literals.end());
    consider(std::make_unique<QGramFilter>(views, true), factor);
  }

  const Sample* sample_;
  Nanoseconds false_candidate_cost_;
  const Tuning* tuning_;
  Candidates candidates_;
  PrefilterChoice best_;
};

}  // namespace

PrefilterAnalysis::PrefilterAnalysis(const Ast& ast, TextFormat format)
    : pattern(byte_pattern_of(ast, format, Repertoire::all)),
      halves(halves_of(pattern)),
      ast_(&ast),
      format_(format) {}

const std::vector<BitstreamPrograms>& PrefilterAnalysis::bitstream_programs() const {
  return bitstream_programs_.get([&] {
    const BytePattern for_ascii = byte_pattern_of(
        *ast_, format_, format_.encoding == Encoding::utf8 ? Repertoire::ascii : Repertoire::all);
    auto all = std::make_unique<std::vector<BitstreamPrograms>>();
    for (const double share : sieved_shares) {
      std::optional<BitstreamProgram> general = compile_bitstream(pattern, share);
      if (!general) break;
      std::optional<BitstreamProgram> simpler = compile_bitstream(for_ascii, share);
      if (simpler && simpler->size() == general->size()) simpler.reset();
      all->push_back({std::move(*general), std::move(simpler)});
    }
    return all;
  });
}

PrefilterChoice choose_prefilter(const PrefilterAnalysis& analysis, const Sample& sample,
                                 Nanoseconds false_candidate_cost, const Tuning& tuning) {
  PrefilterTrials trials(sample, false_candidate_cost, tuning);
  for (const Factor& factor : rarest_factors(analysis.pattern, sample)) trials.try_factor(factor);
  trials.try_bitstream(analysis);
  trials.try_pair(analysis);
  return std::move(trials).best();
}

}  // namespace kleene::detail
