// A member of a zip that kgrep reads itself, once libarchive has read its header.
//
// The usual member is deflated. libarchive would inflate it with zlib, and kgrep's gzip codec is
// three times as fast. A gzip stream is the same deflated data between another header and trailer,
// so the member is passed off as one. Members in bzip2 or lzma and encrypted ones are taken over
// too, as libarchive cannot find their end if the zip was written as a stream.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "grep/input/bundle_feed.hpp"
#include "grep/input/signatures.hpp"
#include "grep/input/source.hpp"
#include "grep/input/zip_records.hpp"

namespace kleene::grep {

/// As a Source, it is the member's data as a stream in its `compression`.
class PackedMember final : public Source {
 public:
  enum class Packing : std::uint8_t { deflate, bzip2, lzma, encryption };

  /// Takes over from libarchive, which has read the `header` up to `position` of the feed. Null,
  /// with the feed unchanged, if the member is left to libarchive.
  static std::unique_ptr<PackedMember> take_over(BundleFeed& feed, std::uint64_t position,
                                                 const ZipHeader& header, bool is_encrypted);

  /// The feed is at the start of the data. Without an `extent`, a data descriptor follows.
  PackedMember(BundleFeed& feed, Packing packing, std::optional<ZipExtent> extent);

  /// The member must not be encrypted.
  [[nodiscard]] CompressionFormat compression() const;
  std::optional<std::size_t> read(std::span<char> into) override;
  /// Leaves the feed at the end of the member.
  void skip_rest();

 private:
  std::string_view next_data();

  BundleFeed* feed_;
  Packing packing_;
  std::uint64_t start_;  // of the packed data, in the feed
  std::optional<ZipExtent> extent_;
  std::string framing_;  // the stream's header, and later its trailer
  bool owes_trailer_;
  std::string_view unread_;
};

}  // namespace kleene::grep
