#pragma once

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
#include "grep/input/mapping.hpp"
#include "grep/input/record_splitter.hpp"
#include "grep/input/source.hpp"
#include "grep/input/transcoder.hpp"

namespace kleene::grep {

struct ReadPolicy {
  /// Whether archives are opened, marks dropped and other encodings converted.
  bool decodes = true;
  std::string encoding;  ///< Of files without a mark; empty if it is to be recognized.
  /// Whether a NUL makes a file binary, and then ends a line.
  bool detects_binary = true;
  Access access = Access::automatic;
  /// A block and what is made from it stay in the second-level cache.
  std::size_t block_size = std::size_t{256} << 10U;
  std::size_t max_record_size = std::size_t{512} << 20U;
  /// Ends the message about a longer one.
  std::string_view size_advice = "--max-line raises the limit";
};

/// Whole lines or records of an input.
struct Block {
  std::string_view text;
  std::uint64_t offset = 0;  ///< In the decoded text.
  cli::Buffer storage;       ///< Holds the text, unless that lies in a mapped file.
  bool should_copy = false;
};

/// Decodes a file, and cuts it into blocks.
class Reader {
 public:
  /// `wait` returns once the file has more to read. It is called only when no whole unit is held
  /// back.
  Reader(File& file, const ReadPolicy& policy, const RecordSplitter& splitter,
         std::function<void()> wait);

  /// Tells whether there was another block, of about this size. Not for two threads at once.
  bool next(Block& block, std::size_t size);
  bool next(Block& block) { return next(block, policy_->block_size); }
  /// Whether it has given out its last block.
  [[nodiscard]] bool is_exhausted() const;
  /// Why it ended before the end of the input.
  [[nodiscard]] const std::optional<InputError>& error() const {
    return error_ ? error_ : input_.error();
  }
  /// Whether an encoding had to be converted and some bytes did not fit it.
  [[nodiscard]] bool met_invalid() const { return transcoder_ && transcoder_->met_invalid(); }
  /// How far it has got in the file as it is stored.
  [[nodiscard]] std::uint64_t stored_position() const {
    return mapping_ ? bom_size_ + offset_ : file_->bytes_read();
  }

  // The rest may be called while another thread is in `next`, once that has returned a block.

  /// Moves the text out of the mapped file if it `should_copy`.
  void copy_if_needed(Block& block) const;
  /// Whether there is a NUL so near the start that the whole input counts as binary.
  [[nodiscard]] bool starts_binary() const { return starts_binary_; }
  [[nodiscard]] bool is_mapped() const { return mapping_ != nullptr; }
  [[nodiscard]] bool is_compressed() const { return !decompressors_.empty(); }
  /// Where in the file an offset of the text is, unless it has been decompressed or converted.
  [[nodiscard]] std::optional<std::uint64_t> stored_offset(std::uint64_t offset) const;
  /// Whether the file has lost some of the block's text. A page that is only partly lost shows as
  /// NULs and causes no fault, so the caller tells whether it has seen any.
  [[nodiscard]] bool was_truncated(const Block& block, bool has_nul) const;
  /// Tells that no block before this one is in use.
  void release_before(const Block& block);

 private:
  void open();
  std::string_view peek(std::size_t wanted, std::size_t enough);
  void choose_encoding();
  std::string_view ready_text(std::size_t wanted);
  [[nodiscard]] bool is_all_that_is_left(std::string_view text) const;
  [[nodiscard]] std::size_t last_boundary(std::string_view text, std::size_t examined) const;
  [[nodiscard]] std::size_t last_boundary_in_copied_tail(std::size_t size) const;

  File* file_;
  const ReadPolicy* policy_;
  const RecordSplitter* splitter_;
  std::function<void()> wait_;

  std::vector<std::unique_ptr<Source>> decompressors_;
  std::unique_ptr<Transcoder> transcoder_;
  BufferedSource input_;  // of the last layer
  std::unique_ptr<Mapping> mapping_;
  AccessChoice access_;

  bool is_open_ = false;
  bool starts_binary_ = false;
  std::size_t bom_size_ = 0;
  std::uint64_t offset_ = 0;
  std::optional<InputError> error_;
};

}  // namespace kleene::grep
