// See factors.hpp.
#include "prefilter/factors.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <iterator>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

namespace kleene::detail {
namespace {

// The chance that probes for the sequence's rarest sets all pass, if bytes are independent.
double rate_of(const ClassSequence& sequence, const Sample& sample) {
  std::array<double, MaskedByte::max_probes + 1> rarest{};
  rarest.fill(1);
  for (const ByteSet& set : sequence.sets) {
    rarest.back() = sample.chance(set);
    std::ranges::sort(rarest);
  }
  return std::accumulate(rarest.begin(), rarest.end() - 1, 1.0, std::multiplies());
}

class FactorSearch {
 public:
  FactorSearch(const Sample& sample, const FactorSearchRule& rule)
      : sample_(&sample), rule_(&rule) {}

  // The rarest factors of `pattern`, best first. `prefix` is the part of a match before `pattern`,
  // and `limit` the most sequences that a factor may have.
  [[nodiscard]] std::vector<Factor> factors_in(const BytePattern& pattern,
                                               const LengthBounds& prefix, std::size_t limit,
                                               int depth) const {
    const std::span<const BytePattern> parts = pattern.parts();
    std::vector<Factor> found;
    LengthBounds before = prefix;
    std::size_t leaf_run = 0;  // how many leaves come directly before this part
    for (std::size_t i = 0, starts = 0; i < parts.size() && starts < rule_->max_starts; ++i) {
      const BytePattern& part = parts[i];
      const std::span<const BytePattern> rest = parts.subspan(i + 1);
      if (leaf_run % rule_->bytes_between_starts == 0) {
        ++starts;
        found.push_back(
            with_rate(before, class_sequences_of(part, rest, limit_for(parts.subspan(i), limit))));
      }
      if (depth < rule_->max_depth) add_inner(part, rest, before, limit, depth, found);
      leaf_run = part.children.empty() ? leaf_run + 1 : 0;
      before = before.then(length_bounds_of(part));
      std::ranges::stable_sort(found, {}, &Factor::rate);
      found.resize(std::min(found.size(), rule_->max_factors));
    }
    if (found.empty()) found.push_back(with_rate(prefix, {ClassSequence()}));
    return found;
  }

 private:
  // Raises the limit if a long alternation comes soon, so that each of its branches has room.
  [[nodiscard]] std::size_t limit_for(std::span<const BytePattern> parts, std::size_t limit) const {
    for (const BytePattern& part :
         parts.first(std::min(parts.size(), rule_->bytes_between_starts))) {
      if (part.kind == BytePattern::Kind::choice &&
          part.children.size() > rule_->max_sequences / 2) {
        limit = std::max(limit, rule_->sequences_per_branch * part.children.size());
      }
    }
    return limit;
  }

  [[nodiscard]] Factor with_rate(const LengthBounds& prefix,
                                 std::vector<ClassSequence> sequences) const {
    double sum = 0;
    for (const ClassSequence& sequence : sequences) sum += rate_of(sequence, *sample_);
    const double rate =
        sequences.size() > 1 ? std::min(sum, rate_of(merged(sequences), *sample_)) : sum;
    return {prefix, std::move(sequences),
            sample_->has_fixed_length(prefix) ? rate : rate * rule_->variable_prefix_penalty};
  }

  // The factors that start inside a repeat or a choice.
  void add_inner(const BytePattern& part, std::span<const BytePattern> rest,
                 const LengthBounds& prefix, std::size_t limit, int depth,
                 std::vector<Factor>& found) const {
    if (part.kind == BytePattern::Kind::repeat && part.count.min > 0) {
      const BytePattern& body = part.child();
      if (!body.children.empty())
        found.push_back(factors_in(body, prefix, limit, depth + 1).front());
      if (part.count.min == part.count.max) return;
      // Read `x{2,5}y` as `x{0,3}x{2}y`, so that the factor `xxy` spans the end of the repeat.
      BytePattern last_copies = part;
      last_copies.count.max = part.count.min;
      const bool loops = part.count.max == Count::unbounded;
      const Count first_copies{0, loops ? Count::unbounded : part.count.max - part.count.min};
      found.push_back(with_rate(prefix.then(length_bounds_of(body).times(first_copies)),
                                class_sequences_of(last_copies, rest, limit)));
    } else if (part.kind == BytePattern::Kind::choice && length_bounds_of(part).min > 1) {
      found.push_back(one_of_each(part.children, prefix, depth));
    }
  }

  // A factor of a choice: the union of the best factor of each branch.
  [[nodiscard]] Factor one_of_each(std::span<const BytePattern> branches,
                                   const LengthBounds& prefix, int depth) const {
    std::optional<LengthBounds> any_prefix;
    std::vector<ClassSequence> sequences;
    for (const BytePattern& branch : branches) {
      Factor best =
          std::move(factors_in(branch, prefix, rule_->sequences_per_branch, depth + 1).front());
      any_prefix = any_prefix ? any_prefix->or_else(best.prefix) : best.prefix;
      std::ranges::move(best.sequences, std::back_inserter(sequences));
    }
    std::ranges::sort(sequences);
    return with_rate(any_prefix.value_or(prefix), std::move(sequences));
  }

  const Sample* sample_;
  const FactorSearchRule* rule_;
};

}  // namespace

std::vector<Factor> rarest_factors(const BytePattern& pattern, const Sample& sample,
                                   const FactorSearchRule& rule) {
  assert(rule.max_factors > 0 && rule.bytes_between_starts > 0);
  return FactorSearch(sample, rule).factors_in(pattern, {}, rule.max_sequences, 0);
}

}  // namespace kleene::detail
