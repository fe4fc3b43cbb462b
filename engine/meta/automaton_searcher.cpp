// See automaton_searcher.hpp.
#include "meta/automaton_searcher.hpp"

#include <algorithm>
#include <cassert>

#include "automata/thompson.hpp"

namespace kleene::detail {
namespace {

Nanoseconds unfiltered_cost(const AutomatonStrategy& strategy, bool interleaves) {
  if (strategy.program().settings().engine == Engine::nfa) return cost::pike_vm_per_byte;
  return interleaves ? cost::interleaved_dfa_per_byte : cost::dfa_per_byte;
}

}  // namespace

AutomatonSearcher::SearchCache::SearchCache(const AutomatonStrategy& strategy, MatchKind match_kind,
                                            Nanoseconds unfiltered_cost)
    : prefilter(strategy.prefilter_analysis(), unfiltered_cost),
      anchored(strategy.program(), {match_kind, true}),
      unanchored(strategy.program(), {match_kind, false}) {
  if (strategy.verifier() &&
      (match_kind == MatchKind::earliest || strategy.verifier()->finds_preferred()))
    verifier = &*strategy.verifier();
}

AutomatonSearcher::AutomatonSearcher(const AutomatonStrategy& strategy)
    : strategy_(&strategy),
      input_(strategy.program()),
      by_lines_(input_.format().lines.has_value()),
      backward_(strategy.program(), {MatchKind::all, true, Direction::backward}),
      full_match_(strategy.program(), {MatchKind::all, true}) {}

void AutomatonSearcher::reset(std::string_view text) {
  input_.reset(text);
  if (locate_cache_) locate_cache_->prefilter.reset(text);
  if (find_cache_) find_cache_->prefilter.reset(text);
  hits_end_ = 0;
  overscan_ = 0;
  uses_pike_vm_ = false;
}

AutomatonSearcher::SearchCache& AutomatonSearcher::ensure_cache(std::unique_ptr<SearchCache>& cache,
                                                                MatchKind match_kind) {
  if (!cache) [[unlikely]] {
    cache = std::make_unique<SearchCache>(
        *strategy_, match_kind,
        unfiltered_cost(*strategy_, by_lines_ && match_kind == MatchKind::earliest));
    cache->prefilter.reset(input_.text());
  }
  return *cache;
}

inline SearchRegion AutomatonSearcher::next_region(SearchCache& cache, std::size_t from) {
  if (strategy_->is_anchored())
    return {from == 0 ? SearchRegion::Kind::exact : SearchRegion::Kind::none};
  return from < input_.positions() ? cache.prefilter.next(from) : SearchRegion();
}

inline SearchResult AutomatonSearcher::match_at(SearchCache& cache, std::size_t start) {
  const std::size_t end =
      cache.verifier != nullptr ? cache.verifier->end_at(input_, start) : nowhere;
  return end != nowhere ? SearchResult{end, end} : confirm_at(cache, start);
}

// Goes on where the verifier has found nothing, or there is none.
inline SearchResult AutomatonSearcher::confirm_at(SearchCache& cache, std::size_t start) {
  SearchResult result{nowhere, start + 1};
  if (start < input_.positions() && (cache.verifier == nullptr || !cache.verifier->is_complete())) {
    last_engine_ = &cache.anchored;
    result = cache.anchored.confirm(input_, {start, input_.positions() - 1});
    if (result.matched()) return result;
  }
  if (!strategy_->is_anchored()) cache.prefilter.report({SearchRegion::Kind::exact, start}, result);
  return {nowhere, start + 1};
}

inline SearchResult AutomatonSearcher::search_region(SearchCache& cache,
                                                     const SearchRegion& region) {
  assert(region.kind != SearchRegion::Kind::none);
  if (region.from >= input_.positions()) return {nowhere, region.from};
  return region.kind == SearchRegion::Kind::exact ? match_at(cache, region.from)
                                                  : search_unanchored(cache, region);
}

SearchResult AutomatonSearcher::search_unanchored(SearchCache& cache, SearchRegion region) {
  last_engine_ = &cache.unanchored;
  const SearchResult result =
      cache.unanchored.run(input_, {region.from, input_.positions() - 1, region.until});
  cache.prefilter.report(region, result);
  return result;
}

std::size_t AutomatonSearcher::locate(std::size_t from) {
  SearchCache& cache = ensure_cache(locate_cache_, MatchKind::earliest);
  while (true) {
    if (from < hits_end_) {
      while (next_hit_ < hits_.size() && hits_[next_hit_] < from) ++next_hit_;
      if (next_hit_ < hits_.size()) return hits_[next_hit_];
      from = hits_end_;
    }
    const SearchRegion region = next_region(cache, from);
    if (region.kind == SearchRegion::Kind::none) return nowhere;
    if (region.kind == SearchRegion::Kind::unfiltered && by_lines_ && interleave(region)) continue;
    const SearchResult result = search_region(cache, region);
    if (result.matched()) return result.match;
    from = result.stop;
  }
}

std::span<const Line> AutomatonSearcher::next_line_batch(std::size_t& from, std::size_t floor) {
  lines_.clear();
  if (!locate_cache_ || from < hits_end_) return {};
  SearchCache& cache = *locate_cache_;
  cache.prefilter.for_each_in_block(from, [&](std::size_t start) {
    const SearchResult result = match_at(cache, start);
    if (!result.matched()) return from = result.stop;
    from = floor = lines_.emplace_back(input_.line_around(result.match, floor)).next();
    return from < input_.text().size() ? from : nowhere;
  });
  return lines_;
}

// Searches the region's next lines with the InterleavedDfa, and fills `hits_`. Returns false,
// having done nothing, if one stream would be faster.
bool AutomatonSearcher::interleave(const SearchRegion& region) {
  assert(by_lines_ && locate_cache_ && region.kind == SearchRegion::Kind::unfiltered);
  const std::size_t size = std::min(region.until - region.from, cost::max_interleaved_bytes);
  if (size < strategy_->tuning().min_interleaved_bytes) return false;
  const DfaRunner* runner = locate_cache_->unanchored.dfa();
  if (runner != nullptr && runner->shuffles()) return false;  // a ShuffleDfa is faster
  hits_.clear();
  next_hit_ = 0;
  hits_end_ = input_.next_line(region.from + size - 1);
  last_engine_ = &locate_cache_->unanchored;
  interleaved_.find(locate_cache_->unanchored, input_, {region.from, hits_end_}, hits_);
  locate_cache_->prefilter.report(region, {nowhere, hits_end_});
  return true;
}

std::optional<Span> AutomatonSearcher::find(std::size_t from) {
  if (uses_pike_vm_) return find_with_pike_vm(from);
  SearchCache& cache = ensure_cache(find_cache_, strategy_->order());
  while (true) {
    const SearchRegion region = next_region(cache, from);
    if (region.kind == SearchRegion::Kind::none) return std::nullopt;
    const SearchResult result = search_region(cache, region);
    from = result.stop;
    if (!result.matched()) continue;

    if (overscans(result)) note_overscan(result);
    if (region.kind == SearchRegion::Kind::exact) return Span{region.from, result.match};
    const std::size_t begin = backward_.run(input_, {result.match, region.from}).match;
    return Span{std::min(begin, result.match), result.match};  // a mapped file may have changed
  }
}

std::span<const Match> AutomatonSearcher::next_match_batch(std::size_t& from) {
  matches_.clear();
  if (!find_cache_ || uses_pike_vm_) return {};
  SearchCache& cache = *find_cache_;
  cache.prefilter.for_each_in_block(from, [&](std::size_t start) {
    const SearchResult result = match_at(cache, start);
    if (!result.matched()) return from = result.stop;
    if (result.match == start) return nowhere;  // an empty match is left to `find`
    matches_.emplace_back(input_.text(), Span{start, result.match});
    from = result.match;
    if (overscans(result)) note_overscan(result);
    return uses_pike_vm_ ? nowhere : from;
  });
  return matches_;
}

bool AutomatonSearcher::overscans(const SearchResult& result) const {
  return result.stop - result.match > strategy_->tuning().free_overscan;
}

// Adds to the overscan, and switches to the PikeVM if there has been too much.
void AutomatonSearcher::note_overscan(const SearchResult& result) {
  overscan_ += result.stop - result.match;
  const std::size_t tolerated = strategy_->tuning().tolerated_readings;
  if (overscan_ <= tolerated * input_.text().size()) return;
  uses_pike_vm_ = true;
  if (!pike_vm_) {
    pike_vm_ =
        std::make_unique<PikeVm>(strategy_->program().nfa(), SearchConfig{strategy_->order()});
  }
  pike_vm_->forget_failures();
}

std::optional<Span> AutomatonSearcher::find_with_pike_vm(std::size_t from) {
  assert(uses_pike_vm_ && pike_vm_);
  if (from >= input_.positions()) return std::nullopt;
  const SearchResult result = pike_vm_->run_next(input_, {from, input_.positions() - 1});
  if (!result.matched()) return std::nullopt;
  return Span{pike_vm_->slots()[origin_slot], result.match};
}

bool AutomatonSearcher::matches_up_to(std::size_t end) {
  last_engine_ = &full_match_;
  return full_match_.run(input_, {0, end}).match == end;
}

std::span<const std::size_t> AutomatonSearcher::slots(Span match, bool all_groups) {
  if (!captures_)
    captures_ = std::make_unique<CaptureResolver>(strategy_->program(), strategy_->slot_count());
  const std::span<const std::size_t> slots = captures_->find(input_, match);
  if (!all_groups || !strategy_->program().has_groups_in_look_around()) return slots;
  if (!look_around_captures_)
    look_around_captures_ = std::make_unique<LookAroundResolver>(strategy_->program());
  return look_around_captures_->complete(input_, match, slots);
}

std::size_t AutomatonSearcher::clean_ascii_end() const {
  return std::max(locate_cache_ ? locate_cache_->prefilter.clean_ascii_end() : 0,
                  find_cache_ ? find_cache_->prefilter.clean_ascii_end() : 0);
}

std::string_view AutomatonSearcher::engine_name() const {
  if (uses_pike_vm_) return name_of(Engine::nfa);
  if (last_engine_ == nullptr) return "filter alone";
  return name_of(last_engine_->engine());
}

}  // namespace kleene::detail
