// Steps several streams of lines through one DFA in a single loop; see interleaved_dfa.hpp.
#include "exec/interleaved_dfa.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <span>
#include <utility>

namespace kleene::detail {

namespace {

// A shorter stream takes less time to finish alone than to split.
constexpr std::size_t min_split_bytes = 768;

}  // namespace

InterleavedDfa::Stream& InterleavedDfa::open(Span lines) {
  assert(opened_ < streams_.size());
  Stream& stream = streams_[opened_++];
  stream.begin = lines.begin;
  stream.rest = lines;
  stream.hits.clear();
  return stream;
}

void InterleavedDfa::find(AdaptiveEngine& engine, Input& input, Span lines,
                          std::vector<std::size_t>& hits) {
  assert(input.format().lines && lines.begin <= lines.end && lines.end <= input.text().size());
  opened_ = 0;
  for (std::size_t i = 0, begin = lines.begin; i < stream_count; ++i) {
    const std::size_t share_end = lines.begin + (i + 1) * lines.size() / stream_count;
    running_[i] = &open({begin, share_end > begin ? input.next_line(share_end - 1) : begin});
    begin = running_[i]->rest.end;
  }
  if (DfaRunner* runner = engine.dfa()) step_together(*runner, input);

  // Each stream finishes alone, from the start of the line that it is in.
  const std::span opened = std::span(streams_).first(opened_);
  std::ranges::sort(opened, {}, &Stream::begin);
  for (const Stream& stream : opened) {
    hits.insert(hits.end(), stream.hits.begin(), stream.hits.end());
    const std::size_t end = stream.rest.end;
    if (stream.rest.empty()) continue;
    const std::size_t last = (end == input.text().size() ? input.positions() : end) - 1;
    for (std::size_t from = input.line_around(stream.rest.begin, stream.begin).begin();
         from < end;) {
      const SearchResult result = engine.run(input, {from, last});
      if (!result.matched()) break;
      hits.push_back(result.match);
      from = input.next_line(result.match);
    }
  }
}

// Steps all streams until one is at its end and cannot be replaced, or the lazy DFA's cache is
// full.
void InterleavedDfa::step_together(DfaRunner& runner, Input& input) {
  const DfaTable& table = runner.table();
  columns_.front() = nullptr;  // the table may be another than last time
  for (Stream* stream : running_)
    stream->state = table.start_after(input.symbol_before(stream->begin));
  for (bool going = true; going;) {
    going = step_to_next_tag(table, input.text().data()) ? handle_tags(runner, input)
                                                         : rebalance(table, input);
  }
  for (const Stream& stream : std::span(streams_).first(opened_))
    runner.count_read(stream.rest.begin - stream.begin);
}

// Records the matches of the streams that are in a tagged state, and moves those streams on to
// their next line. Returns false if the lazy DFA's cache is full, because clearing the cache would
// invalidate the states of the other streams.
bool InterleavedDfa::handle_tags(DfaRunner& runner, Input& input) {
  bool has_room = true;
  for (Stream* stream : running_) {
    if (stream->state < match_tag) continue;
    const std::size_t position = stream->rest.begin - 1;
    if (stream->state >= assertion_tag)
      stream->state = runner.resolve_in_place(stream->state, input, position);
    if (stream->state >= assertion_tag) {
      stream->rest.begin = position;
      has_room = false;
    } else if (stream->state >= match_tag) {
      if ((stream->state & match_tag) != 0) stream->hits.push_back(position);
      stream->rest.begin = input.next_line(position);
      stream->state = runner.table().start_after(end_of_text);
    }
  }
  return has_room;
}

// Streams skip the rest of each matching line, so some finish long before others. This replaces the
// finished stream by the second half of the longest one, or returns false if that does not pay.
bool InterleavedDfa::rebalance(const DfaTable& table, const Input& input) {
  const auto [done, longest] = std::ranges::minmax_element(
      running_, {}, [](const Stream* stream) { return stream->rest.size(); });
  Span& rest = (*longest)->rest;
  if (rest.size() < min_split_bytes || opened_ == streams_.size()) return false;
  const std::size_t cut = input.next_line(rest.begin + rest.size() / 2);
  if (cut == rest.end) return false;
  *done = &open({cut, std::exchange(rest.end, cut)});
  (*done)->state = table.start_after(end_of_text);
  return true;
}

// The hot loop. Returns true if a stream has reached a tagged state, and false if one has come to
// its last byte.
bool InterleavedDfa::step_to_next_tag(const DfaTable& table, const char* text) {
  std::size_t max_steps = nowhere;
  for (const Stream* stream : running_) max_steps = std::min(max_steps, stream->rest.size());
  if (max_steps-- <= 1) return false;

  // A lazy DFA's table moves as it grows.
  if (columns_.front() != table.transitions() + table.letter_of(0)) {
    for (Symbol byte = 0; byte <= last_byte; ++byte)
      columns_[byte] = table.transitions() + table.letter_of(byte);
  }
  std::array<const char*, stream_count> bytes{};
  std::array<TaggedState, stream_count> states{};
#pragma GCC unroll 12
  for (std::size_t i = 0; i < stream_count; ++i) {
    bytes[i] = text + running_[i]->rest.begin;
    states[i] = running_[i]->state;
  }
  std::size_t steps = 0;
  TaggedState tags = 0;
  for (; tags < match_tag && steps < max_steps; ++steps) {
    tags = 0;
#pragma GCC unroll 12
    for (std::size_t i = 0; i < stream_count; ++i) {
      states[i] = columns_[static_cast<std::uint8_t>(bytes[i][steps])][states[i]];
      tags |= states[i];
    }
  }
#pragma GCC unroll 12
  for (std::size_t i = 0; i < stream_count; ++i) {
    running_[i]->rest.begin += steps;
    running_[i]->state = states[i];
  }
  return tags >= match_tag;
}

}  // namespace kleene::detail
