// The decompressors, fed in pieces of any size, and the recognition of formats.
#include "cli/grep/fixture.hpp"
#include "grep/input/decompressor.hpp"
#include "grep/input/unsupported_formats.hpp"

namespace kleene::test {
namespace {

using namespace std::string_literals;
using grep::CompressionFormat;

// Like a slow pipe, it has nothing ready after each piece.
class Pieces final : public grep::Source {
 public:
  Pieces(std::string_view bytes, std::size_t size) : bytes_(bytes), size_(size) {}

  std::optional<std::size_t> read(std::span<char> into) override {
    if (std::exchange(is_pausing_, !is_pausing_)) return std::nullopt;
    const std::size_t count = bytes_.copy(into.data(), std::min(into.size(), size_));
    bytes_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view bytes_;
  std::size_t size_;
  bool is_pausing_ = false;
};

// The text is the outcome's output, and an error its message.
Outcome decompressed(std::string_view bytes, std::size_t piece_size = SIZE_MAX) {
  const std::optional<CompressionFormat> format = CompressionFormat::recognize(bytes);
  if (!format) return nothing();
  Pieces pieces(bytes, piece_size);
  grep::BufferedSource compressed(pieces);
  while (compressed.bytes().size() < CompressionFormat::signature_size && !compressed.ended())
    compressed.fill(CompressionFormat::signature_size);
  grep::Decompressor decompressor(std::move(compressed), *format);
  grep::BufferedSource text(decompressor);
  while (!text.ended()) text.fill(text.bytes().size() + 1000);
  return {text.error() ? 2 : 0, std::string(text.bytes()),
          text.error() ? text.error()->what() : ""};
}

std::string noise(Rng& rng, std::size_t size) {
  std::string bytes;
  while (bytes.size() < size) bytes += static_cast<char>(rng.below(256));
  return bytes;
}

using Codecs = Kgrep;

TEST_F(Codecs, StreamsInARowMayArriveInPiecesOfAnySize) {
  const std::string text = random_lines(Rng(1), 300) + std::string(3000, 'a');
  for (const std::string tool : {"lz4", "lz4 -BD -B100 -BX", "lz4 -l", "lzma", "compress -f"}) {
    const std::string stream = shell(tool, text).out;
    const std::string streams = (stream + shell(tool, "").out).append(stream);
    for (const std::size_t size : {1U, 7U, 100'000U})
      EXPECT_TRUE(decompressed(streams, size) == printed(text + text)) << tool << " " << size;
  }
}

TEST_F(Codecs, CompressWidensItsCodesAndClearsItsTable) {
  Rng rng(1);
  std::string text = random_lines(rng, 3000);
  text += noise(rng, 150'000);
  text += random_lines(rng, 9000);
  for (const std::string width : {"10", "12", "16"})
    EXPECT_TRUE(decompressed(shell("compress -f -b" + width, text).out) == printed(text)) << width;
}

TEST_F(Codecs, CompressRefusesACodeThatItsTableLacks) {
  EXPECT_EQ(kgrep({"hi"}, "\x1F\x9D\x90\x68\xD2\x28\0"s), printed("hi\n"));
  EXPECT_EQ(decompressed("\x1F\x9D\x90\x68\xD2\xFC\x07"),
            (Outcome{2, "hi", "the compress data is corrupt"}));
  EXPECT_EQ(decompressed("\x1F\x9D\x90\x68\xD2\x28"),
            (Outcome{2, "hi", "the compress data is cut off"}));
}

TEST_F(Codecs, CompressMayBePaddedWithZeros) {
  const std::string text = random_lines(Rng(1), 300);
  const std::string stream = shell("compress -f", text).out;
  for (std::size_t padding = 1; padding < 20; ++padding) {
    const Outcome outcome = decompressed(stream + std::string(padding, '\0'));
    EXPECT_EQ(outcome.err, "") << padding;
    EXPECT_TRUE(outcome.out.substr(0, outcome.out.find('\0')) == text) << padding;
  }
}

TEST_F(Codecs, ACutAnywhereYieldsMostOfTheTextBeforeIt) {
  Rng rng(1);
  for (const std::string& text : {random_lines(rng, 150), noise(rng, 500)}) {
    for (const std::string tool : {"lz4", "lz4 -l", "lzma -0"}) {
      const std::string stream = shell(tool, text).out;
      for (std::size_t size = 13; size < stream.size(); ++size) {
        const Outcome outcome = decompressed(stream.substr(0, size));
        ASSERT_THAT(outcome.err, HasSubstr("is cut off")) << tool << " " << size;
        ASSERT_TRUE(text.starts_with(outcome.out)) << tool << " " << size;
        ASSERT_GE(outcome.out.size() + 40, size / 2) << tool << " " << size;
      }
    }
  }
}

TEST_F(Codecs, AWrongChecksumOfLz4LosesNoText) {
  std::string stream = shell("lz4", "one\ntwo\n").out;
  stream.back() ^= 1;
  EXPECT_EQ(decompressed(stream), (Outcome{2, "one\ntwo\n", "the lz4 data is corrupt"}));
}

TEST_F(Codecs, LzmaMayStateItsSize) {
  const std::string text = random_lines(Rng(1), 270).substr(0, 0x40A);
  write("saved", shell("lzma", text).out.replace(5, 8, "\n\4\0\0\0\0\0\0"s));
  EXPECT_EQ(decompressed(read("saved")), printed(text));
  // The newline in the header must not be taken for the end of a line.
  EXPECT_EQ(shell("{ head -c 6 saved; sleep 0.1; tail -c +7 saved; } | kgrep ''"),
            kgrep({""}, text));
}

TEST_F(Codecs, OtherDataIsNotTakenForLzma) {
  const std::string header = "]\0\0\x80\0\0\x10\0\0\0\0\0\0\0"s;
  for (const std::string& bytes :
       {"] is how lzma starts\n"s, "]\0\0\x80\0 and then some text\n"s, header + "a string\0"s,
        header + std::string(200, '\0'), "]\0\0\1\0"s + std::string(200, '\0'),
        "\1\0\0\1\0"s + std::string(8, '\xFF') + std::string(200, '\0')}) {
    EXPECT_EQ(decompressed(bytes), nothing()) << bytes;
  }
  Rng rng(1);
  for (int round = 0; round < 300; ++round)
    EXPECT_EQ(decompressed(header + noise(rng, 200)), nothing());
}

// Makes the block header of an xz stream ask for another window, which xz would have to allocate.
TEST_F(Codecs, TheWindowOfXzMayBeOneGibibyteButNoMore) {
  const auto with_window = [&](char code) {
    std::string stream = shell("xz -0 -T1", "text\n").out;
    stream[16] = code;
    const std::string gzipped = shell("gzip", stream.substr(12, 8)).out;  // for its CRC-32
    return stream.replace(20, 4, gzipped.substr(gzipped.size() - 8, 4));
  };
  EXPECT_EQ(decompressed(with_window(36)), printed("text\n"));
  EXPECT_THAT(decompressed(with_window(37)), IsRefusal("the limit of 1 GiB"));
}

TEST(UnsupportedFormats, AreNamedByTheirFirstBytes) {
  EXPECT_EQ(grep::unsupported_format("7z\xBC\xAF\x27\x1C\0\4"s), "7z");
  EXPECT_EQ(grep::unsupported_format("Rar!\x1A\x07\1\0"s), "rar");
  EXPECT_EQ(grep::unsupported_format("LZIP\1\x0C"), "lzip");
  EXPECT_EQ(grep::unsupported_format("MSCF\0\0\0\0\x61"s), "cab");
  EXPECT_EQ(grep::unsupported_format("\x24\x7F-lh5-\x10\0\0\0"s), "lha");
}

TEST(UnsupportedFormats, AreNotFoundInText) {
  for (const char* text :
       {"", "7z", "Rar! is how it starts", "LZIP 1.2", "MSCF", "hsqs\n", "a -lh5- b"})
    EXPECT_EQ(grep::unsupported_format(text), std::nullopt) << text;
}

}  // namespace
}  // namespace kleene::test
