#include "grep/input/zip_records.hpp"

#include <algorithm>

#include "grep/input/codec.hpp"

namespace kleene::grep {
namespace {

// A little-endian number in a record.
struct ZipField {
  std::size_t offset;
  std::size_t size;

  [[nodiscard]] std::uint64_t in(std::string_view record) const {
    return little_endian(record.substr(offset), size);
  }
};

// The header.
constexpr ZipField flags_field{6, 2};
constexpr ZipField method_field{8, 2};
constexpr ZipField checksum_field{14, 4};
constexpr ZipField packed_size_field{18, 4};
constexpr ZipField size_field{22, 4};
constexpr ZipField name_size_field{26, 2};
constexpr ZipField extra_size_field{28, 2};
constexpr std::size_t fixed_header_size = 30;
constexpr std::uint64_t descriptor_flag = 0b1000;

// The end record.
constexpr ZipField entry_count_field{10, 2};
constexpr ZipField comment_size_field{20, 2};

// A data descriptor is a signature, the checksum, the packed size and the size. The sizes have 4
// bytes each, or 8 with Zip64. Old writers leave the signature out.
constexpr std::size_t bare_descriptor_size = 12;
constexpr std::size_t usual_descriptor_size = 16;

// What the bytes say, if they start with the data descriptor of a member of this packed size.
std::optional<ZipExtent> extent_in_descriptor(std::string_view bytes, std::uint64_t packed_size) {
  if (bytes.size() < max_zip_descriptor_size) return std::nullopt;
  const bool has_signature = bytes.starts_with("PK\7\10");
  if (has_signature) {
    bytes.remove_prefix(4);
  } else if (const std::string_view next = bytes.substr(bare_descriptor_size);
             !next.starts_with(ZipHeader::signature) && !next.starts_with("PK\1\2")) {
    return std::nullopt;
  }
  if (ZipField{4, 4}.in(bytes) != static_cast<std::uint32_t>(packed_size)) return std::nullopt;
  // Two short sizes look like one long size only if the member is empty, and then its sum is 0.
  const std::uint64_t checksum = ZipField{0, 4}.in(bytes);
  if (has_signature && checksum != 0 && ZipField{4, 8}.in(bytes) == packed_size)
    return {{checksum, packed_size, ZipField{12, 8}.in(bytes), max_zip_descriptor_size}};
  return {{checksum, packed_size, ZipField{8, 4}.in(bytes),
           has_signature ? usual_descriptor_size : bare_descriptor_size}};
}

}  // namespace

std::optional<ZipHeader> ZipHeader::at_end_of(std::string_view bytes) {
  if (bytes.size() < fixed_header_size) return std::nullopt;
  const std::size_t start = bytes.rfind(signature, bytes.size() - fixed_header_size);
  if (start == std::string_view::npos) return std::nullopt;
  bytes.remove_prefix(start);
  if (bytes.size() != fixed_header_size + name_size_field.in(bytes) + extra_size_field.in(bytes))
    return std::nullopt;
  return ZipHeader(bytes);
}

std::string_view ZipHeader::name() const {
  return bytes_.substr(fixed_header_size, name_size_field.in(bytes_));
}

ZipHeader::Method ZipHeader::method() const {
  switch (method_field.in(bytes_)) {
    case 8: return Method::deflate;
    case 12: return Method::bzip2;
    case 14: return Method::lzma;
    default: return Method::other;
  }
}

bool ZipHeader::has_descriptor() const { return (flags_field.in(bytes_)&descriptor_flag) != 0; }

std::optional<ZipExtent> ZipHeader::extent() const {
  using namespace std::string_view_literals;
  constexpr std::uint64_t see_zip64 = 0xFFFFFFFF;
  const ZipExtent stated{checksum_field.in(bytes_), packed_size_field.in(bytes_),
                         size_field.in(bytes_)};
  if (stated.packed_size != see_zip64 && stated.size != see_zip64) return stated;

  // Each extra field starts with its kind and its length.
  std::string_view extra = bytes_.substr(fixed_header_size + name().size());
  while (extra.size() >= 20) {
    if (extra.starts_with("\1\0\x10\0"sv))
      return {{stated.checksum, ZipField{12, 8}.in(extra), ZipField{4, 8}.in(extra)}};
    extra.remove_prefix(std::min<std::size_t>(4 + ZipField{2, 2}.in(extra), extra.size()));
  }
  return std::nullopt;
}

// A signature stands at the descriptor's start, or right after the descriptor.
std::optional<ZipExtent> find_zip_descriptor(std::string_view bytes, std::uint64_t passed) {
  for (std::size_t at = bytes.find("PK"); at != std::string_view::npos;
       at = bytes.find("PK", at + 1)) {
    for (const std::size_t start : {at - std::min(at, bare_descriptor_size), at}) {
      if (auto extent = extent_in_descriptor(bytes.substr(start), passed + start)) return extent;
    }
  }
  return std::nullopt;
}

std::optional<ZipEnd> ZipEnd::last_in(std::string_view bytes) {
  constexpr std::uint64_t see_zip64 = 0xFFFF;
  if (bytes.size() < size) return std::nullopt;
  const std::size_t start = bytes.rfind("PK\5\6", bytes.size() - size);
  if (start == std::string_view::npos) return std::nullopt;
  bytes.remove_prefix(start);
  const std::uint64_t count = entry_count_field.in(bytes);
  return {{count == see_zip64 ? 0 : count, bytes.size() == size + comment_size_field.in(bytes)}};
}

}  // namespace kleene::grep
