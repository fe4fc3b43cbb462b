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

const PrefilterAnalysis& SharedPrefilterAnalysis::analysis() const {
  return analysis_.get(
      [&] { return std::make_unique<PrefilterAnalysis>(*ast_, settings_->format); });
}

AdaptivePrefilter::AdaptivePrefilter(const SharedPrefilterAnalysis& plan,
                                     Nanoseconds unfiltered_cost)
    : shared_(&plan),
      unfiltered_cost_(unfiltered_cost),
      bytes_per_nanosecond_(1 / unfiltered_cost),
      confirm_cost_(std::max(unfiltered_cost, dfa_cost)),
      planning_cost_(least_planning_cost +
                     planning_cost_per_node * static_cast<double>(plan.pattern_size())),
      max_time_saved_(least_planning_cost),
      time_until_planning_(planning_cost_) {
  if (!plan.settings().filter || plan.pattern_size() > most_nodes) {
    time_until_planning_ = never;
  } else if (plan.settings().tuning.forced_prefilter) {
    time_until_planning_ = 0;
  }
}

SearchRegion AdaptivePrefilter::next_with_accounting(std::size_t from) {
  if (time_until_planning_ <= 0 || (!has_planned_ && text_.size() - from > bytes_until_planning()))
    plan(from);
  if (!choice_.filter || text_.size() - from < min_filtered_bytes_) {
    return {SearchRegion::Kind::unfiltered, from,
            std::min(text_.size(), from + bytes_until_planning())};
  }
  std::size_t candidate = candidates_.next(from + choice_.prefix.min);
  if (!choice_.sequences.empty() && !knows_match_start()) candidate = first_matching(candidate);

  const std::size_t start = std::max(from, accounted_end_);
  accounted_end_ = std::max(start, candidate == Candidates::none
                                       ? text_.size()
                                       : std::min(candidates_.marked_end(), text_.size()));
  const auto scanned = static_cast<double>(accounted_end_ - start);
  time_until_planning_ -= scanned * scan_cost_;
  time_saved_ = std::min(max_time_saved_, time_saved_ + scanned * (unfiltered_cost_ - scan_cost_));

  if (candidate == Candidates::none) return {};
  if (!knows_match_start())
    return {SearchRegion::Kind::around, walk_back(candidate, from), candidate};
  return {SearchRegion::Kind::exact, candidate - choice_.prefix.min, candidate};
}

PrefilterChoice AdaptivePrefilter::choose(const Sample& sample) const {
  const Tuning& tuning = shared_->settings().tuning;
  PrefilterChoice choice =
      choose_prefilter(shared_->analysis(), sample, false_candidate_cost_, tuning);
  const bool pays = choice.filter && choice.filter->cost_per_byte() < unfiltered_cost_;
  return pays || tuning.forced_prefilter ? std::move(choice) : PrefilterChoice();
}

void AdaptivePrefilter::plan(std::size_t from) {
  const bool forced = shared_->settings().tuning.forced_prefilter.has_value();
  if (!sample_.add_slices_of(text_.substr(from)) && !forced) {
    time_until_planning_ = static_cast<double>(text_.size() - from + 1) *
                           (choice_.filter ? scan_cost_ : unfiltered_cost_);
    return;
  }
  sample_.count_bytes();
  choice_ = choose(sample_);
  has_planned_ = true;
  time_until_planning_ = searching_per_planning * planning_cost_;
  time_saved_ = max_time_saved_;
  if (!choice_.filter) return;
  candidates_.use(*choice_.filter);
  scan_cost_ = choice_.filter->cost_per_byte();
  const double overhead = static_cast<double>(choice_.filter->reach()) * scan_cost_ / confirm_cost_;
  min_filtered_bytes_ = forced ? 0 : bytes_per_block + static_cast<std::size_t>(overhead);
}

void AdaptivePrefilter::charge_false_candidate(Nanoseconds waste) {
  false_candidate_cost_ += (waste - false_candidate_cost_) * latest_miss_weight;
  time_until_planning_ -= waste_weight * waste;
  time_saved_ -= waste;
  if (time_saved_ >= 0) return;
  choice_ = {};
  time_until_planning_ = searching_per_planning * planning_cost_ / waste_weight - time_saved_;
}

std::size_t AdaptivePrefilter::first_matching(std::size_t candidate) {
  const auto matches = [&](const ClassSequence& sequence) {
    return sequence.matches(text_, candidate);
  };
  // A misfit is charged for here, and handed on if that would overdraw the savings.
  while (candidate != Candidates::none && time_saved_ > candidate_cost &&
         std::ranges::none_of(choice_.sequences, matches)) {
    time_until_planning_ -= waste_weight * candidate_cost;
    time_saved_ -= candidate_cost;
    candidate = candidates_.next(candidate + 1);
  }
  return candidate;
}

std::size_t AdaptivePrefilter::walk_back(std::size_t candidate, std::size_t floor) const {
  const LengthBounds& prefix = choice_.prefix;
  if (prefix.max != LengthBounds::unbounded && candidate - floor > prefix.max)
    floor = candidate - prefix.max;
  while (candidate > floor && prefix.bytes.contains(byte_at(text_, candidate - 1))) --candidate;
  return candidate;
}

std::string AdaptivePrefilter::describe(std::string_view text) const {
  if (time_until_planning_ > never / 2) return "none";
  Sample sample;
  sample.add_slices_of(text);
  sample.count_bytes();
  const PrefilterChoice choice = choose(sample);
  if (!choice.filter) return "none";
  return choice.filter->describe() + " (" + std::string(shared_->settings().tuning.kernels->name) +
         "), " +
         (sample.has_fixed_length(choice.prefix) ? "confirmed in place"
                                                 : "confirmed after a walk back");
}

}  // namespace kleene::detail
