#include "grep/input/packed_member.hpp"

#include <cassert>
#include <utility>

#include "grep/input/codec.hpp"

namespace kleene::grep {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view gzip_header = "\x1F\x8B\x08\0\0\0\0\0\0\xFF"sv;

// The checksum, and the low 32 bits of the size.
std::string gzip_trailer(const ZipExtent& extent) {
  std::string trailer;
  for (std::uint64_t bits = extent.checksum | extent.size << 32U; trailer.size() < sizeof bits;
       bits >>= 8U)
    trailer += static_cast<char>(bits);
  return trailer;
}

// In a zip, lzma data starts with a version, the length of the settings, and the settings. An lzma
// stream starts with the settings and the size, which may be left open.
std::string take_lzma_header(BundleFeed& feed) {
  constexpr std::size_t settings_at = 4;
  constexpr std::size_t data_at = 9;
  if (feed.peek(data_at).size() < data_at) return "";
  return std::string(feed.next(data_at).substr(settings_at)).append(sizeof(std::uint64_t), '\xFF');
}

// Where it can, libarchive reads lzma, because it also checks the sum.
std::optional<PackedMember::Packing> packing_of(const ZipHeader& header) {
  using enum PackedMember::Packing;
  if (header.method() == ZipHeader::Method::deflate) return deflate;
  if (header.method() == ZipHeader::Method::bzip2) return bzip2;
  if (header.method() == ZipHeader::Method::lzma && header.has_descriptor()) return lzma;
  return std::nullopt;
}

}  // namespace

std::unique_ptr<PackedMember> PackedMember::take_over(BundleFeed& feed, std::uint64_t position,
                                                      const ZipHeader& header, bool is_encrypted) {
  const std::optional<Packing> packing = is_encrypted ? Packing::encryption : packing_of(header);
  if (!packing) return nullptr;
  std::optional<ZipExtent> extent;
  if (!header.has_descriptor()) {
    extent = header.extent();
    if (!extent || extent->packed_size == 0) return nullptr;
  }
  if (position < feed.chunk_start()) return nullptr;
  feed.rewind(position);
  return std::make_unique<PackedMember>(feed, *packing, extent);
}

PackedMember::PackedMember(BundleFeed& feed, Packing packing, std::optional<ZipExtent> extent)
    : feed_(&feed),
      packing_(packing),
      start_(feed.position()),
      extent_(extent),
      owes_trailer_(packing == Packing::deflate) {
  if (packing == Packing::deflate) unread_ = gzip_header;
  if (packing == Packing::lzma) unread_ = framing_ = take_lzma_header(feed);
}

// bzip2 data is a whole stream, with checksums of its own.
CompressionFormat PackedMember::compression() const {
  assert(packing_ != Packing::encryption);
  if (packing_ == Packing::lzma) return {"zip", lzma_codec};
  return {"zip", packing_ == Packing::deflate ? gzip_codec : bzip2_codec};
}

// Empty at the end of the packed data, or of the feed.
std::string_view PackedMember::next_data() {
  const std::uint64_t passed = feed_->position() - start_;
  if (!extent_) {
    const std::string_view ahead = feed_->peek(max_zip_descriptor_size);
    if (ahead.size() < max_zip_descriptor_size) return feed_->next();
    extent_ = find_zip_descriptor(ahead, passed);
    // One may start in the last few bytes.
    if (!extent_) return feed_->next(ahead.size() - max_zip_descriptor_size + 1);
  }
  return passed < extent_->packed_size ? feed_->next(extent_->packed_size - passed) : "";
}

std::optional<std::size_t> PackedMember::read(std::span<char> into) {
  if (unread_.empty()) unread_ = next_data();
  if (unread_.empty() && feed_->has_run_out()) {
    if (feed_->error()) throw InputError(*feed_->error());
  } else if (unread_.empty() && extent_ && std::exchange(owes_trailer_, false)) {
    unread_ = framing_ = gzip_trailer(*extent_);
  }
  const std::size_t count = unread_.copy(into.data(), into.size());
  unread_.remove_prefix(count);
  return count;
}

void PackedMember::skip_rest() {
  while (!next_data().empty()) {
  }
  // The whole descriptor has been seen, so it comes in one chunk.
  if (extent_ && extent_->descriptor_size > 0) feed_->next(extent_->descriptor_size);
}

}  // namespace kleene::grep
