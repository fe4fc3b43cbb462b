#include "grep/input/packed_member.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "grep/input/codec.hpp"

namespace kleene::grep {
namespace {

using namespace std::string_view_literals;
using MemberExtent = PackedMember::Extent;

constexpr std::string_view gzip_header = "\x1F\x8B\x08\0\0\0\0\0\0\xFF"sv;

// A little-endian number in one of a zip's records.
struct ZipField {
  std::size_t offset;
  std::size_t size;

  [[nodiscard]] std::uint64_t in(std::string_view record) const {
    return little_endian(record.substr(offset), size);
  }
};

// The local file header.
constexpr std::string_view header_signature = "PK\3\4";
constexpr ZipField flags_field{6, 2};
constexpr ZipField method_field{8, 2};
constexpr ZipField checksum_field{14, 4};
constexpr ZipField packed_size_field{18, 4};
constexpr ZipField size_field{22, 4};
constexpr ZipField name_size_field{26, 2};
constexpr ZipField extra_size_field{28, 2};
constexpr std::size_t fixed_header_size = 30;
constexpr std::uint64_t descriptor_flag = 0b1000;
constexpr std::uint64_t deflate_method = 8;
constexpr std::uint64_t bzip2_method = 12;

// A data descriptor is a signature, the checksum, the packed size and the size. The sizes have 4
// bytes each, or 8 with Zip64. Old writers leave the signature out.
constexpr std::size_t bare_descriptor_size = 12;
constexpr std::size_t usual_descriptor_size = 16;
constexpr std::size_t max_descriptor_size = 24;

// Like gzip, it keeps the low 32 bits of the size.
std::string gzip_trailer(std::uint64_t checksum, std::uint64_t size) {
  std::string trailer;
  for (std::uint64_t bits = checksum | size << 32U; trailer.size() < sizeof bits; bits >>= 8U)
    trailer += static_cast<char>(bits);
  return trailer;
}

// The local file header that the bytes end with, or an empty one.
std::string_view header_at_end(std::string_view bytes) {
  if (bytes.size() < fixed_header_size) return {};
  const std::size_t start = bytes.rfind(header_signature, bytes.size() - fixed_header_size);
  if (start == std::string_view::npos) return {};
  const std::string_view header = bytes.substr(start);
  const std::uint64_t size =
      fixed_header_size + name_size_field.in(header) + extra_size_field.in(header);
  return header.size() == size ? header : std::string_view();
}

std::optional<PackedMember::Packing> packing_in_header(std::string_view header) {
  using enum PackedMember::Packing;
  if (method_field.in(header) == deflate_method) return deflate;
  if (method_field.in(header) == bzip2_method) return bzip2;
  return std::nullopt;
}

// Nothing if the header refers to a Zip64 extra field, and lacks one with both sizes.
std::optional<MemberExtent> extent_in_header(std::string_view header) {
  constexpr std::uint64_t see_zip64 = 0xFFFFFFFF;
  const std::uint64_t checksum = checksum_field.in(header);
  if (packed_size_field.in(header) != see_zip64 && size_field.in(header) != see_zip64)
    return {{packed_size_field.in(header), gzip_trailer(checksum, size_field.in(header))}};

  // Each extra field starts with its kind and its length.
  std::string_view extra = header.substr(fixed_header_size + name_size_field.in(header));
  while (extra.size() >= 20) {
    if (extra.starts_with("\1\0\x10\0"sv))
      return {{ZipField{12, 8}.in(extra), gzip_trailer(checksum, ZipField{4, 8}.in(extra))}};
    extra.remove_prefix(std::min<std::size_t>(4 + ZipField{2, 2}.in(extra), extra.size()));
  }
  return std::nullopt;
}

// What the bytes say, if they start with the data descriptor of a member of this packed size.
std::optional<MemberExtent> extent_in_descriptor(std::string_view bytes,
                                                 std::uint64_t packed_size) {
  if (bytes.size() < max_descriptor_size) return std::nullopt;
  const bool has_signature = bytes.starts_with("PK\7\10");
  if (has_signature) {
    bytes.remove_prefix(4);
  } else if (const std::string_view next = bytes.substr(bare_descriptor_size);
             !next.starts_with(header_signature) && !next.starts_with("PK\1\2")) {
    return std::nullopt;
  }
  if (ZipField{4, 4}.in(bytes) != static_cast<std::uint32_t>(packed_size)) return std::nullopt;
  // Two short sizes look like one long size only if the member is empty, and then its sum is 0.
  const std::uint64_t checksum = ZipField{0, 4}.in(bytes);
  if (has_signature && checksum != 0 && ZipField{4, 8}.in(bytes) == packed_size)
    return {{packed_size, gzip_trailer(checksum, ZipField{12, 8}.in(bytes)), max_descriptor_size}};
  return {{packed_size, gzip_trailer(checksum, ZipField{8, 4}.in(bytes)),
           has_signature ? usual_descriptor_size : bare_descriptor_size}};
}

// Looks for the descriptor in bytes that follow the first `passed` of a member. A signature stands
// at its start, or right after it.
std::optional<MemberExtent> find_descriptor(std::string_view bytes, std::uint64_t passed) {
  for (std::size_t at = bytes.find("PK"); at != std::string_view::npos;
       at = bytes.find("PK", at + 1)) {
    for (const std::size_t start : {at - std::min(at, bare_descriptor_size), at}) {
      if (auto extent = extent_in_descriptor(bytes.substr(start), passed + start)) return extent;
    }
  }
  return std::nullopt;
}

}  // namespace

std::unique_ptr<PackedMember> PackedMember::take_over(BundleFeed& feed, std::uint64_t position,
                                                      bool is_encrypted) {
  const std::uint64_t ahead = feed.position() - position;
  if (ahead > feed.recent().size()) return nullptr;
  const std::string_view header =
      header_at_end(feed.recent().substr(0, feed.recent().size() - ahead));
  if (header.empty()) return nullptr;
  const std::optional<Packing> packing =
      is_encrypted ? Packing::encryption : packing_in_header(header);
  if (!packing) return nullptr;

  std::optional<Extent> extent;
  if (const std::uint64_t flags = flags_field.in(header); (flags & descriptor_flag) == 0) {
    extent = extent_in_header(header);
    if (!extent || extent->packed_size == 0) return nullptr;
  }
  if (!feed.rewind(position)) return nullptr;
  return std::make_unique<PackedMember>(feed, *packing, std::move(extent));
}

PackedMember::PackedMember(BundleFeed& feed, Packing packing, std::optional<Extent> extent)
    : feed_(&feed),
      packing_(packing),
      start_(feed.position()),
      extent_(std::move(extent)),
      owes_trailer_(packing == Packing::deflate),
      unread_(packing == Packing::deflate ? gzip_header : "") {}

// bzip2 data is a whole stream, with checksums of its own.
CompressionFormat PackedMember::compression() const {
  assert(packing_ != Packing::encryption);
  return {"zip", packing_ == Packing::deflate ? gzip_codec : bzip2_codec};
}

// Empty at the end of the packed data, or of the feed.
std::string_view PackedMember::next_data() {
  const std::uint64_t passed = feed_->position() - start_;
  if (!extent_) {
    const std::string_view ahead = feed_->peek(max_descriptor_size);
    if (ahead.size() < max_descriptor_size) return feed_->next();
    extent_ = find_descriptor(ahead, passed);
    if (!extent_) return feed_->next(ahead.size() - max_descriptor_size + 1);  // one may start next
  }
  return passed < extent_->packed_size ? feed_->next(extent_->packed_size - passed) : "";
}

std::optional<std::size_t> PackedMember::read(std::span<char> into) {
  if (unread_.empty()) unread_ = next_data();
  if (unread_.empty() && feed_->has_run_out()) {
    if (feed_->error()) throw InputError(*feed_->error());
  } else if (unread_.empty() && extent_ && std::exchange(owes_trailer_, false)) {
    unread_ = extent_->gzip_trailer;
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
