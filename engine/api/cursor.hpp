#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "kleene/match.hpp"
#include "plan/compiled.hpp"

namespace kleene::detail {

/// A position in a search of one text. Each `next` fills in an item and tells whether there was
/// one.
class Cursor {
 public:
  Cursor(const Compiled& compiled, const Plan& plan, std::string_view text, std::size_t from = 0)
      : compiled_(&compiled), searcher_(plan.search(text)), text_(text), from_(from) {}

  bool next(Match& match);
  bool next(Line& line);
  /// Without `groups`, only group 0 is filled in.
  bool next(Captures& captures, bool groups = true);

  [[nodiscard]] std::string_view engine() const { return searcher_->engine_name(); }

 private:
  std::optional<Span> next_span();

  const Compiled* compiled_;
  Pool<Searcher>::Lease searcher_;
  std::string_view text_;
  std::size_t from_;
  std::size_t last_end_ = nowhere;
};

}  // namespace kleene::detail
