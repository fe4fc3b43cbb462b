#include "grep/input/reader.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include "common/encoding.hpp"

namespace kleene::grep {
namespace {

// Smaller files are read sooner than they are mapped.
constexpr std::uint64_t min_mapped_size = std::uint64_t{512} << 10U;

// Enough for the last few lines of a block.
constexpr std::size_t tail_size = std::size_t{4} << 10U;

}  // namespace

Reader::Reader(InputStream stream, const ReadPolicy& policy, const RecordSplitter& splitter,
               HeadInspector* inspector)
    : stream_(std::move(stream)),
      file_(&stream_.file()),
      policy_(&policy),
      splitter_(&splitter),
      inspector_(inspector),
      verdict_{inspector != nullptr ? HeadInspector::State::looking : HeadInspector::State::done},
      access_(policy.access) {}

void Reader::open() {
  is_open_ = true;
  if (policy_->decodes) {
    try {
      stream_.decompress();
    } catch (const InputError& error) {
      error_ = error;
      return;
    }
    choose_encoding();
  }
  const ScrubRules& scrubbing = policy_->scrubbing;
  const bool is_head_clean = !scrubbing.may_change(stream_.peek(1));
  const bool has_more = !stream_.top().ended();
  if (is_head_clean && has_more && !stream_.is_packed() && transcoder_ == nullptr &&
      file_->size() >= min_mapped_size) {
    mapping_ = Mapping::of(*file_);
  }
  is_mapped_ = mapping_ != nullptr;
  if (scrubbing.any() && !is_mapped_ && (has_more || scrubbing.may_change(stream_.top().bytes())))
    add_scrubber();
  starts_binary_ = policy_->detects_binary && stream_.peek(1).find('\0') != std::string_view::npos;
}

void Reader::choose_encoding() {
  constexpr std::size_t sample_size = 64;
  const std::string_view head = stream_.peek(sample_size);
  const cli::DetectedEncoding detected = cli::detect_encoding(head, splitter_->terminator());
  for (const std::string_view mark : policy_->kept_marks) {
    if (head.starts_with(mark)) return;
  }
  bom_size_ = detected.mark_size;
  stream_.top().consume(bom_size_);
  // Records that end in NUL can look just like UTF-16.
  const bool trusted =
      bom_size_ > 0 || (policy_->encoding.empty() && splitter_->terminator() != '\0');
  const std::string encoding = trusted ? std::string(detected.name) : policy_->encoding;
  if (!encoding.empty()) transcoder_ = &stream_.push<Transcoder>(encoding);
}

void Reader::add_scrubber() {
  scrubbed_ = &stream_.push<ScrubbedSource>(policy_->scrubbing, policy_->max_record_size,
                                            too_long_message());
}

// Gives up the mapping if this part of it needs scrubbing, and tells whether it did.
bool Reader::unmap_if_unscrubbed(std::string_view text) {
  if (!is_mapped_ || !policy_->scrubbing.may_change(text)) return false;
  is_mapped_ = false;
  file_->resume_at(bom_size_ + offset_);
  stream_.top() = BufferedSource(*file_);
  add_scrubber();
  return true;
}

std::string Reader::too_long_message() const {
  return std::string(splitter_->has_records() ? "a record" : "a line") + " is longer than " +
         std::to_string(policy_->max_record_size) + " bytes (" + std::string(policy_->size_advice) +
         ")";
}

// Up to `wanted` bytes from `offset_` on, as far as they have arrived.
std::string_view Reader::decoded_text(std::size_t wanted) {
  if (is_mapped_) return mapping_->text().substr(bom_size_ + offset_, wanted);
  stream_.top().fill(wanted);
  return stream_.top().bytes().substr(0, wanted);
}

// Shows the inspector ever more text, until it has cleared `wanted` bytes or no more has arrived.
void Reader::inspect_ahead(std::size_t wanted) {
  for (std::size_t size = wanted; is_inspecting() && verdict_.cleared < offset_ + wanted;
       size *= 2) {
    std::string_view text = decoded_text(size);
    if (unmap_if_unscrubbed(text)) text = decoded_text(size);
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
  if (is_mapped_) return bom_size_ + offset_ + text.size() == mapping_->text().size();
  return stream_.top().ended() && text.size() == stream_.top().bytes().size();
}

bool Reader::is_exhausted() const { return error_ || is_all_that_is_left({}); }

// Finds the last boundary of a mapped block in a copy of its tail. That spares the page fault which
// a look at the mapping would take. Returns 0 if the tail has none, or needs scrubbing.
std::size_t Reader::last_boundary_in_copied_tail(std::size_t size) const {
  std::array<char, tail_size> bytes;
  const std::span room = std::span(bytes).first(std::min(size, tail_size));
  if (!file_->read_at(bom_size_ + offset_ + size - room.size(), room)) return 0;
  std::string_view tail(room.data(), room.size());
  if (policy_->scrubbing.may_change(tail)) return 0;
  tail.remove_prefix(splitter_->line_end(tail, 0));  // that line may have begun earlier
  const std::size_t cut = splitter_->last_boundary(tail, 0);
  return cut > 0 ? size - tail.size() + cut : 0;
}

// Where a block of this text can end, or 0. Nothing if the text has to be read again to tell.
std::optional<std::size_t> Reader::find_cut(std::string_view text, std::size_t examined) {
  if (is_all_that_is_left(text))
    return unmap_if_unscrubbed(text) ? std::nullopt : std::optional(text.size());
  if (is_mapped_ && access_.copies() && examined == 0) {
    if (const std::size_t cut = last_boundary_in_copied_tail(text.size()); cut > 0) return cut;
  }
  std::size_t cut = splitter_->last_boundary(text, examined);
  if (cut == 0 && policy_->detects_binary && !splitter_->has_records())  // a NUL ends a line too
    cut = RecordSplitter(LineEnding::nul).last_boundary(text, examined);
  if (unmap_if_unscrubbed(text.substr(cut > 0 ? cut - 1 : examined))) return std::nullopt;
  return cut;
}

void Reader::hand_out(std::string_view text, Block& block) {
  block.text = is_mapped_ ? text : stream_.top().take(text.size(), block.storage);
  block.mapped_size = is_mapped_ ? text.size() : 0;
  block.holes = scrubbed_ != nullptr ? scrubbed_->take_holes(text.size()) : std::vector<Hole>();
  block.offset = std::exchange(offset_, offset_ + text.size());
  block.is_last = is_exhausted();
}

bool Reader::next(Block& block, std::size_t size) {
  assert(size > 0);
  if (!is_open_) open();
  if (is_mapped_)
    access_.advance(mapping_->whole_file(), file_->start() + bom_size_ + offset_ + size);
  if (is_mapped_ && access_.copies()) size = std::min(size, policy_->block_size);

  // The block grows until it holds a whole record. Its first `examined` bytes hold none.
  std::size_t wanted = size;
  for (std::size_t examined = 0; !is_exhausted();) {
    wanted = std::min(wanted - 1, policy_->max_record_size) + 1;
    const std::string_view text = ready_text(wanted);
    const std::optional<std::size_t> cut = find_cut(text, examined);
    if (!cut) return next(block, size);
    if (*cut > 0) {
      // A copy of a long line would take as much memory.
      block.should_copy = is_mapped_ && access_.copies() && *cut <= size;
      hand_out(text.substr(0, *cut), block);
      return true;
    }
    examined = text.size();
    if (examined > policy_->max_record_size) {
      error_ = InputError(too_long_message());
    } else if (examined == wanted) {
      wanted += size;
    } else if (!is_exhausted()) {
      stream_.wait();
    }
  }
  return false;
}

// If the copy fails because the file has been truncated, the block stays mapped, and
// `was_truncated` finds out.
void Reader::prepare(Block& block) const {
  if (block.should_copy) {
    assert(block.text.size() <= policy_->block_size);
    block.storage.clear();
    const std::span room(block.storage.room(policy_->block_size), block.text.size());
    if (file_->read_at(bom_size_ + block.offset, room)) block.text = {room.data(), room.size()};
  }
  if (block.mapped_size == 0 || !policy_->scrubbing.may_change(block.text)) return;
  Scrubber scrubber(policy_->scrubbing);
  const std::string scrubbed(scrubber.scrub(block.text, true));
  block.storage.clear();
  block.text = (block.storage << scrubbed).view();
  block.holes = scrubber.take_holes(scrubbed.size());
}

std::optional<std::uint64_t> Reader::stored_offset(std::uint64_t offset) const {
  if (transcoder_ != nullptr || stream_.is_packed() || policy_->scrubbing.removes_escapes)
    return std::nullopt;
  return bom_size_ + offset;
}

bool Reader::was_truncated(const Block& block, bool has_nul) const {
  if (block.mapped_size == 0) return false;
  const bool had_nul = has_nul || block.text.size() < block.mapped_size;
  return mapping_->has_faulted() ||
         (had_nul && file_->is_shorter_than(bom_size_ + block.offset + block.mapped_size));
}

void Reader::release_before(const Block& block) {
  if (block.mapped_size > 0) mapping_->release_before(bom_size_ + block.offset);
}

}  // namespace kleene::grep
