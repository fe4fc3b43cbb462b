// See choose_prefilter.hpp.
#include "meta/choose_prefilter.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "prefilter/bitstream_filter.hpp"
#include "prefilter/candidates.hpp"
#include "prefilter/factors.hpp"
#include "prefilter/packed_bytes_filter.hpp"
#include "prefilter/pair_filter.hpp"
#include "prefilter/qgram_filter.hpp"

namespace kleene::detail {
namespace {

// A probe that a PackedBytesFilter could use.
template <class Test>
struct Probe {
  std::size_t offset;
  Test test;
  double chance;  // that a byte of the sample passes
};

// A probe for each offset at which one masked comparison covers all the sequences.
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

// A probe for each offset that some sequence restricts. As in Teddy, the sequences are dealt into
// eight buckets. They are sorted, so those that share a bucket tend to be alike.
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

// The literal that a sequence starts with, ignoring ASCII case.
std::string literal_start(const ClassSequence& sequence) {
  constexpr unsigned case_bit = 0x20;
  std::string literal;
  for (const ByteSet& set : std::span(sequence.sets).subspan(filter_context)) {
    const std::optional<MaskedByte> test = MaskedByte::of(set);
    if (!test || (test->ignored & ~case_bit) != 0) break;
    literal += static_cast<char>(test->value);
  }
  return literal;
}

// Runs prefilters on the sample, and keeps the cheapest. Of two that cost the same, the first wins.
class PrefilterTrials {
 public:
  PrefilterTrials(const Sample& sample, Nanoseconds false_candidate_cost, const Tuning& tuning)
      : sample_(&sample), false_candidate_cost_(false_candidate_cost), tuning_(&tuning) {}

  PrefilterChoice best() && { return std::move(best_); }

  void try_factor(const Factor& factor) {
    if (allows(PrefilterKind::packed_bytes)) try_packed_bytes(factor);
    if (tuning_->forced_prefilter ? allows(PrefilterKind::qgram)
                                  : factor.sequences.size() >= cost::min_hashed_sequences) {
      try_qgrams(factor);
    }
  }

  void try_bitstream(const PrefilterAnalysis& analysis) {
    const Kernels& kernels = *tuning_->kernels;
    // Every program classifies the bytes at least once.
    const double classifying = PackedBytesFilter<NibbleTables>::instructions_for(1, kernels);
    if (!allows(PrefilterKind::bitstream) || !may_win(classifying)) return;
    for (const BitstreamPrograms& programs : analysis.bitstream_programs()) {
      consider(std::make_unique<BitstreamFilter>(programs, sample_->is_ascii(), kernels), {});
    }
  }

  void try_pair(const PrefilterAnalysis& analysis) {
    const Kernels& kernels = *tuning_->kernels;
    const double cheapest_half =
        PackedBytesFilter<MaskedByte>::instructions_for(cost::min_probes, kernels);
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
    if (factor.sequences.size() > cost::max_probed_sequences) return;
    try_probes<MaskedByte>(byte_probes, factor);
    try_probes<LowNibbleTable>(nibble_probes<LowNibbleTable>, factor);
    try_probes<NibbleTables>(nibble_probes<NibbleTables>, factor);
  }

  // The best PackedBytesFilter for one half of a pair.
  [[nodiscard]] PrefilterChoice packed_bytes_for(const BytePattern& half) const {
    PrefilterTrials trials(*sample_, cost::candidate, *tuning_);
    trials.try_packed_bytes(rarest_factors(half, *sample_, cost::factor_search).front());
    return std::move(trials).best();
  }

  // Whether a prefilter with this many instructions would win if it had no candidates.
  [[nodiscard]] bool may_win(double instructions_per_word) const {
    return !best_.filter || cost::scan_per_byte(instructions_per_word) < best_.cost_per_byte;
  }

  [[nodiscard]] bool allows(PrefilterKind kind) const {
    return tuning_->forced_prefilter.value_or(kind) == kind;
  }

  // Runs the prefilter on the sample. Every candidate is priced as a false one.
  Nanoseconds cost_per_byte_of(const Prefilter& filter, const LengthBounds& prefix) {
    candidates_.use(filter);
    candidates_.reset(sample_->text());
    const double rate = candidates_.count() / static_cast<double>(sample_->text().size() + 1);
    return cost::scan_per_byte(filter.instructions_per_word()) +
           rate *
               (false_candidate_cost_ + (sample_->has_fixed_length(prefix) ? 0 : cost::walk_back));
  }

  void consider(std::unique_ptr<const Prefilter> filter, const Factor& factor) {
    if (!may_win(filter->instructions_per_word())) return;
    const Nanoseconds per_byte = cost_per_byte_of(*filter, factor.prefix);
    if (best_.filter && per_byte >= best_.cost_per_byte) return;
    const bool checks_sequences =
        !factor.prefix.is_fixed() && factor.sequences.size() <= cost::max_checked_sequences;
    best_ = {std::move(filter), factor.prefix,
             checks_sequences ? factor.sequences : std::vector<ClassSequence>(), per_byte};
  }

  // Builds a PackedBytesFilter greedily. It starts with the rarest probe, and keeps adding the
  // probe that makes the filter cheapest on the sample.
  template <class Test, class MakeProbes>
  void try_probes(MakeProbes make_probes, const Factor& factor) {
    const Kernels& kernels = *tuning_->kernels;
    if (!may_win(PackedBytesFilter<Test>::instructions_for(cost::min_probes, kernels))) return;
    std::vector<Probe<Test>> unused = make_probes(factor.sequences, *sample_);
    std::ranges::stable_sort(unused, {}, &Probe<Test>::chance);
    unused.resize(std::min(unused.size(), cost::max_tried_offsets));
    Probes<Test> chosen;
    Nanoseconds chosen_cost = 0;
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
        costs.push_back(cost_per_byte_of(PackedBytesFilter(with(probe), kernels), factor.prefix));
      }
      const auto cheapest = std::ranges::min_element(costs);
      if (chosen.count >= cost::min_probes && *cheapest >= chosen_cost) break;
      chosen_cost = *cheapest;
      const auto probe = unused.begin() + (cheapest - costs.begin());
      chosen = with(*probe);
      unused.erase(probe);
    }
    if (chosen.count > 0)
      consider(std::make_unique<PackedBytesFilter<Test>>(chosen, kernels), factor);
  }

  void try_qgrams(const Factor& factor) {
    std::vector<std::string> literals;
    for (const ClassSequence& sequence : factor.sequences) {
      literals.push_back(literal_start(sequence));
      if (literals.back().empty()) return;
    }
    const std::vector<std::string_view> views(literals.begin(), literals.end());
    consider(std::make_unique<QGramFilter>(views, /*ignore_case=*/true), factor);
  }

  const Sample* sample_;
  Nanoseconds false_candidate_cost_;
  const Tuning* tuning_;
  Candidates candidates_;
  PrefilterChoice best_;
};

}  // namespace

PrefilterChoice choose_prefilter(const PrefilterAnalysis& analysis, const Sample& sample,
                                 Nanoseconds false_candidate_cost, const Tuning& tuning) {
  assert(false_candidate_cost > 0);
  PrefilterTrials trials(sample, false_candidate_cost, tuning);
  for (const Factor& factor : rarest_factors(analysis.pattern, sample, cost::factor_search)) {
    trials.try_factor(factor);
  }
  trials.try_bitstream(analysis);
  trials.try_pair(analysis);
  return std::move(trials).best();
}

}  // namespace kleene::detail
