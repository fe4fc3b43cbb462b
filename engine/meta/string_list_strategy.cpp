// See string_list_strategy.hpp.
#include "meta/string_list_strategy.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <iterator>
#include <vector>

#include "meta/folded_text.hpp"
#include "prefilter/candidates.hpp"
#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

// Text is folded in windows. The first is small, as a search may end early. They grow to a size at
// which the copy still stays in the cache.
constexpr std::size_t min_window_bytes = 256;
constexpr std::size_t max_window_bytes = std::size_t{32} << 10U;

// Folding shrinks a text at most this much: the Kelvin sign has three bytes, and folds to one.
constexpr std::size_t max_shrink_factor = 3;

// `at` is a position in `haystack_`. `from`, `begin` and `end` are positions in the original text.
class ListSearcher final : public Searcher {
 public:
  ListSearcher(const StringList& list, TextFormat format, MatchKind order)
      : list_(&list),
        order_(order),
        input_(format),
        extent_(extent_assertions(list.options)),
        may_cross_lines_(format.lines &&
                         list.bytes.contains(TextFormat::terminator(*format.lines))),
        folded_(case_rule(list.options)) {
    candidates_.use(list.filter);
  }

  void reset(std::string_view text) override {
    input_.reset(text);
    window_ = {};
    window_size_ = min_window_bytes;
  }

  [[nodiscard]] const Input& input() const override { return input_; }

  std::size_t locate(std::size_t from) override {
    const std::optional<Span> match = find(from);
    return match ? match->end : nowhere;
  }

  std::optional<Span> find(std::size_t from) override {
    for (; from < input_.positions(); from = window_.end) {
      if (from >= window_.end) open_window(from);
      const std::size_t first = folds() ? folded_.to_folded(from - window_.begin) : from;
      for (std::size_t at = next_candidate(first); at <= haystack_.size();
           at = next_candidate(at + 1)) {
        const std::size_t begin = to_original(at);
        if (begin >= window_.end) break;
        if (begin < from) continue;
        const std::size_t end = best_end(at, begin, nowhere);
        if (end != nowhere) return Span{begin, end};
      }
    }
    return std::nullopt;
  }

  bool matches_up_to(std::size_t end) override {
    open_window(0);
    return best_end(0, 0, end) != nowhere;
  }

  std::span<const std::size_t> slots(Span match, bool /*all_groups*/) override {
    slots_ = {match.begin, nowhere};
    return slots_;
  }

  [[nodiscard]] std::size_t clean_ascii_end() const override {
    return folds() || window_.empty() ? 0 : candidates_.clean_ascii_end();
  }
  [[nodiscard]] std::string_view engine_name() const override { return "hashed strings"; }

 private:
  [[nodiscard]] bool folds() const { return list_->options.ignore_case; }

  std::size_t next_candidate(std::size_t at) {
    return list_->has_empty ? at : candidates_.next(at);
  }

  [[nodiscard]] std::size_t to_original(std::size_t at) const {
    return folds() ? window_.begin + folded_.to_original(at) : at;
  }

  // Starts the next window at `from`. `haystack_` runs on past the window, far enough to hold every
  // match that starts in it. Without folding, the window is the whole text.
  void open_window(std::size_t from) {
    haystack_ = input_.text();
    window_ = {0, input_.positions()};
    if (folds()) {
      const std::size_t overlap = max_shrink_factor * list_->set.longest() + max_utf8_length;
      window_ = {from, std::min(window_.end, from + std::max(window_size_, overlap))};
      window_size_ = std::min(2 * window_size_, max_window_bytes);
      folded_.assign(haystack_.substr(from, window_.size() + overlap));
      haystack_ = folded_.text();
    }
    candidates_.reset(haystack_);
  }

  // The end of the preferred match that starts at `at`, which is `begin` in the original text; or
  // `nowhere`. Unless `wanted` is `nowhere`, only a match that ends there counts.
  std::size_t best_end(std::size_t at, std::size_t begin, std::size_t wanted) {
    if (extent_ && !input_.holds(extent_->before, begin)) return nowhere;
    if (input_.splits_line_end(begin)) return nowhere;
    std::size_t best = nowhere;
    StringSet::Index best_index = 0;
    list_->set.for_each_prefix(
        haystack_.substr(at), [&](StringSet::Index index, std::size_t length) {
          const std::size_t end = to_original(at + length);
          if (wanted != nowhere && end != wanted) return;
          if (order_ == MatchKind::leftmost_first && best != nowhere && index > best_index) return;
          if (extent_ && !input_.holds(extent_->after, end)) return;
          if (may_cross_lines_ && crosses_lines({begin, end})) return;
          best = end;
          best_index = index;
        });
    return best;
  }

  [[nodiscard]] bool crosses_lines(Span span) const {
    return std::ranges::any_of(input_.text().substr(span.begin, span.size()),
                               [&](unsigned char byte) { return input_.format().ends_line(byte); });
  }

  const StringList* list_;
  MatchKind order_;
  Input input_;
  std::optional<ExtentAssertions> extent_;
  bool may_cross_lines_;
  FoldedText folded_;
  std::string_view haystack_;  // what is searched: the text, or a folded part of it
  Span window_;                // the positions of the text at which `haystack_` shows all matches
  std::size_t window_size_ = 0;
  Candidates candidates_;
  std::array<std::size_t, 2> slots_{};
};

}  // namespace

StringList::StringList(std::span<const std::string_view> strings, const Options& list_options)
    : options(list_options),
      set(strings),
      filter(strings, false),
      has_empty(std::ranges::any_of(strings, &std::string_view::empty)) {
  for (const std::string_view string : strings) {
    for (const char byte : string) bytes.insert(static_cast<std::uint8_t>(byte));
  }
}

std::shared_ptr<const StringList> StringList::of(std::span<const std::string_view> strings,
                                                 const Options& options) {
  std::size_t total = 0;
  for (const std::string_view string : strings) total += string.size() + 1;
  if (total > StringSet::max_bytes)
    throw Error(ErrorKind::limit, "the list of strings exceeds 1 GiB");
  if (!options.ignore_case) return std::make_shared<StringList>(strings, options);

  FoldedText folder(case_rule(options));
  std::string bytes;
  bytes.reserve(2 * total);  // no letter doubles in length, so the views stay valid
  std::vector<std::string_view> folded;
  folded.reserve(strings.size());
  for (const std::string_view string : strings) {
    folder.assign(string);
    assert(bytes.size() + folder.text().size() <= bytes.capacity());
    folded.emplace_back(bytes.data() + bytes.size(), folder.text().size());
    bytes += folder.text();
  }
  return std::make_shared<StringList>(folded, options);
}

std::unique_ptr<Searcher> StringListStrategy::make_searcher() const {
  return std::make_unique<ListSearcher>(*list_, format_, order_);
}

std::string StringListStrategy::explain(std::string_view /*sample*/) const {
  return "engine: hashed strings (" + std::to_string(list_->set.size()) + " in " +
         std::to_string(list_->set.bytes()) +
         " bytes; no automaton is built)\nfilter: " + list_->filter.describe() + "\n";
}

}  // namespace kleene::detail
