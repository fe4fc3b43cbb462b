// Runs the lazy DFA over a text that arrives in chunks; see stream_search.hpp.
#include "exec/stream_search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <memory>

namespace kleene::detail {
namespace {

// A chunk is appended to the buffer in slices of this size, so the buffer stays small.
constexpr std::size_t slice_bytes = 8192;

// One symbol for each LookContext.
constexpr std::array<Symbol, look_context_count> every_context{end_of_text, '\n', '\r',
                                                               'a',         0x80, ' '};

}  // namespace

StreamSearch::StreamSearch(const Ast& ast, const Settings& settings)
    : program_({&ast, 1}, settings),
      input_(settings.format),
      runner_(std::make_unique<LazyDfa>(program_.nfa(), SearchConfig(), settings.format,
                                        settings.memory_budget)),
      step_(program_.nfa(), SearchConfig(), settings.format) {
  assert(program_.look_arounds().empty());
  reset();
}

void StreamSearch::reset() {
  buffer_.clear();
  buffer_offset_ = 0;
  at_ = {runner_.table().start_after(end_of_text), 0};
  is_done_ = false;
  match_end_.reset();
}

void StreamSearch::feed(std::string_view chunk) {
  do {
    if (is_done_) return;
    // Keep one character behind the position, for word assertions.
    const std::size_t discarded = at_.position - std::min(at_.position, max_utf8_length);
    buffer_.erase(0, discarded);
    buffer_offset_ += discarded;
    at_.position -= discarded;
    buffer_ += chunk.substr(0, slice_bytes);
    chunk.remove_prefix(std::min(chunk.size(), slice_bytes));
    read_up_to(std::max(at_.position, buffer_.size() - incomplete_tail()));
  } while (!chunk.empty());
  if (!is_done_ && at_.position < input_.positions() && matches_whatever_follows()) {
    match_end_ = buffer_offset_ + at_.position;
    is_done_ = true;
  }
}

void StreamSearch::finish() {
  if (!is_done_) read_up_to(buffer_.size());
  if (!is_done_ && at_.position < input_.positions()) {
    runner_.step(input_, at_, end_of_text, [&](std::size_t position, TaggedState) {
      match_end_ = buffer_offset_ + position;
    });
  }
  is_done_ = true;
}

void StreamSearch::read_up_to(std::size_t end) {
  input_.reset(buffer_);
  is_done_ = !runner_.walk<Direction::forward>(
      input_, at_, end,
      [&](std::size_t position, TaggedState) { match_end_ = buffer_offset_ + position; });
}

// The length of an unfinished character or CRLF at the end of the buffer. Those bytes are not read
// until the next chunk completes them.
std::size_t StreamSearch::incomplete_tail() const {
  if (input_.format().lines == LineEnding::crlf && buffer_.ends_with('\r')) return 1;
  if (input_.format().encoding != Encoding::utf8) return 0;
  for (std::size_t length = 1; length < max_utf8_length && length <= buffer_.size(); ++length) {
    const std::uint8_t byte = byte_at(buffer_, buffer_.size() - length);
    if (is_continuation(byte)) continue;
    return static_cast<std::size_t>(std::countl_one(byte)) > length ? length : 0;
  }
  return 0;
}

// A DFA shows a match one byte late. This tells whether a match ends here whatever that byte will
// be, so that it can be reported without waiting for the next chunk.
bool StreamSearch::matches_whatever_follows() {
  const SearchSubset& here = runner_.lazy()->subset_of(at_.state);
  return std::ranges::all_of(every_context, [&](Symbol symbol) {
    step_.step(here, runner_.table().letter_of(symbol), next_);
    return next_.label == accepting;
  });
}

}  // namespace kleene::detail
