// Finds the capture groups inside positive look-arounds, once a match and its other groups are
// known.
//
// To the NFA, a look-around is only a condition on an edge. So Pike's VM reads the match again, and
// notes where its path passes look-arounds that have groups. At each such place the operand is
// searched for, and its groups are resolved like those of any match. A group keeps what it captured
// last, so the places are taken from the last to the first, and only while they can add a group.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <vector>

#include "exec/adaptive_engine.hpp"
#include "exec/capture_resolver.hpp"
#include "exec/input.hpp"
#include "exec/pike_vm.hpp"
#include "exec/program.hpp"

namespace kleene::detail {

class LookAroundResolver {
 public:
  /// The program must outlive this object.
  explicit LookAroundResolver(const Program& program) : program_(&program) {}

  /// `slots`, which a CaptureResolver has found for the match, with the groups of the look-arounds
  /// filled in. Valid until the next call.
  std::span<const std::size_t> complete(Input& input, Span match,
                                        std::span<const std::size_t> slots);

 private:
  /// A position at which a path has passed a look-around.
  struct Place {
    const Program::LookAround* look_around;
    Input* input;  // of the look-around's operand
    std::size_t position;
  };

  /// What resolves the groups of one look-around.
  struct Operand {
    Operand(const Program::LookAround& look_around, std::size_t slot_count);

    AdaptiveEngine extent;
    CaptureResolver groups;
  };

  void add_places(const Program& program, Input& input, Span match);
  void resolve(const Place& place);

  const Program* program_;
  std::map<const Program*, PikeVm> tracers_;
  std::map<const Program*, Operand> operands_;
  LookAroundTrail trail_;
  std::vector<Place> places_;  // the latest is last
  std::vector<std::size_t> slots_;
};

}  // namespace kleene::detail
