// The read stage: turns an input into blocks of whole lines or records.
//
// The first bytes and the policy decide which layers lie between the file and the text:
// decompressors, then perhaps a transcoder and a scrubber. A large file that needs none is mapped,
// and its blocks point into the mapping.
//
// Looking through a mapped file for something to scrub would be slow on one thread. So the reader
// checks only the bytes on which its own decisions rest, and leaves the rest to `prepare`. If those
// bytes need scrubbing, it gives up the mapping and reads on through a scrubber.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grep/input/access_choice.hpp"
#include "grep/input/file.hpp"
#include "grep/input/head_inspector.hpp"
#include "grep/input/input_stream.hpp"
#include "grep/input/mapping.hpp"
#include "grep/input/record_splitter.hpp"
#include "grep/input/scrubber.hpp"
#include "grep/input/source.hpp"
#include "grep/input/transcoder.hpp"

namespace kleene::grep {

struct ReadPolicy {
  /// Whether input is decompressed, byte-order marks are dropped and other encodings converted.
  bool decodes = true;
  std::string encoding;  ///< Of files without a byte-order mark; empty to detect it.
  /// Byte-order marks that are searched for. A file that starts with one is taken as it is.
  std::vector<std::string_view> kept_marks;
  ScrubRules scrubbing;
  /// Whether a NUL makes a file binary, and then ends a line.
  bool detects_binary = true;
  Access access = Access::automatic;
  /// A block and what is made from it stay in the second-level cache.
  std::size_t block_size = std::size_t{256} << 10U;
  std::size_t max_record_size = std::size_t{512} << 20U;
  /// The advice in the message about a longer line or record.
  std::string_view size_advice = "--max-line raises the limit";
};

/// The output of the read stage: whole lines or records of an input.
struct Block {
  std::string_view text;
  std::uint64_t offset = 0;     ///< In the decoded text, as the reader has seen it.
  cli::Buffer storage;          ///< Holds the text, unless that lies in a mapped file.
  std::vector<Hole> holes;      ///< Those that have been taken out, with positions in `text`.
  std::size_t mapped_size = 0;  ///< 0 unless it comes from a mapped file.
  bool should_copy = false;     ///< Whether the text is mapped, and a copy is faster to search.
  bool is_last = false;
  /// When the file had last been changed. It is set only if timestamps are read.
  std::chrono::sys_time<std::chrono::microseconds> file_changed_at;
};

class Reader {
 public:
  /// The stream's `wait` is called only when every whole record that has arrived has been handed
  /// out, or is held back by the `inspector`. A member of a bundle may wait sooner.
  Reader(InputStream stream, const ReadPolicy& policy, const RecordSplitter& splitter,
         HeadInspector* inspector = nullptr);
  Reader(File& file, const ReadPolicy& policy, const RecordSplitter& splitter,
         std::function<void()> wait, HeadInspector* inspector = nullptr)
      : Reader(InputStream(file, splitter.terminator(), std::move(wait)), policy, splitter,
               inspector) {}

  /// Reads a block of about this size, and tells whether there was one. For one thread at a time.
  bool next(Block& block, std::size_t size);
  bool next(Block& block) { return next(block, policy_->block_size); }
  /// Whether it has given out its last block.
  [[nodiscard]] bool is_exhausted() const;
  /// Whether the inspector has yet to see all that it needs.
  [[nodiscard]] bool is_inspecting() const {
    return verdict_.state == HeadInspector::State::looking;
  }
  /// Why it ended before the end of the input.
  [[nodiscard]] const std::optional<InputError>& error() const {
    return error_ ? error_ : stream_.top().error();
  }
  /// Whether an encoding had to be converted and some bytes did not fit it.
  [[nodiscard]] bool met_invalid() const {
    return transcoder_ != nullptr && transcoder_->met_invalid();
  }
  /// How far it has got in the file as it is stored.
  [[nodiscard]] std::uint64_t stored_position() const {
    return is_mapped_ ? bom_size_ + offset_ : file_->bytes_read();
  }
  [[nodiscard]] bool is_mapped() const { return is_mapped_; }

  // The rest may be called while another thread is in `next`, once that has returned a block.

  [[nodiscard]] const InputStream& stream() const { return stream_; }
  [[nodiscard]] const RecordSplitter& splitter() const { return *splitter_; }
  [[nodiscard]] bool detects_binary() const { return policy_->detects_binary; }
  /// Copies the text out of the mapped file if the block `should_copy`, or has to be scrubbed. The
  /// thread that searches the block calls this, so that the copy is in its cache.
  void prepare(Block& block) const;
  /// Whether there is a NUL so near the start that the whole input counts as binary.
  [[nodiscard]] bool starts_binary() const { return starts_binary_; }
  /// Where in the file an offset of the text is, if that counts the holes. Nothing if the text has
  /// been unpacked or converted, or may have lost escape sequences.
  [[nodiscard]] std::optional<std::uint64_t> stored_offset(std::uint64_t offset) const;
  /// Whether a mapped file has been truncated within or before the block. The lost part of the last
  /// page reads as NULs and causes no fault, so the caller tells whether it has seen a NUL.
  [[nodiscard]] bool was_truncated(const Block& block, bool has_nul) const;
  /// Tells that no block before this one is in use.
  void release_before(const Block& block);

 private:
  void open();
  void choose_encoding();
  void add_scrubber();
  bool unmap_if_unscrubbed(std::string_view text);
  [[nodiscard]] std::string too_long_message() const;
  std::string_view decoded_text(std::size_t wanted);
  void inspect_ahead(std::size_t wanted);
  std::string_view ready_text(std::size_t wanted);
  [[nodiscard]] bool is_all_that_is_left(std::string_view text) const;
  std::optional<std::size_t> find_cut(std::string_view text, std::size_t examined);
  void hand_out(std::string_view text, Block& block);
  [[nodiscard]] std::size_t last_boundary_in_copied_tail(std::size_t size) const;

  InputStream stream_;
  File* file_;
  const ReadPolicy* policy_;
  const RecordSplitter* splitter_;
  HeadInspector* inspector_;
  HeadInspector::Verdict verdict_;

  const Transcoder* transcoder_ = nullptr;  // these two are layers of the stream
  ScrubbedSource* scrubbed_ = nullptr;
  std::unique_ptr<Mapping> mapping_;
  bool is_mapped_ = false;  // whether the next block comes from the mapping
  AccessChoice access_;

  bool is_open_ = false;
  bool starts_binary_ = false;
  std::size_t bom_size_ = 0;
  std::uint64_t offset_ = 0;
  std::optional<InputError> error_;
};

}  // namespace kleene::grep
