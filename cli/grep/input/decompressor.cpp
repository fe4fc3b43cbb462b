#include "grep/input/decompressor.hpp"

#include <algorithm>
#include <string>

namespace kleene::grep {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t read_size = std::size_t{64} << 10U;
constexpr std::size_t max_step = std::size_t{1} << 30U;

// The data may open with a skippable frame, as that of pzstd does.
bool is_zstd(std::string_view start) {
  return start.starts_with("\x28\xB5\x2F\xFD") || (!start.empty() && (start[0] & 0xF0) == 0x50 &&
                                                   start.substr(1).starts_with("\x2A\x4D\x18"));
}

// A text may start with "BZh" too, so the magic number of a block or of the end must follow.
bool is_bzip2(std::string_view start) {
  if (!start.starts_with("BZh") || start.size() < 4 || start[3] < '1' || start[3] > '9')
    return false;
  return start.substr(4).starts_with("1AY&SY") ||
         start.substr(4).starts_with("\x17\x72\x45\x38\x50\x90");
}

}  // namespace

std::optional<CompressionFormat> CompressionFormat::recognize(std::string_view start) {
  if (start.starts_with("\x1F\x8B\x08")) return {{"gzip", gzip_codec}};
  if (start.starts_with("\3757zXZ\0"sv)) return {{"xz", xz_codec}};
  if (is_zstd(start)) return {{"zstd", zstd_codec}};
  if (is_bzip2(start)) return {{"bzip2", bzip2_codec}};
  return std::nullopt;
}

std::optional<std::size_t> Decompressor::read(std::span<char> into) {
  into = into.first(std::min(into.size(), max_step));
  std::span<char> room = into;
  while (!ended_ && !room.empty()) {
    if (codec_ ? advance(room) : begin_next_stream()) continue;
    if (!compressed_.fill(compressed_.bytes().size() + read_size)) break;
  }
  if (room.size() < into.size()) return into.size() - room.size();
  if (error_) throw InputError(*error_);
  return ended_ ? std::optional<std::size_t>(0) : std::nullopt;
}

// Runs the codec. Returns false if it can do nothing until more input has been read.
bool Decompressor::advance(std::span<char>& room) {
  const std::size_t room_before = room.size();
  std::string_view unread = compressed_.bytes();
  const Codec::Status status = codec_->step(unread, room);
  const std::size_t used = compressed_.bytes().size() - unread.size();
  compressed_.consume(used);
  switch (status) {
    case Codec::Status::finished: codec_.reset(); break;
    case Codec::Status::corrupt: end("is corrupt"); break;
    case Codec::Status::needs_too_much_memory:
      end("needs more memory than the limit of 1 GiB, or than is free");
      break;
    case Codec::Status::going:
      if (used > 0 || room.size() < room_before) break;
      if (!compressed_.ended()) return false;
      end("is cut off");
  }
  return true;
}

// Starts the next stream, or ends. Returns false if it takes more input to tell which.
bool Decompressor::begin_next_stream() {
  compressed_.consume(
      std::min(compressed_.bytes().find_first_not_of('\0'), compressed_.bytes().size()));
  const std::string_view rest = compressed_.bytes();
  if (const std::optional<CompressionFormat> next = CompressionFormat::recognize(rest)) {
    format_ = *next;
    codec_ = next->make_codec();
    return true;
  }
  if (rest.size() < CompressionFormat::signature_size && !compressed_.ended()) return false;
  end(rest.empty() ? "" : "is followed by other bytes, which were not searched");
  return true;
}

// An error in reading the compressed data outranks the problem that it has caused here.
void Decompressor::end(std::string_view problem) {
  ended_ = true;
  error_ = compressed_.error();
  if (error_ || problem.empty()) return;
  error_.emplace("the " + std::string(format_.name) + " data " + std::string(problem));
}

}  // namespace kleene::grep
