#include "grep/input/bundle_feed.hpp"

#include <algorithm>
#include <cassert>

namespace kleene::grep {
namespace {

// What is read at once, and the block that it is copied to, stay in the second-level cache.
constexpr std::size_t feed_read_size = std::size_t{128} << 10U;
// A zip's header and the rest of its chunk fit into what is remembered.
constexpr std::uint64_t max_chunk_size = std::uint64_t{32} << 10U;

}  // namespace

std::string_view BundleFeed::peek(std::size_t enough) {
  assert(enough <= max_chunk_size);
  bytes_.consume(std::exchange(chunk_size_, 0));
  while (bytes_.bytes().size() < enough && !bytes_.ended()) {
    if (!bytes_.fill(feed_read_size)) wait_();
  }
  return bytes_.bytes().substr(0, max_chunk_size);
}

std::string_view BundleFeed::next(std::uint64_t max_size) {
  assert(max_size > 0);
  const std::string_view chunk = peek(1).substr(0, std::min(max_size, max_chunk_size));
  chunk_size_ = chunk.size();
  position_ += chunk.size();
  has_run_out_ = chunk.empty();

  recent_ += chunk.substr(chunk.size() - std::min(chunk.size(), remembered_));
  if (recent_.size() > 2 * remembered_) recent_.erase(0, recent_.size() - remembered_);
  return chunk;
}

void BundleFeed::rewind(std::uint64_t position) {
  assert(chunk_start() <= position && position <= position_);
  const std::uint64_t count = position_ - position;
  assert(count <= recent_.size());
  chunk_size_ -= count;
  position_ = position;
  recent_.resize(recent_.size() - count);
}

bool BundleFeed::skip_to(std::string_view signature) {
  while (true) {
    const std::string_view ahead = peek(signature.size());
    if (ahead.size() < signature.size()) return false;
    if (ahead.starts_with(signature)) return true;
    next(std::min(ahead.find(signature), ahead.size() - signature.size() + 1));
  }
}

std::string_view BundleFeed::recent() const {
  return std::string_view(recent_).substr(recent_.size() - std::min(recent_.size(), remembered_));
}

}  // namespace kleene::grep
