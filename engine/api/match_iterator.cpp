// Iteration over matches (see match_iterator.hpp), and the public Results and Captures on top of
// it.
#include "api/match_iterator.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>

#include "automata/thompson.hpp"
#include "unicode/utf8.hpp"

namespace kleene {
namespace detail {
namespace {

// The span as it is reported: it starts where `\K` was passed, if it was.
Span after_keep(Span span, std::span<const std::size_t> slots) {
  return {slots[keep_slot] == nowhere ? span.begin : slots[keep_slot], span.end};
}

}  // namespace

// After an empty match the search goes on one byte later. An empty match is skipped if it lies
// inside a character or at the end of the match before.
inline std::optional<Span> MatchIterator::next_span() {
  while (from_ <= text_.size()) {
    const std::optional<Span> span = searcher_->find(from_);
    if (!span) break;
    from_ = span->end;
    if (span->empty()) {
      ++from_;
      const bool in_character =
          compiled_->options().encoding == Encoding::utf8 && splits_character(text_, span->end);
      if (in_character || span->end == last_end_) continue;
    }
    last_end_ = span->end;
    return span;
  }
  from_ = nowhere;
  return std::nullopt;
}

bool MatchIterator::next(Match& match) {
  const std::optional<Span> span = next_span();
  if (!span) return false;
  match = {text_,
           compiled_->has_keep() ? after_keep(*span, searcher_->slots(*span, false)) : *span};
  return true;
}

bool MatchIterator::next(Line& line) {
  const bool has_more = line_end_ < text_.size() && from_ <= text_.size();
  const std::size_t hit = has_more ? searcher_->locate(from_) : nowhere;
  if (hit == nowhere) {
    from_ = nowhere;
    return false;
  }
  line = input_->line_around(hit, line_end_);
  from_ = line_end_ = line.next();
  return true;
}

void MatchIterator::next_batch(std::span<const Match>& matches) {
  if (compiled_->has_keep() || from_ > text_.size()) return;
  matches = searcher_->next_match_batch(from_);
  if (!matches.empty()) last_end_ = matches.back().end();
}

void MatchIterator::next_batch(std::span<const Line>& lines) {
  if (from_ >= text_.size()) return;
  lines = searcher_->next_line_batch(from_, line_end_);
  if (!lines.empty()) line_end_ = lines.back().next();
}

bool MatchIterator::next(Captures& captures, bool groups) {
  const std::optional<Span> span = next_span();
  if (!span) return false;
  captures.text_ = text_;
  captures.spans_.resize(groups ? compiled_->group_names().size() : 1);
  captures.spans_[0] = *span;
  if (captures.size() == 1 && !compiled_->has_keep()) return true;

  if (!captures.names_) captures.names_ = searcher_->thread_group_names(compiled_->group_names());
  const std::span<const std::size_t> slots = searcher_->slots(*span, groups);
  assert(slots.size() >= 2 * captures.size());
  captures.spans_[0] = after_keep(*span, slots);
  for (std::size_t group = 1; group < captures.size(); ++group) {
    captures.spans_[group] = {slots[2 * group], slots[2 * group + 1]};
  }
  return true;
}

}  // namespace detail

std::optional<Match> Captures::group(std::string_view name) const {
  // Patterns of a list may share a name; at most one of them has matched.
  bool exists = false;
  for (std::size_t number = 1; number < size() && !name.empty(); ++number) {
    if ((*names_)[number] != name) continue;
    if (std::optional<Match> found = group(number)) return found;
    exists = true;
  }
  if (!exists) throw std::out_of_range("the pattern has no group named " + std::string(name));
  return std::nullopt;
}

template <class Item>
Results<Item>::Results(std::unique_ptr<detail::MatchIterator> source)
    : source_(std::move(source)) {}
template <class Item>
Results<Item>::Results(Results&& other) noexcept = default;
template <class Item>
Results<Item>& Results<Item>::operator=(Results&& other) noexcept = default;
template <class Item>
Results<Item>::~Results() = default;

template <class Item>
void Results<Item>::fetch() {
  if (has_item_) source_->next_batch(batch_);
  if (!batch_.empty()) return advance();
  has_item_ = source_->next(item_);
}

template <class Item>
std::string_view Results<Item>::engine() const {
  return source_->engine();
}

template <class Item>
TextSurvey Results<Item>::survey() const {
  return source_->survey();
}

template class Results<Match>;
template class Results<Line>;
template class Results<Captures>;

}  // namespace kleene
