#include "exec/interleaved_dfa.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace kleene::detail {

namespace {

// Less is finished alone sooner than it is split.
constexpr std::size_t shortest_split = 768;

}  // namespace

Interleaver::Stream& Interleaver::open(Span lines) {
  Stream& stream = streams_[opened_++];
  stream.begin = lines.begin;
  stream.rest = lines;
  stream.hits.clear();
  return stream;
}

void Interleaver::find(Runner& runner, Subject& subject, Span lines,
                       std::vector<std::size_t>& hits) {
  opened_ = 0;
  for (std::size_t i = 0, begin = lines.begin; i < stream_count; ++i) {
    const std::size_t share = lines.begin + (i + 1) * lines.size() / stream_count;
    running_[i] = &open({begin, share > begin ? subject.next_line(share - 1) : begin});
    begin = running_[i]->rest.end;
  }
  if (DfaWalker* walker = runner.dfa()) step_together(*walker, subject);

  // Each stream finishes alone, from the start of the line that it is in.
  const std::span opened = std::span(streams_).first(opened_);
  std::ranges::sort(opened, {}, &Stream::begin);
  for (const Stream& stream : opened) {
    hits.insert(hits.end(), stream.hits.begin(), stream.hits.end());
    const std::size_t end = stream.rest.end;
    if (stream.rest.empty()) continue;
    const std::size_t last = (end == subject.text().size() ? subject.positions() : end) - 1;
    for (std::size_t from = subject.line_around(stream.rest.begin, stream.begin).begin();
         from < end;) {
      const Outcome outcome = runner.run(subject, {from, last});
      if (!outcome.matched()) break;
      hits.push_back(outcome.match);
      from = subject.next_line(outcome.match);
    }
  }
}

void Interleaver::step_together(DfaWalker& walker, Subject& subject) {
  const DfaTable& table = walker.table();
  columns_.front() = nullptr;
  for (Stream* stream : running_)
    stream->state = table.start_after(subject.symbol_before(stream->begin));
  for (bool going = true; going;) {
    going = step_to_next_tag(table, subject.text().data()) ? settle_tags(walker, subject)
                                                           : share_out(table, subject);
  }
  for (const Stream& stream : std::span(streams_).first(opened_))
    walker.count_read(stream.rest.begin - stream.begin);
}

// Fails if the cache is full: clearing it would take the states from under all the other streams.
bool Interleaver::settle_tags(DfaWalker& walker, Subject& subject) {
  bool has_room = true;
  for (Stream* stream : running_) {
    if (stream->state < match_tag) continue;
    const std::size_t position = stream->rest.begin - 1;
    if (stream->state >= question_tag)
      stream->state = walker.resolve_in_place(stream->state, subject, position);
    if (stream->state >= question_tag) {
      stream->rest.begin = position;
      has_room = false;
    } else if (stream->state >= match_tag) {
      if ((stream->state & match_tag) != 0) stream->hits.push_back(position);
      stream->rest.begin = subject.next_line(position);
      stream->state = walker.table().start_after(end_of_text);
    }
  }
  return has_room;
}

// Streams skip the rest of each matching line, so some are done long before others. One that is
// done gives its place to the second half of the longest.
bool Interleaver::share_out(const DfaTable& table, const Subject& subject) {
  const auto [done, longest] = std::ranges::minmax_element(
      running_, {}, [](const Stream* stream) { return stream->rest.size(); });
  Span& rest = (*longest)->rest;
  if (rest.size() < shortest_split || opened_ == streams_.size()) return false;
  const std::size_t cut = subject.next_line(rest.begin + rest.size() / 2);
  if (cut == rest.end) return false;
  *done = &open({cut, std::exchange(rest.end, cut)});
  (*done)->state = table.start_after(end_of_text);
  return true;
}

// Tells whether some stream has reached a tagged entry, rather than its last byte.
bool Interleaver::step_to_next_tag(const DfaTable& table, const char* text) {
  std::size_t most = nowhere;
  for (const Stream* stream : running_) most = std::min(most, stream->rest.size());
  if (most-- <= 1) return false;

  if (columns_.front() != table.cells() + table.letter_of(0)) {
    for (Symbol byte = 0; byte <= last_byte; ++byte)
      columns_[byte] = table.cells() + table.letter_of(byte);
  }
  std::array<const char*, stream_count> bytes{};
  std::array<Entry, stream_count> states{};
#pragma GCC unroll 12
  for (std::size_t i = 0; i < stream_count; ++i) {
    bytes[i] = text + running_[i]->rest.begin;
    states[i] = running_[i]->state;
  }
  std::size_t steps = 0;
  Entry tags = 0;
  for (; tags < match_tag && steps < most; ++steps) {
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
