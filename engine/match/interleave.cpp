#include "match/interleave.hpp"

#include <algorithm>
#include <array>

namespace kleene::detail {

void Interleaver::find(Runner& runner, Subject& subject, Span lines,
                       std::vector<std::size_t>& hits) {
  std::array<std::size_t, stream_count> begins{};
  for (std::size_t i = 0, begin = lines.begin; i < stream_count; ++i) {
    const std::size_t share = lines.begin + (i + 1) * lines.size() / stream_count;
    begins[i] = begin;
    if (share > begin) begin = subject.next_line(share - 1);
    streams_[i].rest = {begins[i], begin};
    streams_[i].hits.clear();
  }
  if (DfaWalker* walker = runner.dfa()) step_together(*walker, subject);

  // Each stream finishes alone, from the start of the line that it is in.
  for (std::size_t i = 0; i < stream_count; ++i) {
    const Stream& stream = streams_[i];
    hits.insert(hits.end(), stream.hits.begin(), stream.hits.end());
    const std::size_t end = stream.rest.end;
    if (stream.rest.empty()) continue;
    const std::size_t last = (end == subject.text().size() ? subject.positions() : end) - 1;
    for (std::size_t from = subject.line_start(stream.rest.begin, begins[i]); from < end;) {
      const Outcome outcome = runner.run(subject, {from, last});
      if (!outcome.matched()) break;
      hits.push_back(outcome.match);
      from = subject.next_line(outcome.match);
    }
  }
}

// Goes on until a stream is at its last byte, or the cache is full: clearing it would take the
// states from under all the other streams.
void Interleaver::step_together(DfaWalker& walker, Subject& subject) {
  const DfaTable& table = walker.table();
  std::size_t unread = 0;
  for (Stream& stream : streams_) {
    stream.state = table.start_after(subject.symbol_before(stream.rest.begin));
    unread += stream.rest.size();
  }
  for (bool going = true; going && step_to_next_tag(table, subject.text().data());) {
    for (Stream& stream : streams_) {
      if (stream.state < match_tag) continue;
      const std::size_t position = stream.rest.begin - 1;
      if (stream.state >= question_tag) {
        stream.state = walker.resolve_in_place(stream.state, subject, position);
      }
      if (stream.state >= question_tag) {
        stream.rest.begin = position;
        going = false;
      } else if (stream.state >= match_tag) {
        if ((stream.state & match_tag) != 0) stream.hits.push_back(position);
        stream.rest.begin = subject.next_line(position);
        stream.state = table.start_after(end_of_text);
      }
    }
  }
  for (const Stream& stream : streams_) unread -= stream.rest.size();
  walker.count_read(unread);
}

// Tells whether some stream has reached a tagged entry, rather than its last byte.
bool Interleaver::step_to_next_tag(const DfaTable& table, const char* text) {
  std::size_t most = nowhere;
  for (const Stream& stream : streams_) most = std::min(most, stream.rest.size());
  if (most-- <= 1) return false;

  const Entry* cells = table.cells();
  const std::uint8_t* letters = table.byte_letters();
  std::array<const char*, stream_count> bytes{};
  std::array<Entry, stream_count> states{};
#pragma GCC unroll 12
  for (std::size_t i = 0; i < stream_count; ++i) {
    bytes[i] = text + streams_[i].rest.begin;
    states[i] = streams_[i].state;
  }
  std::size_t steps = 0;
  Entry tags = 0;
  for (; tags < match_tag && steps < most; ++steps) {
    tags = 0;
#pragma GCC unroll 12
    for (std::size_t i = 0; i < stream_count; ++i) {
      states[i] = cells[states[i] + letters[static_cast<std::uint8_t>(bytes[i][steps])]];
      tags |= states[i];
    }
  }
#pragma GCC unroll 12
  for (std::size_t i = 0; i < stream_count; ++i) {
    streams_[i].rest.begin += steps;
    streams_[i].state = states[i];
  }
  return tags >= match_tag;
}

}  // namespace kleene::detail
