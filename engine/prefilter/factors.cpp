#include "prefilter/factors.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

namespace kleene::detail {
namespace {

// Estimates take bytes to be independent, which they are not; so several factors go on trial.
constexpr std::size_t most_factors = 3;

// A sequence is tried from this many places, and a run of plain bytes only now and then.
constexpr std::size_t most_starts = 24;
constexpr std::size_t bytes_between_starts = 24;

// Spelling out choices makes at most this many shapes, unless the pattern itself lists more.
constexpr std::size_t most_shapes = 32;
constexpr std::size_t shapes_per_branch = 8;

// A hit with no fixed lead means a walk back and two runs instead of one.
constexpr double loose_lead_penalty = 3;

// Deeper choices seldom hold the rarest factor, and each level is read once for each above it.
constexpr int most_levels = 4;

double rate_of(const ClassSequence& shape, const Sample& sample) {
  std::array<double, MaskedByte::most_probes + 1> rarest{};
  rarest.fill(1);
  for (const ByteSet& set : shape.sets) {
    rarest.back() = sample.chance(set);
    std::ranges::sort(rarest);
  }
  return std::accumulate(rarest.begin(), rarest.end() - 1, 1.0, std::multiplies());
}

class FactorSearch {
 public:
  explicit FactorSearch(const Sample& sample) : sample_(&sample) {}

  // `lead` comes before the sketch.
  [[nodiscard]] std::vector<Factor> in(const BytePattern& sketch, const LengthBounds& lead,
                                       std::size_t limit, int level) const {
    const std::span<const BytePattern> parts = sketch.parts();
    std::vector<Factor> found;
    LengthBounds before = lead;
    std::size_t plain_bytes = 0;
    for (std::size_t i = 0, starts = 0; i < parts.size() && starts < most_starts; ++i) {
      const BytePattern& part = parts[i];
      const std::span<const BytePattern> rest = parts.subspan(i + 1);
      if (plain_bytes % bytes_between_starts == 0) {
        ++starts;
        found.push_back(
            rated(before, class_sequences_of(part, rest, limit_for(parts.subspan(i), limit))));
      }
      if (level < most_levels) add_inner(part, rest, before, limit, level, found);
      plain_bytes = part.children.empty() ? plain_bytes + 1 : 0;
      before = before.then(length_bounds_of(part));
      std::ranges::stable_sort(found, {}, &Factor::rate);
      found.resize(std::min(found.size(), most_factors));
    }
    if (found.empty()) found.push_back(rated(lead, {ClassSequence()}));
    return found;
  }

 private:
  static std::size_t limit_for(std::span<const BytePattern> parts, std::size_t limit) {
    for (const BytePattern& part : parts.first(std::min(parts.size(), bytes_between_starts))) {
      if (part.kind == BytePattern::Kind::choice && part.children.size() > most_shapes / 2) {
        limit = std::max(limit, shapes_per_branch * part.children.size());
      }
    }
    return limit;
  }

  [[nodiscard]] Factor rated(const LengthBounds& lead, std::vector<ClassSequence> shapes) const {
    double sum = 0;
    for (const ClassSequence& shape : shapes) sum += rate_of(shape, *sample_);
    const double rate = shapes.size() > 1 ? std::min(sum, rate_of(merged(shapes), *sample_)) : sum;
    return {lead, std::move(shapes), sample_->fixes(lead) ? rate : rate * loose_lead_penalty};
  }

  // The factors that start inside a repeat or a choice.
  void add_inner(const BytePattern& part, std::span<const BytePattern> rest,
                 const LengthBounds& lead, std::size_t limit, int level,
                 std::vector<Factor>& found) const {
    if (part.kind == BytePattern::Kind::repeat && part.count.min > 0) {
      const BytePattern& body = part.child();
      if (!body.children.empty()) found.push_back(in(body, lead, limit, level + 1).front());
      if (part.count.min == part.count.max) return;
      BytePattern last_copies = part;
      last_copies.count.max = part.count.min;
      const bool loops = part.count.max == Count::unbounded;
      const Count first_copies{0, loops ? Count::unbounded : part.count.max - part.count.min};
      found.push_back(rated(lead.then(length_bounds_of(body).times(first_copies)),
                            class_sequences_of(last_copies, rest, limit)));
    } else if (part.kind == BytePattern::Kind::choice && length_bounds_of(part).min > 1) {
      found.push_back(one_of_each(part.children, lead, level));
    }
  }

  [[nodiscard]] Factor one_of_each(std::span<const BytePattern> branches, const LengthBounds& lead,
                                   int level) const {
    std::optional<LengthBounds> any_lead;
    std::vector<ClassSequence> shapes;
    for (const BytePattern& branch : branches) {
      Factor best = std::move(in(branch, lead, shapes_per_branch, level + 1).front());
      any_lead = any_lead ? any_lead->or_else(best.lead) : best.lead;
      std::ranges::move(best.shapes, std::back_inserter(shapes));
    }
    std::ranges::sort(shapes);
    return rated(any_lead.value_or(lead), std::move(shapes));
  }

  const Sample* sample_;
};

}  // namespace

std::vector<Factor> rarest_factors(const BytePattern& sketch, const Sample& sample) {
  return FactorSearch(sample).in(sketch, {}, most_shapes, 0);
}

}  // namespace kleene::detail
