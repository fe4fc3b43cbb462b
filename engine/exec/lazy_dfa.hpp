#pragma once

#include <cstddef>

#include "automata/search_step.hpp"
#include "automata/subset_index.hpp"
#include "exec/dfa_table.hpp"

namespace kleene::detail {

/// The subset construction, carried out only for the moves that a text asks for. When the states
/// outgrow the budget, all are forgotten and it starts again.
class LazyDfa {
 public:
  LazyDfa(const Nfa& nfa, SearchConfig config, TextFormat format, std::size_t budget);

  [[nodiscard]] const DfaTable& table() const { return table_; }
  [[nodiscard]] StateId size() const { return subsets_.size(); }
  [[nodiscard]] std::size_t bytes() const { return table_.bytes() + subsets_.bytes(); }
  [[nodiscard]] bool is_full() const { return bytes() > budget_; }
  /// How often the cache was cleared. Entries from before the last time mean nothing.
  [[nodiscard]] std::size_t clears() const { return clears_; }

  /// Builds the move that an unknown entry stands for. Clears the cache first if it is full.
  TaggedState build(TaggedState unknown);

  /// The set of NFA states behind an entry, until the next call.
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
