#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "exec/adaptive_engine.hpp"
#include "exec/capture_resolver.hpp"
#include "exec/interleaved_dfa.hpp"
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
  std::span<const std::size_t> slots(Span match) override;
  [[nodiscard]] std::size_t clean_ascii_end() const override;
  [[nodiscard]] std::string_view engine_name() const override;

 private:
  // The same goal from a known start and from any, and the scout that tells which to use.
  struct SearchCache {
    SearchCache(const AutomatonStrategy& strategy, MatchKind match_kind,
                Nanoseconds unfiltered_cost);

    AdaptivePrefilter prefilter;
    AdaptiveEngine anchored;
    AdaptiveEngine unanchored;
    const FixedSequenceVerifier* verifier =
        nullptr;  // tried before `anchored`, or if complete instead of it
  };

  SearchCache& ensure_cache(std::unique_ptr<SearchCache>& cache, MatchKind match_kind);
  SearchRegion next_region(SearchCache& cache, std::size_t from);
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
  std::unique_ptr<SearchCache> locate_cache_;
  std::unique_ptr<SearchCache> find_cache_;
  const AdaptiveEngine* last_engine_ = nullptr;
  AdaptiveEngine backward_;
  AdaptiveEngine full_match_;
  std::unique_ptr<CaptureResolver> captures_;

  std::vector<Line> lines_;
  std::vector<Match> matches_;

  // Matching lines that the interleaved streams have found ahead.
  InterleavedDfa interleaved_;
  std::vector<std::size_t> hits_;
  std::size_t next_hit_ = 0;
  std::size_t hits_end_ = 0;

  // How far searches have read past their matches, and what takes over if that is too far.
  std::size_t overscan_ = 0;
  bool uses_pike_vm_ = false;
  std::unique_ptr<PikeVm> pike_vm_;
};

}  // namespace kleene::detail
