#include "meta/adaptive_prefilter.hpp"

#include <memory>

namespace kleene::detail {
namespace {

// Measured: the trials take the first, and reading the pattern the second for each node.
constexpr Nanoseconds least_planning_cost = 60'000;
constexpr Nanoseconds planning_cost_per_node = 500;

// Searching goes on for this many times the cost of planning before the filter is chosen anew.
constexpr double searching_per_planning = 100;

// False candidates bring the next planning nearer faster than scanning does.
constexpr double waste_weight = 4;

// The cost of a false candidate is an average over the last few dozen.
constexpr double latest_miss_weight = 1.0 / 32;
// Larger patterns take too long to read for filters.
constexpr std::size_t most_nodes = 200'000;

constexpr Nanoseconds never = 1e17;

// Setting up a block costs about as much as a DFA takes for this many bytes.
constexpr std::size_t bytes_per_block = 16;

}  // namespace

const PrefilterAnalysis& SharedPrefilterAnalysis::material() const {
  return material_.get(
      [&] { return std::make_unique<PrefilterAnalysis>(*ast_, settings_->format); });
}

AdaptivePrefilter::AdaptivePrefilter(const SharedPrefilterAnalysis& plan, Nanoseconds bare_cost)
    : plan_(&plan),
      bare_cost_(bare_cost),
      bytes_per_nanosecond_(1 / bare_cost),
      confirm_cost_(std::max(bare_cost, dfa_cost)),
      planning_cost_(least_planning_cost +
                     planning_cost_per_node * static_cast<double>(plan.pattern_size())),
      most_savings_(least_planning_cost),
      credit_(planning_cost_) {
  if (!plan.settings().filter || plan.pattern_size() > most_nodes) {
    credit_ = never;
  } else if (plan.settings().tuning.forced_prefilter) {
    credit_ = 0;
  }
}

SearchRegion AdaptivePrefilter::look_further(std::size_t from) {
  if (credit_ <= 0 || (!has_planned_ && text_.size() - from > bare_bytes())) plan(from);
  if (!choice_.filter || text_.size() - from < shortest_text_) {
    return {SearchRegion::Kind::unfiltered, from, std::min(text_.size(), from + bare_bytes())};
  }
  std::size_t candidate = candidates_.next(from + choice_.lead.min);
  if (!choice_.shapes.empty() && !is_direct()) candidate = first_fitting(candidate);

  const std::size_t start = std::max(from, accounted_end_);
  accounted_end_ = std::max(start, candidate == Candidates::none
                                       ? text_.size()
                                       : std::min(candidates_.marked_end(), text_.size()));
  const auto scanned = static_cast<double>(accounted_end_ - start);
  credit_ -= scanned * scan_cost_;
  savings_ = std::min(most_savings_, savings_ + scanned * (bare_cost_ - scan_cost_));

  if (candidate == Candidates::none) return {};
  if (!is_direct()) return {SearchRegion::Kind::around, walk_back(candidate, from), candidate};
  return {SearchRegion::Kind::exact, candidate - choice_.lead.min, candidate};
}

PrefilterChoice AdaptivePrefilter::choose(const Sample& sample) const {
  const Tuning& tuning = plan_->settings().tuning;
  PrefilterChoice choice = choose_prefilter(plan_->material(), sample, miss_cost_, tuning);
  const bool pays = choice.filter && choice.filter->cost_per_byte() < bare_cost_;
  return pays || tuning.forced_prefilter ? std::move(choice) : PrefilterChoice();
}

void AdaptivePrefilter::plan(std::size_t from) {
  const bool forced = plan_->settings().tuning.forced_prefilter.has_value();
  if (!sample_.take_from(text_.substr(from)) && !forced) {
    credit_ =
        static_cast<double>(text_.size() - from + 1) * (choice_.filter ? scan_cost_ : bare_cost_);
    return;
  }
  sample_.study();
  choice_ = choose(sample_);
  has_planned_ = true;
  credit_ = searching_per_planning * planning_cost_;
  savings_ = most_savings_;
  if (!choice_.filter) return;
  candidates_.use(*choice_.filter);
  scan_cost_ = choice_.filter->cost_per_byte();
  const double overhead = static_cast<double>(choice_.filter->reach()) * scan_cost_ / confirm_cost_;
  shortest_text_ = forced ? 0 : bytes_per_block + static_cast<std::size_t>(overhead);
}

void AdaptivePrefilter::charge(Nanoseconds waste) {
  miss_cost_ += (waste - miss_cost_) * latest_miss_weight;
  credit_ -= waste_weight * waste;
  savings_ -= waste;
  if (savings_ >= 0) return;
  choice_ = {};
  credit_ = searching_per_planning * planning_cost_ / waste_weight - savings_;
}

std::size_t AdaptivePrefilter::first_fitting(std::size_t candidate) {
  const auto fits = [&](const ClassSequence& shape) { return shape.fits(text_, candidate); };
  // A misfit is charged for here, and handed on if that would overdraw the savings.
  while (candidate != Candidates::none && savings_ > candidate_cost &&
         std::ranges::none_of(choice_.shapes, fits)) {
    credit_ -= waste_weight * candidate_cost;
    savings_ -= candidate_cost;
    candidate = candidates_.next(candidate + 1);
  }
  return candidate;
}

std::size_t AdaptivePrefilter::walk_back(std::size_t candidate, std::size_t floor) const {
  const LengthBounds& lead = choice_.lead;
  if (lead.max != LengthBounds::unbounded && candidate - floor > lead.max)
    floor = candidate - lead.max;
  while (candidate > floor && lead.bytes.contains(byte_at(text_, candidate - 1))) --candidate;
  return candidate;
}

std::string AdaptivePrefilter::describe(std::string_view text) const {
  if (credit_ > never / 2) return "none";
  Sample sample;
  sample.take_from(text);
  sample.study();
  const PrefilterChoice choice = choose(sample);
  if (!choice.filter) return "none";
  return choice.filter->describe() + " (" + std::string(plan_->settings().tuning.kernels->name) +
         "), " + (sample.fixes(choice.lead) ? "confirmed in place" : "confirmed after a walk back");
}

}  // namespace kleene::detail
