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
  recent_.erase(0, recent_.size() - std::min(recent_.size(), remembered_));
  return chunk;
}

bool BundleFeed::rewind(std::uint64_t position) {
  assert(position <= position_);
  const std::uint64_t count = position_ - position;
  if (count > std::min(chunk_size_, recent_.size())) return false;
  chunk_size_ -= count;
  position_ = position;
  recent_.resize(recent_.size() - count);
  return true;
}

}  // namespace kleene::grep
