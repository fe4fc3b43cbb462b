// UTF-8 decoding and encoding, at the boundaries of each length and on each kind of invalid input.
#include "unicode/utf8.hpp"

#include <gtest/gtest.h>

#include <array>
#include <string>
#include <string_view>
#include <utility>

namespace kleene::detail {
namespace {

constexpr std::array<std::pair<Symbol, std::string_view>, 10> boundary_characters{{
    {0x0, std::string_view("\0", 1)},
    {0x7F, "\x7F"},
    {0x80, "\xC2\x80"},
    {0x7FF, "\xDF\xBF"},
    {0x800, "\xE0\xA0\x80"},
    {0xD7FF, "\xED\x9F\xBF"},
    {0xE000, "\xEE\x80\x80"},
    {0xFFFF, "\xEF\xBF\xBF"},
    {0x10000, "\xF0\x90\x80\x80"},
    {0x10FFFF, "\xF4\x8F\xBF\xBF"},
}};

TEST(Utf8, EncodesTheFirstAndLastCharacterOfEachLength) {
  for (const auto& [symbol, bytes] : boundary_characters) {
    std::string text = "x";
    append_utf8(text, symbol);
    EXPECT_EQ(text, "x" + std::string(bytes));
  }
}

TEST(Utf8, DecodesForwardsAndBackwards) {
  for (const auto& [symbol, bytes] : boundary_characters) {
    const std::string text = "é" + std::string(bytes) + "é";
    for (const Decoded decoded :
         {decode_utf8(text, 2), decode_utf8_before(text, text.size() - 2)}) {
      EXPECT_TRUE(decoded.valid());
      EXPECT_EQ(decoded.symbol, symbol);
      EXPECT_EQ(decoded.length, bytes.size());
    }
    EXPECT_TRUE(is_valid_utf8(text));
  }
}

TEST(Utf8, DecodesAnInvalidSequenceAsOneRawByte) {
  for (const std::string_view bytes : {
           "\x80",                  // a lone continuation byte
           "\xC1\xBF",              // overlong
           "\xE0\x9F\xBF",          // overlong
           "\xF0\x8F\xBF\xBF",      // overlong
           "\xED\xA0\x80",          // the first surrogate
           "\xED\xBF\xBF",          // the last surrogate
           "\xF4\x90\x80\x80",      // above U+10FFFF
           "\xF8\x88\x80\x80\x80",  // five bytes
           "\xE2\x82",              // cut short by the end
           "\xE2\x82x",             // cut short by ASCII
           "\xFF",
       }) {
    SCOPED_TRACE(testing::PrintToString(bytes));
    const Decoded decoded = decode_utf8(bytes, 0);
    EXPECT_FALSE(decoded.valid());
    EXPECT_EQ(decoded.symbol, first_raw_byte + byte_at(bytes, 0));
    EXPECT_EQ(decoded.length, 1U);
    EXPECT_FALSE(is_valid_utf8(bytes));
  }
}

TEST(Utf8, DecodesARawByteBackwardsWhereNoCharacterEnds) {
  EXPECT_EQ(decode_utf8_before("€", 2).symbol, first_raw_byte + 0x82);
  EXPECT_EQ(decode_utf8_before("é\x80", 3).symbol, first_raw_byte + 0x80);
  EXPECT_EQ(decode_utf8_before("\x80\x80\x80\x80\x81", 5).symbol, first_raw_byte + 0x81);
}

TEST(Utf8, AppendsARawByteUnchanged) {
  std::string text;
  append_utf8(text, first_raw_byte + 0xE9);
  EXPECT_EQ(text, "\xE9");
}

TEST(Utf8, FindsThePositionsInsideValidCharactersOnly) {
  const std::string_view text = "a€😀\x80\xE2\x82";
  std::string inside;
  for (std::size_t position = 0; position <= text.size(); ++position) {
    inside += splits_character(text, position) ? '^' : '.';
  }
  EXPECT_EQ(inside, "..^^.^^^....");
}

TEST(Utf8, CountsEachInvalidByteAsACharacter) {
  EXPECT_EQ(count_characters(""), 0U);
  EXPECT_EQ(count_characters("aé€😀"), 4U);
  EXPECT_EQ(count_characters("\xE2\x82x"), 3U);
}

}  // namespace
}  // namespace kleene::detail
