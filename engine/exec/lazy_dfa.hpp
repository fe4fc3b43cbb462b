// The lazy DFA, as in RE2: the subset construction, carried out only for the transitions that the
// text uses. A complete DFA can be exponentially large, but a text of n bytes visits only about n
// states, and mostly the same few. The states are kept in a cache with a memory budget. When the
// cache is full, it is cleared and fills again.
#pragma once

#include <cstddef>

#include "automata/search_step.hpp"
#include "automata/subset_index.hpp"
#include "exec/dfa_table.hpp"

namespace kleene::detail {

class LazyDfa {
 public:
  /// `budget` is the cache's size in bytes. The NFA must outlive this object.
  LazyDfa(const Nfa& nfa, SearchConfig config, TextFormat format, std::size_t budget);

  [[nodiscard]] const DfaTable& table() const { return table_; }
  [[nodiscard]] StateId size() const { return subsets_.size(); }
  [[nodiscard]] std::size_t bytes() const { return table_.bytes() + subsets_.bytes(); }
  [[nodiscard]] bool is_full() const { return bytes() > budget_; }
  /// How often the cache was cleared. Clearing invalidates every TaggedState from before.
  [[nodiscard]] std::size_t clears() const { return clears_; }

  /// Builds an unknown transition, and returns its target. If the cache is full, it is cleared
  /// first.
  TaggedState build(TaggedState unknown);

  /// The set of NFA states that a DFA state stands for, valid until the next call or `build`.
  const SearchSubset& subset_of(TaggedState tagged);

 private:
  void add_starts();
  StateId intern(const SearchSubset& subset);

  SearchStep step_;
  TextFormat format_;
  std::size_t budget_;
  SubsetIndex subsets_;
  DfaTable table_;
  std::size_t clears_ = 0;
  SearchSubset from_;
  SearchSubset to_;
};

}  // namespace kleene::detail
