// The format of compress (.Z), which no small library reads. It is Lempel-Ziv-Welch (LZW) coding.
//
// Each code names a string in a table, which starts with the 256 single bytes. Every code but the
// first adds one string: that of the code before it, plus the first byte of its own. Codes start 9
// bits wide, and widen as the table grows. They are written in groups of eight, and a change of
// width skips the rest of the group.
//
// The format has no checksum and no end mark. A stream ends with the input, or where another
// starts.
#include <algorithm>
#include <array>
#include <optional>

#include "grep/input/codec.hpp"

namespace kleene::grep {
namespace {

constexpr std::string_view compress_magic = "\x1F\x9D";
constexpr std::size_t compress_header_size = 3;
// The header's last byte has the greatest width of a code, and whether a code clears the table.
constexpr unsigned width_mask = 0x7F;
constexpr unsigned can_clear_flag = 0x80;

constexpr unsigned min_code_width = 9;
constexpr unsigned max_code_width = 16;
constexpr unsigned byte_codes = 256;
constexpr unsigned clear_code = 256;
constexpr unsigned codes_in_group = 8;

// The code that starts this many bits into the bytes.
unsigned code_at(std::string_view bytes, std::size_t bit, unsigned width) {
  const std::uint64_t bits = little_endian(bytes.substr(bit / 8), (bit % 8 + width + 7) / 8);
  return static_cast<unsigned>(bits >> bit % 8) & ((1U << width) - 1);
}

// Whether another stream starts here, or nothing if it takes more bytes to tell. Codes can spell a
// header by chance. But in a new stream the table is so small that half of all codes are invalid.
// The sample of codes may be ended by the end of the input, or by yet another header.
std::optional<bool> starts_compress_stream(std::string_view bytes, bool is_all) {
  constexpr std::size_t sample_codes = 64;
  if (bytes.size() < compress_header_size) {
    if (is_all || !compress_magic.starts_with(bytes)) return false;
    return std::nullopt;
  }
  if (!has_compress_header(bytes)) return false;
  bytes.remove_prefix(compress_header_size);
  for (std::size_t index = 0; index < sample_codes; ++index) {
    if (has_compress_header(bytes.substr((index * min_code_width + 7) / 8))) return true;
    if (!is_all && bytes.size() < index * min_code_width / 8 + 1 + compress_header_size)
      return std::nullopt;
    if ((index + 1) * min_code_width > 8 * bytes.size()) return true;
    if (code_at(bytes, index * min_code_width, min_code_width) > byte_codes + index) return false;
  }
  return true;
}

class Compress final : public Codec {
 public:
  Status step(std::string_view& in, std::span<char>& out) override {
    if (width_ == 0) read_header(in);
    while (true) {
      const std::size_t count = unread_.copy(out.data(), out.size());
      unread_.remove_prefix(count);
      out = out.subspan(count);
      if (!unread_.empty()) return Status::going;
      if (const std::optional<Status> status = decode_next(in)) return *status;
    }
  }

 private:
  // A string of the table is an earlier one and one more byte.
  struct Entry {
    std::uint16_t prefix;
    char last;
  };

  void read_header(std::string_view& in) {
    assert(has_compress_header(in));
    const unsigned flags = static_cast<std::uint8_t>(in[compress_magic.size()]);
    table_limit_ = 1U << (flags & width_mask);
    can_clear_ = (flags & can_clear_flag) != 0;
    in.remove_prefix(compress_header_size);
    clear_table();
  }

  void clear_table() {
    table_size_ = byte_codes + (can_clear_ ? 1 : 0);
    previous_.reset();
    set_width(min_code_width);
  }

  void set_width(unsigned width) {
    const unsigned unused = (codes_in_group - codes_at_width_ % codes_in_group) % codes_in_group;
    padding_ = (bit_ + unused * width_) / 8;  // a group ends with a whole byte
    bit_ = codes_at_width_ = 0;
    width_ = width;
  }

  // Reads one code, or tells why it cannot.
  std::optional<Status> decode_next(std::string_view& in) {
    const std::size_t skipped = std::min(padding_, in.size());
    in.remove_prefix(skipped);
    padding_ -= skipped;

    // The last byte of a stream is filled up with zeros.
    if (bit_ == 0 || little_endian(in, 1) >> bit_ == 0) {
      const std::string_view rest = in.substr(bit_ == 0 ? 0 : 1);
      const std::optional<bool> is_next = starts_compress_stream(rest, has_all_input());
      if (!is_next && !rest.empty()) return Status::going;
      if (is_next == true || (rest.empty() && has_all_input())) {
        in = rest;
        return Status::finished;
      }
    }
    if (8 * in.size() < bit_ + width_) {
      // Zeros are padding rather than part of a code: bsdtar fills up its last block with them.
      if (!has_all_input() || little_endian(in, in.size()) >> bit_ != 0) return Status::going;
      in = {};
      return Status::finished;
    }

    const unsigned code = code_at(in, bit_, width_);
    in.remove_prefix((bit_ + width_) / 8);
    bit_ = (bit_ + width_) % 8;
    ++codes_at_width_;
    if (code == clear_code && can_clear_) {
      clear_table();
    } else if (previous_ ? code <= table_size_ && code < table_limit_ : code < byte_codes) {
      expand(code);
    } else {
      return Status::corrupt;
    }
    return std::nullopt;
  }

  // Spells the code's string from its end, and adds a string to the table.
  void expand(unsigned code) {
    char* const end = string_.data() + string_.size();
    char* begin = end;
    unsigned rest = code;
    // A code may name the very string that it adds, which then ends as the previous one starts.
    if (code == table_size_) {
      *--begin = previous_first_;
      rest = *previous_;
    }
    for (; rest >= byte_codes; rest = table_[rest].prefix) *--begin = table_[rest].last;
    *--begin = previous_first_ = static_cast<char>(rest);
    unread_ = {begin, end};

    if (previous_ && table_size_ < table_limit_) table_[table_size_++] = {*previous_, *begin};
    previous_ = static_cast<std::uint16_t>(code);
    // compress goes on to 10 bits even if its limit is 9.
    if (table_size_ == 1U << width_ && (table_size_ < table_limit_ || width_ == min_code_width))
      set_width(width_ + 1);
  }

  bool can_clear_ = false;
  unsigned table_limit_ = 0;
  unsigned table_size_ = 0;
  std::array<Entry, std::size_t{1} << max_code_width> table_;

  unsigned width_ = 0;  // 0 until the header has been read
  unsigned bit_ = 0;    // where the next code starts in the first byte of the input
  unsigned codes_at_width_ = 0;
  std::size_t padding_ = 0;  // bytes to skip before it

  std::optional<std::uint16_t> previous_;
  char previous_first_ = 0;
  std::array<char, std::size_t{1} << max_code_width> string_;  // no string is longer than the table
  std::string_view unread_;                                    // of string_
};

}  // namespace

bool has_compress_header(std::string_view start) {
  if (start.size() < compress_header_size || !start.starts_with(compress_magic)) return false;
  const unsigned width = static_cast<std::uint8_t>(start[compress_magic.size()]) & width_mask;
  return width >= min_code_width && width <= max_code_width;
}

std::unique_ptr<Codec> compress_codec() { return std::make_unique<Compress>(); }

}  // namespace kleene::grep
