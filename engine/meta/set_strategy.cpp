// See set_strategy.hpp.
#include "meta/set_strategy.hpp"

#include <algorithm>
#include <cassert>
#include <memory>
#include <utility>

#include "exec/dfa_runner.hpp"
#include "meta/adaptive_prefilter.hpp"
#include "meta/ast_analysis.hpp"
#include "meta/compiled_pattern.hpp"
#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

// An unfiltered run of the DFA pauses this often, to see whether enough patterns have been found.
constexpr std::size_t max_set_run_bytes = 4096;

}  // namespace

// One thread's search.
class SetStrategy::Search {
 public:
  explicit Search(const SetStrategy& strategy)
      : strategy_(&strategy),
        input_(strategy.program_),
        prefilter_(strategy.prefilter_analysis_, cost::dfa_per_byte),
        runner_(std::make_unique<LazyDfa>(strategy.program_.nfa(),
                                          SearchConfig{MatchKind::which_patterns}, input_.format(),
                                          strategy.program_.settings().memory_budget)),
        reported_(static_cast<StateId>(strategy.size())) {}

  std::vector<std::size_t> run(std::string_view text, std::size_t enough) {
    input_.reset(text);
    prefilter_.reset(text);
    reported_.clear();
    found_.clear();
    ++round_;
    for (std::size_t from = 0; from < input_.positions() && found_.size() < enough;) {
      const SearchRegion region = prefilter_.next(from);
      if (region.kind == SearchRegion::Kind::none || region.from >= input_.positions()) break;
      const bool has_candidate = region.kind != SearchRegion::Kind::unfiltered;
      const std::size_t until =
          has_candidate ? region.until : std::min(region.until, from + max_set_run_bytes);
      from = runner_.run<Direction::forward>(
          input_, {region.from, input_.positions() - 1, until},
          [&](std::size_t, TaggedState tagged) { record_patterns(tagged); });
      prefilter_.report(region, {nowhere, from});
    }
    std::ranges::sort(found_);
    return std::move(found_);
  }

 private:
  // Adds the patterns that an accepting DFA state has matched to `found_`. A state is read only
  // once a round. A new round begins with each text, and whenever clearing the cache renumbers the
  // states.
  void record_patterns(TaggedState tagged) {
    LazyDfa& dfa = *runner_.lazy();
    const StateId state = dfa.table().state_of(tagged);
    if (state >= round_recorded_.size()) round_recorded_.resize(dfa.size());
    const std::size_t round = round_ + dfa.clears();
    if (std::exchange(round_recorded_[state], round) == round) return;

    const StateId nfa_size = strategy_->program_.nfa().size();
    for (const StateId member : dfa.subset_of(tagged).states) {
      // `nfa_size + q` stands for the accepting state q (see MatchKind::which_patterns).
      if (member < nfa_size) continue;
      const auto pattern =
          static_cast<StateId>(std::ranges::lower_bound(strategy_->accepting_, member - nfa_size) -
                               strategy_->accepting_.begin());
      assert(pattern < strategy_->size() && strategy_->accepting_[pattern] == member - nfa_size);
      if (reported_.insert(pattern)) found_.push_back(pattern);
    }
  }

  const SetStrategy* strategy_;
  Input input_;
  AdaptivePrefilter prefilter_;
  DfaRunner runner_;
  VisitedStates reported_;  // the patterns in `found_`
  std::vector<std::size_t> found_;
  std::vector<std::size_t>
      round_recorded_;  // for each DFA state, the round in which it was last read
  std::size_t round_ = 0;
};

SetStrategy::Trees SetStrategy::parse_each(std::span<const std::string_view> patterns,
                                           const Options& options) {
  check_length(patterns, options);
  Trees trees;
  trees.all.kind = Ast::Kind::alternation;
  std::size_t weight = 0;
  for (const std::string_view& pattern : patterns) {
    ParsedPattern parsed = parse({&pattern, 1}, options, weight);
    if (!parsed.referring.empty())
      throw Error(ErrorKind::unsupported, "a RegexSet does not support back-references");
    weight = parsed.weight;
    trees.has_literal_cr |= parsed.has_literal_cr;
    trees.all.children.push_back(trim(parsed.ast).value_or(std::move(parsed.ast)));
  }
  return trees;
}

SetStrategy::SetStrategy(std::span<const std::string_view> patterns, const Options& options,
                         const Tuning& tuning)
    : trees_(parse_each(patterns, options)),
      program_(trees_.all.children,
               settings_for(options, options.within_lines ? Scope::lines : Scope::text,
                            trees_.has_literal_cr, tuning)),
      prefilter_analysis_(trees_.all, program_.settings(), tuning) {
  for (StateId state = 0; state < program_.nfa().size(); ++state) {
    if (program_.nfa().is_accepting(state)) accepting_.push_back(state);
  }
}

SetStrategy::~SetStrategy() = default;

std::vector<std::size_t> SetStrategy::matches(std::string_view text, std::size_t enough) const {
  return pool_.lease([&] { return std::make_unique<Search>(*this); })->run(text, enough);
}

}  // namespace kleene::detail
