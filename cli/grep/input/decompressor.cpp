#include "grep/input/decompressor.hpp"

#include <algorithm>
#include <string>

namespace kleene::grep {
namespace {

constexpr std::size_t read_size = std::size_t{64} << 10U;
constexpr std::size_t max_step = std::size_t{1} << 30U;

}  // namespace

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
  if (compressed_.ended()) codec_->note_end_of_input();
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
      [[fallthrough]];
    case Codec::Status::cut_off: end("is cut off");
  }
  return true;
}

// Starts the next stream, or ends. Returns false if it takes more input to tell which.
bool Decompressor::begin_next_stream() {
  compressed_.consume(
      std::min(compressed_.bytes().find_first_not_of('\0'), compressed_.bytes().size()));
  const std::string_view rest = compressed_.bytes();
  if (CompressionFormat::is_undecided(rest) && !compressed_.ended()) return false;
  if (const std::optional<CompressionFormat> next = CompressionFormat::recognize(rest)) {
    if (!is_skippable_frame(rest)) format_ = *next;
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
