// Converting to UTF-8, and getting back in step after invalid bytes.
#include "common/converter.hpp"

#include <gtest/gtest.h>

#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>

#include "kleene/text.hpp"
#include "support/process.hpp"
#include "support/rng.hpp"

namespace kleene::cli {
namespace {

using namespace std::string_view_literals;

std::string converted(const std::string& encoding, std::string_view text, std::size_t chunk_size) {
  Converter converter(encoding);
  std::string out;
  for (std::string pending; !text.empty();) {
    pending += text.substr(0, chunk_size);
    text.remove_prefix(std::min(chunk_size, text.size()));
    pending = std::string(converter.convert(pending, text.empty(), out));
  }
  return out;
}

// Leaves out the characters that the encoding does not have.
std::string encoded(Iconv& encoder, std::string_view text) {
  std::string bytes;
  while (encoder.convert(text, bytes) != Iconv::Result::done) text.remove_prefix(1);
  return bytes;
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

TEST(AConverter, SpendsOneCharacterOnAnInvalidOne) {
  struct Case {
    const char* encoding;
    std::string_view bytes;
    std::string_view text;
  };
  for (const auto& [encoding, bytes, text] : std::initializer_list<Case>{
           {"UNICODELITTLE", "a\0\0\xD8\n\0E\0"sv, "a\uFFFD\nE"},
           {"ISO-10646", "\0\0\xD8\0\0\0\0\n\0\x11\0\0\0\0\0x"sv, "\uFFFD\n\uFFFDx"},
           {"UTF-16", "\xFE\xFF\xDC\0\0\n\0x"sv, "\uFFFD\nx"},
           {"CP949", "ok\xA2\xE8\nE\xA2\xE8x\xA2\xE8", "ok\uFFFD\nE\uFFFDx\uFFFD"},
           {"EUC-JP", "\xAD\xA1\xC6\xFC\xCB\xDC \xC6x", "\uFFFD日本 \uFFFDx"},
           {"GB18030", "\x81\x30\nx", "\uFFFD0\nx"},
           {"SHIFT_JIS", "\x93\n\xFF\x93\xFA", "\uFFFD\n\uFFFD日"},
           {"UTF-8", "\xE2\x82é\xFF\xFF\xF4\x90\x80\x80", "\uFFFDé\uFFFD\uFFFD\uFFFD"},
           {"ISO-2022-JP", "\x1B$B)!F|K\nERROR", "\uFFFD日\uFFFD\nERROR"},
           {"ISO-2022-KR", "\x1B$)C\x0E\x30\x21\x30\nERROR", "가\uFFFD\nERROR"},
           {"UTF-7", "+AOkA ok\nERROR", "é\uFFFD ok\nERROR"},
           {"IBM939", "\x0E\x45\x62\x45\x25\xC5", "日\uFFFD\nE"},
           {"CP1258", "a\x81z", "a\uFFFDz"}}) {
    EXPECT_EQ(converted(encoding, bytes, bytes.size()), text) << encoding;
    EXPECT_EQ(converted(encoding, bytes, 1), text) << encoding;
  }
}

TEST(AConverter, KeepsTheLinesAfterInvalidBytesInEveryEncoding) {
  std::istringstream names(test::Sandbox().shell("iconv --list").out);
  test::Rng rng(1);
  std::size_t damaged_count = 0;
  for (std::string name; names >> name;) {
    Iconv encoder("UTF-8", name);
    const std::string first = encoded(encoder, "1\n2 éж日本한");
    const std::string last = encoded(encoder, "\n3 ERROR éж日本한\n4\n");
    const std::size_t unit_size = encoded(encoder, "\n").size();
    const std::string clean = converted(name, first + last, SIZE_MAX);
    // Some have no newline or no digits, and IMAP's newline is no byte but a part of Base64.
    if (clean.find("\n3") == std::string::npos || name.starts_with("UTF-7-IMAP")) continue;
    const std::string later_lines = clean.substr(clean.find("\n3"));

    for (int round = 0; round < 12; ++round) {
      std::string bytes = first;
      for (std::size_t count = unit_size * (1 + rng.below(3)); count > 0; --count)
        bytes += static_cast<char>(rng.one_in(3) ? 0xD8 + rng.below(8) : rng.below(256));
      bytes += last;
      const std::string text = converted(name, bytes, SIZE_MAX);
      // Random bytes may also be a valid shift, or a valid character.
      if (text.substr(0, text.find('\n', 2)).find("\uFFFD") == std::string::npos) continue;
      ++damaged_count;
      SCOPED_TRACE(name + " " + ::testing::PrintToString(bytes));
      EXPECT_TRUE(is_valid_utf8(text) && text.ends_with(later_lines)) << text;
      EXPECT_EQ(converted(name, bytes, 1), text);
    }
  }
  EXPECT_GT(damaged_count, 1000);
}

}  // namespace
}  // namespace kleene::cli
