// The interface between the public API and the ways of searching. A Strategy is the immutable part,
// which all threads share. A Searcher holds one thread's caches and its place in a text.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "exec/input.hpp"
#include "kleene/error.hpp"
#include "kleene/match.hpp"
#include "kleene/options.hpp"
#include "util/pool.hpp"

namespace kleene::detail {

/// One thread's search of one text after another. Within a text, `from` never decreases.
class Searcher {
 public:
  Searcher() = default;
  Searcher(const Searcher&) = delete;
  Searcher& operator=(const Searcher&) = delete;
  virtual ~Searcher() = default;

  virtual void reset(std::string_view text) = 0;
  [[nodiscard]] virtual const Input& input() const = 0;

  /// A position in some match, in the first line from `from` on that has a match; or `nowhere`.
  /// This is cheaper than `find`, as it stops at the first evidence of a match.
  virtual std::size_t locate(std::size_t from) = 0;
  /// The leftmost match from `from` on, before `\K` has moved its start.
  virtual std::optional<Span> find(std::size_t from) = 0;
  /// Where matches are dense, finding many at once is cheaper than one at a time. These two return
  /// the next lines or matches in that case, and otherwise none. They advance `from` past the text
  /// that they have searched. No line starts before `floor`, and no match is empty. The result is
  /// valid until the next call.
  virtual std::span<const Line> next_line_batch(std::size_t& /*from*/, std::size_t /*floor*/) {
    return {};
  }
  virtual std::span<const Match> next_match_batch(std::size_t& /*from*/) { return {}; }
  /// Whether a match runs from the start of the text to `end`.
  virtual bool matches_up_to(std::size_t end) = 0;
  /// The capture slots (see automata/thompson.hpp) of a match that `find` has just returned.
  /// Without `all_groups`, the groups inside look-arounds may be left out.
  virtual std::span<const std::size_t> slots(Span match, bool all_groups) = 0;

  /// The text before this position is known to be ASCII without a NUL.
  [[nodiscard]] virtual std::size_t clean_ascii_end() const = 0;
  /// The name of the engine that ran the last search.
  [[nodiscard]] virtual std::string_view engine_name() const = 0;

  /// This thread's copy of the pattern's group names, so that results can hold on to them without
  /// all threads writing to one reference count.
  const std::shared_ptr<const std::vector<std::string>>& thread_group_names(
      std::span<const std::string> names) {
    if (!names_) names_ = std::make_shared<std::vector<std::string>>(names.begin(), names.end());
    return names_;
  }

 private:
  std::shared_ptr<const std::vector<std::string>> names_;
};

/// How a pattern is searched for. It is immutable, and lends each thread a searcher of its own.
class Strategy {
 public:
  Strategy() = default;
  Strategy(const Strategy&) = delete;
  Strategy& operator=(const Strategy&) = delete;
  virtual ~Strategy() = default;

  [[nodiscard]] Pool<Searcher>::Lease search(std::string_view text) const {
    Pool<Searcher>::Lease searcher = pool_.lease([&] { return make_searcher(); });
    searcher->reset(text);
    return searcher;
  }

  /// Lines of `name: value`. They name the prefilter that would be chosen for the sample.
  [[nodiscard]] virtual std::string explain(std::string_view sample) const = 0;

 private:
  [[nodiscard]] virtual std::unique_ptr<Searcher> make_searcher() const = 0;

  Pool<Searcher> pool_;
};

}  // namespace kleene::detail
