// Finds where the first match ends in a text that arrives in chunks. A DFA needs no earlier text,
// so between chunks it is enough to keep the lazy DFA's state, and the few bytes around the current
// position that an assertion may look at.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "automata/search_step.hpp"
#include "exec/dfa_runner.hpp"
#include "exec/input.hpp"
#include "exec/program.hpp"

namespace kleene::detail {

class StreamSearch {
 public:
  /// The tree must have no look-around.
  StreamSearch(const Ast& ast, const Settings& settings);

  void feed(std::string_view chunk);
  void finish();
  void reset();
  [[nodiscard]] std::optional<std::uint64_t> match_end() const { return match_end_; }

 private:
  void read_up_to(std::size_t end);
  [[nodiscard]] std::size_t incomplete_tail() const;
  bool matches_whatever_follows();

  Program program_;
  Input input_;
  DfaRunner runner_;
  SearchStep step_;  // for trying steps without adding states to the cache
  SearchSubset next_;

  std::string buffer_;
  std::uint64_t buffer_offset_ = 0;  // of the buffer's first byte in the whole text
  DfaRunner::Progress at_{};
  bool is_done_ = false;
  std::optional<std::uint64_t> match_end_;
};

}  // namespace kleene::detail
