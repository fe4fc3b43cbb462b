// Detecting encodings, and repairing text that is not quite UTF-8.
#include "common/encoding.hpp"

#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "support/rng.hpp"

namespace kleene::cli {
namespace {

using namespace std::string_view_literals;

std::string detected(std::string_view start) {
  const DetectedEncoding encoding = detect_encoding(start);
  return std::string(encoding.name) + "+" + std::to_string(encoding.mark_size);
}

TEST(EncodingDetection, ReadsEachByteOrderMark) {
  EXPECT_EQ(detected("\xEF\xBB\xBFx"), "+3");
  EXPECT_EQ(detected("\xFF\xFEx\0"sv), "UTF-16LE+2");
  EXPECT_EQ(detected("\xFE\xFF\0x"sv), "UTF-16BE+2");
  EXPECT_EQ(detected("\xFF\xFE\0\0"sv), "UTF-32LE+4");
  EXPECT_EQ(detected("\0\0\xFE\xFF"sv), "UTF-32BE+4");
}

TEST(EncodingDetection, RecognizesUtf16WithoutAMark) {
  EXPECT_EQ(detected("o\0k\0\n\0"sv), "UTF-16LE+0");
  EXPECT_EQ(detected("\0o\0k\0\n"sv), "UTF-16BE+0");
}

TEST(EncodingDetection, LeavesOtherInputAlone) {
  EXPECT_EQ(detected(""), "+0");
  EXPECT_EQ(detected("plain text\n"), "+0");
  EXPECT_EQ(detected("o\0k\0"sv), "+0");                      // too short to tell
  EXPECT_EQ(detected("o\0k\0\1\0\n\0"sv), "+0");              // an unusual control character
  EXPECT_EQ(detected("one\0two\0three\0four\0x\0"sv), "+0");  // names that end in NUL
}

TEST(EncodingDetection, LeavesBinaryDataThatStartsLikeAMarkAlone) {
  for (const std::string mark : {"\xFF\xFE", "\xFE\xFF"}) {
    for (const std::string_view rest :
         {"\0\1\0\0\2\0hello\0\0\0\3\0\0"sv, "\0\0\0\1firmware 1.2\0"sv, "\1\2\3\4version\0\0\0"sv,
          "\xFF\xFF\xFF\xFF\xFF\xFF boot"sv, "a line that was appended in ASCII\n"sv,
          "some header text\1\2\0\3"sv, "hello\0\1\2\3\4"sv}) {
      EXPECT_EQ(detected(mark + std::string(rest)), "+0") << rest;
    }
    EXPECT_EQ(detected(mark + std::string(5000, '\0') + "text"), "+0");
    test::Rng rng(1);
    for (int round = 0; round < 50; ++round) {
      std::string noise = mark;
      while (noise.size() < 400) noise += static_cast<char>(rng.below(256));
      EXPECT_EQ(detected(noise), "+0");
    }
  }
}

std::string marked(std::u16string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : u"\uFEFF" + std::u16string(text)) {
    bytes += static_cast<char>(is_big_endian ? unit >> 8U : unit);
    bytes += static_cast<char>(is_big_endian ? unit : unit >> 8U);
  }
  return bytes;
}

TEST(EncodingDetection, BelievesAMarkBeforeTextInAnyScriptThoughItIsShortOrDamaged) {
  const std::u16string hole = u"before\n" + std::u16string(3000, u'\0') + u"after\n";
  for (const std::u16string_view text :
       {u""sv, u"\1"sv, u"你好你好你好"sv, u"一丁上下不与"sv, u"あいうえお"sv, u"오류 발생"sv,
        u"ošetřená čísla"sv, u"你好 nǐ hǎo mā"sv, u"Да, 你好"sv, u"ошибка"sv, u"خطأ في"sv,
        u"ਪੰਜਾਬੀ"sv, u"😀😀🎉"sv, u"\uE0B0 main \uE0A0"sv, u"错误\xD800日志\n"sv,
        u"8=FIX\0019=12\00135=A\1"sv, u"да\1нет\1может\n"sv, std::u16string_view(hole)}) {
    EXPECT_EQ(detected(marked(text, false)), "UTF-16LE+2") << marked(text, false);
    EXPECT_EQ(detected(marked(text, true)), "UTF-16BE+2") << marked(text, true);
  }
  EXPECT_EQ(detect_encoding(marked(u"日\0本\0語\0"sv, false), '\0').name, "UTF-16LE");
}

std::string repaired(std::string_view text) {
  std::string out = ">";
  append_repaired(text, out);
  return out.substr(1);
}

TEST(Repairing, ReadsOnlyInvalidBytesAsWindows1252) {
  EXPECT_EQ(repaired("é\n\xE9\x80.\x81\x9F\xFF\né"), "é\né€.\u0081Ÿÿ\né");
  EXPECT_EQ(repaired("Müller 😀 J\xC3\n\xA9€"), "Müller 😀 JÃ\n©€");
  EXPECT_EQ(repaired("\xE2\x82é\xF0\x9F\x98"), "â‚éðŸ˜");
}

TEST(Repairing, TakesNoOverlongFormOrSurrogateForUtf8) {
  EXPECT_EQ(repaired("\xC0\xAF \xED\xB0\x80 \xF5\x80\x80\x80"), "À¯ í°€ õ€€€");
}

TEST(DecodingAFile, ReadsAllOfAnInvalidLineAsWindows1252) {
  EXPECT_EQ(decode_text("é\n\x84Spa\xDF\x93"), "é\n„Spaß“");
}

TEST(DecodingAFile, GivesUtf8WithoutAMark) {
  for (const std::string_view bytes :
       {"é"sv, "\xEF\xBB\xBFé"sv, "\xE9"sv, "\xFE\xFF\0\xE9"sv, "\xFF\xFE\0\0\xE9\0\0\0"sv}) {
    EXPECT_EQ(decode_text(bytes), "é");
  }
}

}  // namespace
}  // namespace kleene::cli
