// The records of a zip that kgrep reads itself. Each member has a header before its data, and a
// data descriptor after it if the zip was written as a stream. An end record closes the zip.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace kleene::grep {

/// What a header or a data descriptor says of a member.
struct ZipExtent {
  std::uint64_t checksum = 0;
  std::uint64_t packed_size = 0;
  std::uint64_t size = 0;
  std::size_t descriptor_size = 0;
};

/// A view of a member's header, which the format calls the local file header.
class ZipHeader {
 public:
  enum class Method : std::uint8_t { deflate, bzip2, lzma, other };

  static constexpr std::string_view signature = "PK\3\4";

  /// The header that the bytes end with.
  static std::optional<ZipHeader> at_end_of(std::string_view bytes);

  [[nodiscard]] std::string_view name() const;
  [[nodiscard]] Method method() const;
  [[nodiscard]] bool has_descriptor() const;
  /// For a member without a descriptor. Nothing if the sizes are in a Zip64 field that is missing.
  [[nodiscard]] std::optional<ZipExtent> extent() const;

 private:
  explicit ZipHeader(std::string_view bytes) : bytes_(bytes) {}

  std::string_view bytes_;
};

inline constexpr std::size_t max_zip_descriptor_size = 24;

/// Looks for a member's descriptor in the bytes that follow the first `passed` of its data. A
/// descriptor states how far it is from the start of the data, so no unpacking is needed. It is
/// found only if `max_zip_descriptor_size` bytes from its start are given.
std::optional<ZipExtent> find_zip_descriptor(std::string_view bytes, std::uint64_t passed);

struct ZipEnd {
  static constexpr std::size_t size = 22;
  static constexpr std::size_t max_comment_size = 0xFFFF;

  static std::optional<ZipEnd> last_in(std::string_view bytes);

  std::uint64_t entry_count;  ///< 0 if only a Zip64 record states it.
  bool is_at_end;             ///< Whether just its comment follows it.
};

}  // namespace kleene::grep
