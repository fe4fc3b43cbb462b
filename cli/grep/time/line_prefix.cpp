#include "grep/time/line_prefix.hpp"

#include <algorithm>
#include <array>

#include "grep/time/ascii.hpp"
#include "grep/time/tags.hpp"

namespace kleene::grep {
namespace {

using namespace ascii;

// Words after which a date is part of a sentence.
constexpr auto prepositions =
    std::to_array<std::string_view>({"after", "at", "before", "by", "expired", "expires", "from",
                                     "is", "of", "on", "since", "to", "until", "was"});

bool continues_name(char byte) {
  static constexpr auto table = [] {
    std::array<bool, 256> is_member{};
    for (char member = 0; member < '\x7F'; ++member)
      is_member[static_cast<unsigned char>(member)] = is_alphanumeric(member) || member == '-' ||
                                                      member == '.' || member == '/' ||
                                                      member == '_';
    return is_member;
  }();
  return table[static_cast<unsigned char>(byte)];
}

unsigned class_of(char byte) {
  return is_upper(byte) ? 1 : is_lower(byte) ? 2 : is_digit(byte) ? 3 : 0;
}

// The length of the name that starts the text. A clock in it is part of it, colons and all.
std::size_t name_size(std::string_view text) {
  std::size_t size = count_leading<continues_name>(text);
  while (size + 2 < text.size() && text[size] == ':' && is_digit(text[size - 1]) &&
         count_leading<is_digit>(text.substr(size + 1)) == 2 &&
         text.substr(size + 3, 1).find_first_of("-/") != 0) {
    size += 1 + count_leading<continues_name>(text.substr(size + 1));
  }
  return size;
}

bool is_not_blank(char byte) { return !is_blank(byte); }

}  // namespace

std::size_t opening_offset(std::string_view line) {
  std::string_view rest = line;
  // Files that were joined keep their byte-order marks.
  if (rest.starts_with("\uFEFF")) rest.remove_prefix(std::string_view("\uFEFF").size());
  if (rest.starts_with('<')) {
    const std::size_t digits = count_leading<is_digit>(rest.substr(1));
    if (digits == 0 || !rest.substr(1 + digits).starts_with('>')) return 0;
    rest.remove_prefix(digits + 2);
    if (rest.starts_with("1 ")) rest.remove_prefix(2);
  }
  if (rest.starts_with('[')) rest.remove_prefix(1);
  if (rest.starts_with(' ') && count_leading<is_digit>(rest.substr(1)) == 1) rest.remove_prefix(1);
  return line.size() - rest.size();
}

LineStart::LineStart(std::string_view line) : indent(count_leading<is_blank>(line)) {
  const std::string_view text = line.substr(indent, max_prefix_size);
  const std::size_t digits = count_leading<is_digit>(text);
  first_field_end = indent + (digits > 0 ? digits : count_leading<is_not_blank>(text));
  if (text.size() >= 2)
    shape = static_cast<std::uint8_t>(class_of(text[0]) * 4 + (digits > 0 ? 0 : class_of(text[1])));
}

bool LineStart::opens_with_digit() const { return shape == class_of('0') * 4; }

inline void PrefixScanner::pass_word_or_mark() {
  const char byte = prefix_[offset_];
  const bool is_word = is_alphanumeric(byte);
  if (is_word) {
    last_word_ = prefix_.substr(offset_, name_size(prefix_.substr(offset_)));
    position_.follows_level = is_level(last_word_);
  }
  offset_ += is_word ? last_word_.size() : 1;
  position_.lead = prefix_[offset_ - 1];
  position_.mark = is_word ? '\0' : byte;
  if (byte == '[') ++open_brackets_;
  if (byte == ']' && open_brackets_ > 0) --open_brackets_;
}

inline void PrefixScanner::end_field() {
  const std::string_view field = prefix_.substr(field_start_, offset_ - field_start_);
  const bool is_small_word = field.size() >= 2 && count_leading<is_lower>(field) == field.size();
  if (is_small_word) ++small_words_;
  follows_preposition_ = is_small_word && std::ranges::binary_search(prepositions, field);
  has_label_ |= field.ends_with(':') && std::ranges::any_of(field, is_lower);
  ++position_.field;
}

bool PrefixScanner::next() {
  if (has_started_) pass_word_or_mark();
  if (offset_ < prefix_.size() && is_blank(prefix_[offset_])) {
    const bool ends_field = has_started_ && open_brackets_ == 0;
    if (ends_field) end_field();
    for (; offset_ < prefix_.size() && is_blank(prefix_[offset_]); ++offset_) {
      if (prefix_[offset_] == '\t') position_.mark = '\t';
    }
    if (ends_field || !has_started_) field_start_ = offset_;
    if (has_started_) position_.lead = ' ';
  }
  has_started_ = true;
  position_.is_prose = !position_.follows_level && (has_label_ || small_words_ >= 2 ||
                                                    follows_preposition_ || position_.lead == '\'');
  return offset_ < prefix_.size();
}

}  // namespace kleene::grep
