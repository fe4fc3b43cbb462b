#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "exec/capture_resolver.hpp"
#include "exec/interleaved_dfa.hpp"
#include "exec/adaptive_engine.hpp"
#include "exec/pike_vm.hpp"
#include "meta/automaton_strategy.hpp"
#include "meta/adaptive_prefilter.hpp"
#include "meta/strategy.hpp"

namespace kleene::detail {

class AutomatonSearcher final : public Searcher {
 public:
  explicit AutomatonSearcher(const AutomatonPlan& plan);

  void reset(std::string_view text) override;
  [[nodiscard]] const Subject& subject() const override { return subject_; }
  std::size_t locate(std::size_t from) override;
  std::optional<Span> find(std::size_t from) override;
  std::span<const Line> lines_at_hand(std::size_t& from, std::size_t floor) override;
  std::span<const Match> matches_at_hand(std::size_t& from) override;
  bool matches_up_to(std::size_t end) override;
  std::span<const std::size_t> slots(Span match) override;
  [[nodiscard]] std::size_t plain_end() const override;
  [[nodiscard]] std::string_view engine_name() const override;

 private:
  // The same goal from a known start and from any, and the scout that tells which to use.
  struct Quest {
    Quest(const AutomatonPlan& plan, Goal goal, Nanoseconds bare_cost);

    Scout scout;
    Runner anchored;
    Runner unanchored;
    const Stencil* stencil = nullptr;  // tried before `anchored`, or if complete instead of it
  };

  Quest& begin(std::unique_ptr<Quest>& quest, Goal goal);
  Place next_place(Quest& quest, std::size_t from);
  Outcome look(Quest& quest, const Place& place);
  Outcome look_at(Quest& quest, std::size_t start);
  Outcome confirm_at(Quest& quest, std::size_t start);
  Outcome look_through(Quest& quest, Place place);
  bool interleave(const Place& place);
  [[nodiscard]] bool overscans(const Outcome& outcome) const;
  void note_overscan(const Outcome& outcome);
  std::optional<Span> find_carefully(std::size_t from);

  const AutomatonPlan* plan_;
  Subject subject_;
  bool by_lines_;
  std::unique_ptr<Quest> locating_;
  std::unique_ptr<Quest> finding_;
  const Runner* last_runner_ = nullptr;
  Runner backward_;
  Runner whole_;
  std::unique_ptr<CaptureFinder> captures_;

  std::vector<Line> lines_;
  std::vector<Match> matches_;

  // Matching lines that the interleaved streams have found ahead.
  Interleaver interleaver_;
  std::vector<std::size_t> hits_;
  std::size_t next_hit_ = 0;
  std::size_t hits_end_ = 0;

  // How far searches have read past their matches, and what takes over if that is too far.
  std::size_t overscan_ = 0;
  bool is_careful_ = false;
  std::unique_ptr<Simulation> careful_;
};

}  // namespace kleene::detail
