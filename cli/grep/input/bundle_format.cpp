#include "grep/input/bundle_format.hpp"

#include <algorithm>
#include <charconv>

#include "grep/input/zip_records.hpp"

namespace kleene::grep {
namespace {

using namespace std::string_view_literals;

// A zip that was meant to be split, but fitted into one part, has a marker before its first entry.
bool is_zip(std::string_view start) {
  return start.starts_with("PK\3\4") || start.starts_with("PK00PK\3\4") ||
         start.starts_with("PK\7\10PK\3\4") || start.starts_with("PK\5\6\0\0\0\0"sv);
}

// A header's checksum is the sum of its bytes, with spaces in place of the checksum itself.
bool has_tar_checksum(std::string_view header) {
  const std::string_view field = header.substr(148, 8);
  const std::string_view digits =
      field.substr(std::min(field.find_first_not_of(' '), field.size()));
  unsigned stated = 0;
  if (std::from_chars(digits.begin(), digits.end(), stated, 8).ec != std::errc()) return false;
  unsigned sum = 0;
  for (const char byte : header) sum += static_cast<unsigned char>(byte);
  for (const char byte : field) sum = sum - static_cast<unsigned char>(byte) + ' ';
  return sum == stated;
}

// The oldest format has no magic number, but its names are padded with NULs.
bool is_tar(std::string_view start) {
  constexpr std::size_t magic_offset = 257;
  constexpr std::size_t name_size = 100;
  if (start.size() <= magic_offset) return false;
  const std::string_view magic = start.substr(magic_offset, 8);
  if (magic == "ustar\00000"sv || magic == "ustar  \0"sv) return true;
  return start.size() >= tar_block_size && start[name_size - 1] == '\0' &&
         has_tar_checksum(start.substr(0, tar_block_size));
}

}  // namespace

std::optional<BundleFormat> recognize_bundle(std::string_view start) {
  if (is_zip(start)) return BundleFormat::zip;
  if (is_tar(start)) return BundleFormat::tar;
  return std::nullopt;
}

std::size_t trailer_size(BundleFormat format) {
  return format == BundleFormat::tar ? tar_block_size : ZipEnd::size + ZipEnd::max_comment_size;
}

std::optional<std::uint64_t> count_promised_entries(BundleFormat format, std::string_view trailer) {
  if (format == BundleFormat::tar) {  // it ends with zeros, and states no number
    if (trailer.find_first_not_of('\0') != std::string_view::npos) return std::nullopt;
    return 0;
  }
  const std::optional<ZipEnd> end = ZipEnd::last_in(trailer);
  return end ? std::optional(end->entry_count) : std::nullopt;
}

}  // namespace kleene::grep
