// See adaptive_prefilter.hpp.
#include "meta/adaptive_prefilter.hpp"

#include <cassert>
#include <utility>

namespace kleene::detail {
namespace {

// Three years: no search gets through it.
constexpr Nanoseconds never = 1e17;

}  // namespace

AdaptivePrefilter::AdaptivePrefilter(const SharedPrefilterAnalysis& shared,
                                     Nanoseconds unfiltered_cost)
    : shared_(&shared),
      unfiltered_cost_(unfiltered_cost),
      bytes_per_nanosecond_(1 / unfiltered_cost),
      confirm_cost_(std::max(unfiltered_cost, cost::dfa_per_byte)),
      planning_cost_(cost::planning_base +
                     cost::planning_per_node * static_cast<double>(shared.pattern_size())),
      time_until_planning_(planning_cost_) {
  assert(unfiltered_cost > 0);
  if (!shared.settings().filter || shared.pattern_size() > cost::max_prefiltered_nodes) {
    time_until_planning_ = never;
  } else if (shared.tuning().forced_prefilter) {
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

  // Account for the text that has been scanned since the last call.
  const std::size_t start = std::max(from, accounted_end_);
  accounted_end_ = std::max(start, candidate == Candidates::none
                                       ? text_.size()
                                       : std::min(candidates_.marked_end(), text_.size()));
  const auto scanned = static_cast<double>(accounted_end_ - start);
  time_until_planning_ -= scanned * scan_cost_;
  time_saved_ =
      std::min(cost::max_time_saved, time_saved_ + scanned * (unfiltered_cost_ - scan_cost_));

  if (candidate == Candidates::none) return {};
  if (!knows_match_start())
    return {SearchRegion::Kind::around, walk_back(candidate, from), candidate};
  return {SearchRegion::Kind::exact, candidate - choice_.prefix.min, candidate};
}

PrefilterChoice AdaptivePrefilter::choose(const Sample& sample) const {
  const Tuning& tuning = shared_->tuning();
  PrefilterChoice choice =
      choose_prefilter(shared_->analysis(), sample, false_candidate_cost_, tuning);
  const bool pays = choice.filter && cost::compute_per_byte(
                                         choice.filter->instructions_per_word()) < unfiltered_cost_;
  return pays || tuning.forced_prefilter ? std::move(choice) : PrefilterChoice();
}

void AdaptivePrefilter::plan(std::size_t from) {
  const bool forced = shared_->tuning().forced_prefilter.has_value();
  if (!sample_.add_slices_of(text_.substr(from)) && !forced) {
    // The sample is still too small. Add to it when this text has been searched.
    time_until_planning_ = static_cast<double>(text_.size() - from + 1) *
                           (choice_.filter ? scan_cost_ : unfiltered_cost_);
    return;
  }
  sample_.count_bytes();
  choice_ = choose(sample_);
  has_planned_ = true;
  time_until_planning_ = cost::searching_per_planning * planning_cost_;
  time_saved_ = cost::max_time_saved;
  if (!choice_.filter) return;
  candidates_.use(*choice_.filter);
  scan_cost_ = cost::compute_per_byte(choice_.filter->instructions_per_word());
  // A prefilter reads `reach()` bytes beyond even the shortest text.
  const double overhead = static_cast<double>(choice_.filter->reach()) * scan_cost_ / confirm_cost_;
  min_filtered_bytes_ = forced ? 0 : cost::block_setup_bytes + static_cast<std::size_t>(overhead);
}

void AdaptivePrefilter::charge_false_candidate(Nanoseconds waste) {
  false_candidate_cost_ += (waste - false_candidate_cost_) * cost::latest_false_candidate_share;
  time_until_planning_ -= cost::false_candidate_weight * waste;
  time_saved_ -= waste;
  if (time_saved_ >= 0) return;
  choice_ = {};
  time_until_planning_ =
      cost::searching_per_planning * planning_cost_ / cost::false_candidate_weight - time_saved_;
}

// Skips the candidates at which none of the factor's class sequences matches.
std::size_t AdaptivePrefilter::first_matching(std::size_t candidate) {
  const auto matches = [&](const ClassSequence& sequence) {
    return sequence.matches(text_, candidate);
  };
  // Each one is charged as a false candidate. If that would use up the saved time, the candidate is
  // returned, so that the caller's `report` drops the prefilter.
  while (candidate != Candidates::none && time_saved_ > cost::candidate &&
         std::ranges::none_of(choice_.sequences, matches)) {
    time_until_planning_ -= cost::false_candidate_weight * cost::candidate;
    time_saved_ -= cost::candidate;
    candidate = candidates_.next(candidate + 1);
  }
  return candidate;
}

// The earliest position, not before `floor`, at which the candidate's match could start.
std::size_t AdaptivePrefilter::walk_back(std::size_t candidate, std::size_t floor) const {
  assert(floor <= candidate && candidate <= text_.size());
  const LengthBounds& prefix = choice_.prefix;
  if (prefix.max != LengthBounds::unbounded && candidate - floor > prefix.max)
    floor = candidate - prefix.max;
  while (candidate > floor && prefix.bytes.contains(byte_at(text_, candidate - 1))) --candidate;
  return candidate;
}

std::string AdaptivePrefilter::describe(std::string_view text) const {
  if (time_until_planning_ > never / 2) return "none";
  Sample sample(cost::sampling);
  sample.add_slices_of(text);
  sample.count_bytes();
  const PrefilterChoice choice = choose(sample);
  if (!choice.filter) return "none";
  return choice.filter->describe() + " (" + std::string(shared_->tuning().kernels->name) + "), " +
         (sample.has_fixed_length(choice.prefix) ? "confirmed in place"
                                                 : "confirmed after a walk back");
}

}  // namespace kleene::detail
