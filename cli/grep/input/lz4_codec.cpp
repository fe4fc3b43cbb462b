// lz4's two formats. Both are a header and then blocks, each of which starts with its size.
//
// liblz4 gets one whole block at a time, because after an error it does not tell what it has
// written. A block holds megabytes of text, so one that is cut off is decoded as far as it goes.
#include <lz4.h>
#include <lz4frame.h>

#include <algorithm>
#include <new>

#include "common/buffer.hpp"
#include "grep/input/codec.hpp"

namespace kleene::grep {
namespace {

// The size of a magic number, of a block's size and of a checksum.
constexpr std::size_t lz4_word = 4;

class Lz4Blocks : public Codec {
 public:
  Status step(std::string_view& in, std::span<char>& out) final {
    while (true) {
      const std::size_t count = unread_.copy(out.data(), out.size());
      unread_.remove_prefix(count);
      out = out.subspan(count);
      if (!unread_.empty()) return Status::going;
      if (status_ != Status::going) return status_;
      const std::size_t size_before = in.size();
      status_ = decode_next(in);
      if (status_ == Status::going && in.size() == size_before) return status_;
    }
  }

 protected:
  /// Decodes the header or one block, if all of it is there.
  virtual Status decode_next(std::string_view& in) = 0;

  /// The place for a block's text, and then how much of it has been filled.
  char* room(std::size_t size) { return text_.room(size); }
  void hand_out(std::size_t size) { unread_ = {text_.view().data(), size}; }

  /// Decodes the start of a block. liblz4 refuses one that ends within the code of a length, so a
  /// few shorter ones are tried too.
  Status salvage(std::string_view block, std::size_t max_text_size) {
    constexpr std::size_t max_attempts = 64;
    for (std::size_t dropped = 0; dropped < std::min(block.size(), max_attempts); ++dropped) {
      const int capacity = static_cast<int>(max_text_size);
      const int size =
          LZ4_decompress_safe_partial(block.data(), room(max_text_size),
                                      static_cast<int>(block.size() - dropped), capacity, capacity);
      if (size < 0) continue;
      hand_out(static_cast<std::size_t>(size));
      break;
    }
    return Status::cut_off;
  }

 private:
  cli::Buffer text_;
  std::string_view unread_;        // of text_
  Status status_ = Status::going;  // to return once that has been read
};

class Lz4Frame final : public Lz4Blocks {
 public:
  Lz4Frame() {
    if (LZ4F_isError(LZ4F_createDecompressionContext(&context_, LZ4F_VERSION)) != 0)
      throw std::bad_alloc();
  }
  ~Lz4Frame() override { LZ4F_freeDecompressionContext(context_); }

 private:
  Status decode_next(std::string_view& in) override {
    return max_text_size_ == 0 ? read_header(in) : read_block(in);
  }

  Status read_header(std::string_view& in) {
    if (in.size() < LZ4F_HEADER_SIZE_MIN) return Status::going;
    std::size_t size = LZ4F_headerSize(in.data(), in.size());
    if (LZ4F_isError(size) != 0) return Status::corrupt;
    if (in.size() < size) return Status::going;
    if (LZ4F_isError(LZ4F_getFrameInfo(context_, &frame_, in.data(), &size)) != 0)
      return Status::corrupt;
    in.remove_prefix(size);
    max_text_size_ = std::size_t{256} << (2U * frame_.blockSizeID);
    return Status::going;
  }

  // A size of zero marks the end of the frame.
  Status read_block(std::string_view& in) {
    constexpr std::uint64_t uncompressed = std::uint64_t{1} << 31U;
    if (in.size() < lz4_word) return Status::going;
    const std::uint64_t word = little_endian(in, lz4_word);
    const std::size_t size = word & ~uncompressed;
    if (size > max_text_size_) return Status::corrupt;
    const bool has_checksum = word == 0 ? frame_.contentChecksumFlag == LZ4F_contentChecksumEnabled
                                        : frame_.blockChecksumFlag == LZ4F_blockChecksumEnabled;
    std::size_t whole_size = lz4_word + size + (has_checksum ? lz4_word : 0);
    if (in.size() < whole_size) {
      if (!has_all_input()) return Status::going;
      const std::string_view block = in.substr(lz4_word, size);
      if ((word & uncompressed) == 0) return salvage(block, max_text_size_);
      hand_out(block.copy(room(size), size));
      return Status::cut_off;
    }
    std::size_t text_size = max_text_size_;
    const std::size_t wanted =
        LZ4F_decompress(context_, room(text_size), &text_size, in.data(), &whole_size, nullptr);
    if (LZ4F_isError(wanted) != 0) return Status::corrupt;
    in.remove_prefix(whole_size);
    hand_out(text_size);
    return wanted == 0 ? Status::finished : Status::going;
  }

  LZ4F_dctx* context_ = nullptr;
  LZ4F_frameInfo_t frame_{};
  std::size_t max_text_size_ = 0;  // of a block; 0 until the header has been read
};

// The format of `lz4 -l`. It has no end mark, but ends before whatever cannot be a block's size.
class LegacyLz4 final : public Lz4Blocks {
  static constexpr int max_text_size = 8 << 20;

  Status decode_next(std::string_view& in) override {
    if (in.size() < lz4_word) {
      const bool is_padding = in.find_first_not_of('\0') == std::string_view::npos;
      return has_all_input() && is_padding ? Status::finished : Status::going;
    }
    if (!std::exchange(is_past_magic_, true)) {
      in.remove_prefix(lz4_word);
      return Status::going;
    }
    const std::size_t size = little_endian(in, lz4_word);
    if (size == 0 || size > LZ4_COMPRESSBOUND(max_text_size)) return Status::finished;
    const std::string_view block = in.substr(lz4_word, size);
    if (block.size() < size) return has_all_input() ? salvage(block, max_text_size) : Status::going;
    const int text_size = LZ4_decompress_safe(block.data(), room(max_text_size),
                                              static_cast<int>(size), max_text_size);
    if (text_size < 0) return Status::corrupt;
    in.remove_prefix(lz4_word + size);
    hand_out(static_cast<std::size_t>(text_size));
    return Status::going;
  }

  bool is_past_magic_ = false;
};

}  // namespace

std::unique_ptr<Codec> lz4_codec() { return std::make_unique<Lz4Frame>(); }
std::unique_ptr<Codec> legacy_lz4_codec() { return std::make_unique<LegacyLz4>(); }

}  // namespace kleene::grep
