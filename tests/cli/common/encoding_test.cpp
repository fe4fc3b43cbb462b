// Detecting encodings, and converting them to UTF-8.
#include "common/encoding.hpp"

#include <gtest/gtest.h>

#include <stdexcept>
#include <string>
#include <string_view>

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

TEST(AConverter, HandsBackACharacterThatAChunkSplits) {
  const std::string_view text = "x\0\xAC\x20\x3D\xD8\x00\xDE"sv;
  for (std::size_t cut = 0; cut <= text.size(); ++cut) {
    Converter converter("UTF-16LE");
    std::string out;
    std::string rest(converter.convert(text.substr(0, cut), false, out));
    rest += text.substr(cut);
    EXPECT_EQ(converter.convert(rest, true, out), "");
    EXPECT_EQ(out, "x€😀") << cut;
    EXPECT_FALSE(converter.met_invalid());
  }
}

TEST(AConverter, ReplacesAnInvalidUnitAndStaysInStep) {
  Converter converter("utf-16le");
  std::string out;
  converter.convert("x\0\x00\xDCy\0"sv, true, out);
  EXPECT_EQ(out, "x\uFFFDy");
  EXPECT_TRUE(converter.met_invalid());
}

TEST(AConverter, ReplacesACharacterThatTheEndCutsShort) {
  std::string out;
  Converter("UTF-16LE").convert("x\0y"sv, true, out);
  EXPECT_EQ(out, "x\uFFFD");
}

TEST(AConverter, MakesRoomForTextThatTriplesInSize) {
  std::string expected;
  for (int i = 0; i < 1000; ++i) expected += "€";
  std::string out;
  Converter("WINDOWS-1252").convert(std::string(1000, '\x80'), true, out);
  EXPECT_EQ(out, expected);
}

TEST(AConverter, RefusesAnUnknownEncoding) {
  EXPECT_THROW(Converter("no-such-encoding"), std::runtime_error);
}

TEST(Repairing, ReadsOnlyInvalidLinesAsWindows1252) {
  std::string out = ">";
  append_repaired("é\n\xE9\x80\x81\x9F\xFF\né", '\n', out);
  EXPECT_EQ(out, ">é\né€\u0081Ÿÿ\né");
}

TEST(Repairing, SplitsLinesAtTheGivenTerminator) {
  std::string out;
  append_repaired("é\0é\n\xE9"sv, '\0', out);
  EXPECT_EQ(out, "é\0Ã©\né"sv);
}

TEST(DecodingAFile, GivesUtf8WithoutAMark) {
  for (const std::string_view bytes :
       {"é"sv, "\xEF\xBB\xBFé"sv, "\xE9"sv, "\xFE\xFF\0\xE9"sv, "\xFF\xFE\0\0\xE9\0\0\0"sv}) {
    EXPECT_EQ(decode_text(bytes), "é");
  }
}

}  // namespace
}  // namespace kleene::cli
