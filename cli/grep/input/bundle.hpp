// Reads the members of a zip or tar one after the other, with libarchive.
//
// A bundle is read once from front to back, so a file, a pipe and a member of another bundle give
// the same answers, and memory does not grow with it. libarchive gets the bytes from kgrep's own
// decompressors, which are faster than its filters.
#pragma once

#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "grep/input/bundle_feed.hpp"
#include "grep/input/bundle_format.hpp"
#include "grep/input/packed_member.hpp"
#include "grep/input/source.hpp"

struct archive;
struct archive_entry;

namespace kleene::grep {

struct Member {
  std::string path;  ///< As it is stored, so it may hold any bytes.
  std::optional<std::chrono::system_clock::time_point> last_change;
};

/// As a Source, it reads the current member. libarchive cannot pause, so unlike other sources this
/// one waits for input, by calling `wait`.
class Bundle final : public Source {
 public:
  /// Throws InputError.
  Bundle(BufferedSource bytes, BundleFormat format, std::function<void()> wait);

  /// Goes on to the next member that is a regular file. After the last one, it throws InputError if
  /// the bundle is cut off or damaged.
  std::optional<Member> next();
  std::optional<std::size_t> read(std::span<char> into) override;

 private:
  // How far the current member has been read.
  struct Progress {
    std::uint64_t position = 0;
    std::string_view unread;            // of libarchive's last block
    std::uint64_t unread_position = 0;  // beyond `position` in a sparse member
    bool has_ended = false;
    std::optional<InputError> error;
  };

  void start_libarchive();
  [[nodiscard]] std::uint64_t libarchive_position() const;
  [[nodiscard]] std::optional<ZipHeader> last_zip_header() const;
  void start_zip_member(archive_entry* entry, const std::optional<ZipHeader>& header);
  void finish_member();
  archive_entry* next_entry();
  void read_block();
  bool start_next_zip();
  void check_end();
  [[nodiscard]] InputError failure() const;
  [[nodiscard]] InputError problem(const std::string& what) const;

  BundleFeed feed_;
  BundleFormat format_;
  std::unique_ptr<archive, int (*)(archive*)> archive_;
  std::uint64_t archive_start_ = 0;  // where in the feed libarchive began
  std::exception_ptr interruption_;  // from `wait`; it must not unwind through libarchive
  std::uint64_t entry_count_ = 0;    // since the last end record of a zip
  bool has_lost_entries_ = false;

  // The current member is read either by libarchive, or by these two.
  Progress member_{.has_ended = true};
  std::unique_ptr<PackedMember> packed_;
  std::unique_ptr<Source> unpacked_;
};

/// The text with each control character, and each byte that is not UTF-8, written as `\x1B` is.
std::string without_controls(std::string_view text);

}  // namespace kleene::grep
