#include "grep/input/reader.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include "common/encoding.hpp"
#include "grep/input/decompressor.hpp"

namespace kleene::grep {
namespace {

// GNU grep's first read. A NUL within it makes the whole file binary.
constexpr std::size_t head_size = std::size_t{96} << 10U;

// Misconfigured log rotation compresses twice. But a limit is needed, as a file can expand to
// itself.
constexpr std::size_t max_compression_layers = 4;

// Smaller files are read sooner than they are mapped.
constexpr std::uint64_t min_mapped_size = std::uint64_t{512} << 10U;

// Enough for the last few lines of a block.
constexpr std::size_t tail_size = std::size_t{4} << 10U;

}  // namespace

Reader::Reader(File& file, const ReadPolicy& policy, const RecordSplitter& splitter,
               std::function<void()> wait, HeadInspector* inspector)
    : file_(&file),
      policy_(&policy),
      splitter_(&splitter),
      wait_(std::move(wait)),
      inspector_(inspector),
      verdict_{inspector != nullptr ? HeadInspector::State::looking : HeadInspector::State::done},
      input_(file),
      access_(policy.access) {}

// Returns up to `wanted` of the first bytes. It waits for `enough` of them or for a whole line,
// whichever comes first, so that a slow pipe is not held up.
std::string_view Reader::peek(std::size_t wanted, std::size_t enough) {
  while (true) {
    input_.fill(wanted);
    const std::string_view head = input_.bytes().substr(0, wanted);
    if (input_.ended() || head.size() >= enough) return head;
    if (head.find(splitter_->terminator()) != std::string_view::npos) return head;
    wait_();
  }
}

void Reader::open() {
  is_open_ = true;
  while (policy_->decodes) {
    const std::string_view start = peek(head_size, CompressionFormat::signature_size);
    if (CompressionFormat::is_undecided(start) && !input_.ended()) {
      wait_();
      continue;
    }
    const std::optional<CompressionFormat> format = CompressionFormat::recognize(start);
    if (!format) break;
    if (decompressors_.size() == max_compression_layers) {
      error_.emplace("archives are nested more than " + std::to_string(max_compression_layers) +
                     " deep");
      return;
    }
    decompressors_.push_back(std::make_unique<Decompressor>(std::move(input_), *format));
    input_ = BufferedSource(*decompressors_.back());
  }
  if (policy_->decodes) choose_encoding();
  starts_binary_ =
      policy_->detects_binary && peek(head_size, 1).find('\0') != std::string_view::npos;
  if (stored_offset(0) && !input_.ended() && file_->size() >= min_mapped_size)
    mapping_ = Mapping::of(*file_);
}

void Reader::choose_encoding() {
  constexpr std::size_t sample_size = 64;
  const cli::DetectedEncoding detected =
      cli::detect_encoding(peek(head_size, sample_size), splitter_->terminator());
  bom_size_ = detected.mark_size;
  input_.consume(bom_size_);
  // Records that end in NUL can look just like UTF-16.
  const bool trusted =
      bom_size_ > 0 || (policy_->encoding.empty() && splitter_->terminator() != '\0');
  const std::string encoding = trusted ? std::string(detected.name) : policy_->encoding;
  if (encoding.empty()) return;
  transcoder_ = std::make_unique<Transcoder>(std::move(input_), encoding);
  input_ = BufferedSource(*transcoder_);
}

// Up to `wanted` bytes from `offset_` on, as far as they have arrived.
std::string_view Reader::decoded_text(std::size_t wanted) {
  if (mapping_) return mapping_->text().substr(bom_size_ + offset_, wanted);
  input_.fill(wanted);
  return input_.bytes().substr(0, wanted);
}

// Shows the inspector ever more text, until it has cleared `wanted` bytes or no more has arrived.
void Reader::inspect_ahead(std::size_t wanted) {
  for (std::size_t size = wanted; is_inspecting() && verdict_.cleared < offset_ + wanted;
       size *= 2) {
    const std::string_view text = decoded_text(size);
    verdict_ = inspector_->inspect(text, offset_, is_all_that_is_left(text));
    if (text.size() < size) break;
  }
}

// As `decoded_text`, but only what may be searched.
std::string_view Reader::ready_text(std::size_t wanted) {
  inspect_ahead(wanted);
  if (verdict_.state == HeadInspector::State::done) return decoded_text(wanted);
  assert(verdict_.cleared >= offset_);
  return decoded_text(std::min<std::uint64_t>(wanted, verdict_.cleared - offset_));
}

bool Reader::is_all_that_is_left(std::string_view text) const {
  if (verdict_.state == HeadInspector::State::refused)
    return offset_ + text.size() == verdict_.cleared;
  if (mapping_) return bom_size_ + offset_ + text.size() == mapping_->text().size();
  return input_.ended() && text.size() == input_.bytes().size();
}

bool Reader::is_exhausted() const { return error_ || is_all_that_is_left({}); }

// Finds the last boundary of a mapped block in a copy of its tail. That spares the page fault which
// a look at the mapping would take. Returns 0 if the tail has none.
std::size_t Reader::last_boundary_in_copied_tail(std::size_t size) const {
  std::array<char, tail_size> bytes;
  const std::span room = std::span(bytes).first(std::min(size, tail_size));
  if (!file_->read_at(bom_size_ + offset_ + size - room.size(), room)) return 0;
  std::string_view tail(room.data(), room.size());
  tail.remove_prefix(splitter_->line_end(tail, 0));  // that line may have begun earlier
  const std::size_t cut = splitter_->last_boundary(tail, 0);
  return cut > 0 ? size - tail.size() + cut : 0;
}

std::size_t Reader::last_boundary(std::string_view text, std::size_t examined) const {
  if (mapping_ && access_.copies() && examined == 0) {
    if (const std::size_t cut = last_boundary_in_copied_tail(text.size()); cut > 0) return cut;
  }
  const std::size_t cut = splitter_->last_boundary(text, examined);
  if (cut > 0 || !policy_->detects_binary || splitter_->has_records()) return cut;
  // In a binary file a NUL ends a line too.
  return RecordSplitter(LineEnding::nul).last_boundary(text, examined);
}

bool Reader::next(Block& block, std::size_t size) {
  assert(size > 0);
  if (!is_open_) open();
  if (mapping_)
    access_.advance(mapping_->whole_file(), file_->start() + bom_size_ + offset_ + size);
  const bool copies = mapping_ && access_.copies();
  if (copies) size = std::min(size, policy_->block_size);

  // The block grows until it holds a whole record. Its first `examined` bytes hold none.
  std::size_t wanted = size;
  for (std::size_t examined = 0; !is_exhausted();) {
    wanted = std::min(wanted - 1, policy_->max_record_size) + 1;
    const std::string_view text = ready_text(wanted);
    const std::size_t cut = is_all_that_is_left(text) ? text.size() : last_boundary(text, examined);
    if (cut > 0) {
      block.text = mapping_ ? text.substr(0, cut) : input_.take(cut, block.storage);
      block.should_copy = copies && cut <= size;  // a long line would take as much memory
      block.offset = std::exchange(offset_, offset_ + cut);
      block.is_last = is_exhausted();
      return true;
    }
    examined = text.size();
    if (examined > policy_->max_record_size) {
      error_.emplace(std::string(splitter_->has_records() ? "a record" : "a line") +
                     " is longer than " + std::to_string(policy_->max_record_size) + " bytes (" +
                     std::string(policy_->size_advice) + ")");
    } else if (examined == wanted) {
      wanted += size;
    } else if (!is_exhausted()) {
      wait_();
    }
  }
  return false;
}

// If the copy fails because the file has been truncated, the block stays mapped, and
// `was_truncated` finds out.
void Reader::copy_if_needed(Block& block) const {
  if (!block.should_copy) return;
  assert(block.text.size() <= policy_->block_size);
  const std::span room(block.storage.room(policy_->block_size), block.text.size());
  if (file_->read_at(bom_size_ + block.offset, room)) block.text = {room.data(), room.size()};
}

std::optional<std::uint64_t> Reader::stored_offset(std::uint64_t offset) const {
  if (transcoder_ || is_compressed()) return std::nullopt;
  return bom_size_ + offset;
}

bool Reader::was_truncated(const Block& block, bool has_nul) const {
  if (!mapping_) return false;
  return mapping_->has_faulted() ||
         (has_nul && file_->is_shorter_than(bom_size_ + block.offset + block.text.size()));
}

void Reader::release_before(const Block& block) {
  if (mapping_) mapping_->release_before(bom_size_ + block.offset);
}

}  // namespace kleene::grep
