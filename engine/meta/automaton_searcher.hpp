// The search loop of an AutomatonStrategy.
//
// The prefilter proposes a region, and an engine searches it. Where the start of a possible match
// is known, the FixedSequenceVerifier or an anchored automaton confirms it. Otherwise an unanchored
// automaton finds the end of the match, and a reversed one finds its start, as in RE2. Where there
// is no prefilter, matching lines are found by the InterleavedDfa.
//
// A search may have to read far past its match to rule out a better one, and the next search reads
// that text again. This is called overscan. It can make finding all matches quadratic, as for
// `a.*b|a` on a run of `a`. So when there is too much of it, a PikeVM that remembers its failures
// searches the rest of the text.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "exec/adaptive_engine.hpp"
#include "exec/capture_resolver.hpp"
#include "exec/interleaved_dfa.hpp"
#include "exec/look_around_resolver.hpp"
#include "exec/pike_vm.hpp"
#include "meta/adaptive_prefilter.hpp"
#include "meta/automaton_strategy.hpp"
#include "meta/strategy.hpp"

namespace kleene::detail {

class AutomatonSearcher final : public Searcher {
 public:
  explicit AutomatonSearcher(const AutomatonStrategy& strategy);

  void reset(std::string_view text) override;
  [[nodiscard]] const Input& input() const override { return input_; }
  std::size_t locate(std::size_t from) override;
  std::optional<Span> find(std::size_t from) override;
  std::span<const Line> next_line_batch(std::size_t& from, std::size_t floor) override;
  std::span<const Match> next_match_batch(std::size_t& from) override;
  bool matches_up_to(std::size_t end) override;
  std::span<const std::size_t> slots(Span match, bool all_groups) override;
  [[nodiscard]] std::size_t clean_ascii_end() const override;
  [[nodiscard]] std::string_view engine_name() const override;

 private:
  // The engines for one MatchKind, and the prefilter that tells which of them to run where.
  struct SearchCache {
    SearchCache(const AutomatonStrategy& strategy, MatchKind match_kind,
                Nanoseconds unfiltered_cost);

    AdaptivePrefilter prefilter;
    AdaptiveEngine anchored;
    AdaptiveEngine unanchored;
    // If there is one, it is tried before `anchored`, or instead of it if it is complete.
    const FixedSequenceVerifier* verifier = nullptr;
  };

  SearchCache& ensure_cache(std::unique_ptr<SearchCache>& cache, MatchKind match_kind);
  SearchRegion next_region(SearchCache& cache, std::size_t from);
  // If these four find no match, the result's `stop` is where the search goes on.
  SearchResult search_region(SearchCache& cache, const SearchRegion& region);
  SearchResult match_at(SearchCache& cache, std::size_t start);
  SearchResult confirm_at(SearchCache& cache, std::size_t start);
  SearchResult search_unanchored(SearchCache& cache, SearchRegion region);
  bool interleave(const SearchRegion& region);
  [[nodiscard]] bool overscans(const SearchResult& result) const;
  void note_overscan(const SearchResult& result);
  std::optional<Span> find_with_pike_vm(std::size_t from);

  const AutomatonStrategy* strategy_;
  Input input_;
  bool by_lines_;
  std::unique_ptr<SearchCache> locate_cache_;  // made by the first `locate`
  std::unique_ptr<SearchCache> find_cache_;    // made by the first `find`
  const AdaptiveEngine* last_engine_ = nullptr;
  AdaptiveEngine backward_;    // finds the start of a match from its end
  AdaptiveEngine full_match_;  // for `matches_up_to`
  std::unique_ptr<CaptureResolver> captures_;
  std::unique_ptr<LookAroundResolver> look_around_captures_;

  // The last batches.
  std::vector<Line> lines_;
  std::vector<Match> matches_;

  // The InterleavedDfa has searched up to `hits_end_`. `hits_` has a position in each matching
  // line.
  InterleavedDfa interleaved_;
  std::vector<std::size_t> hits_;
  std::size_t next_hit_ = 0;
  std::size_t hits_end_ = 0;

  // The overscan in this text so far, and the PikeVM that takes over if it is too much.
  std::size_t overscan_ = 0;
  bool uses_pike_vm_ = false;
  std::unique_ptr<PikeVm> pike_vm_;
};

}  // namespace kleene::detail
