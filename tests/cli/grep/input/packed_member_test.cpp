// The members of a zip that kgrep unpacks, with their checksum and sizes in each place that writers
// put them.
#include <zlib.h>

#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

enum class ZipSizes : std::uint8_t {
  header,
  zip64_header,
  descriptor,
  zip64_descriptor,
  bare_descriptor
};

std::string zip_number(std::uint64_t value, std::size_t size) {
  std::string bytes;
  for (; bytes.size() < size; value >>= 8U) bytes += static_cast<char>(value);
  return bytes;
}

// The text is deflated as one stored block, so that its bytes appear in the zip as they are.
std::string zip_member(const std::string& text, ZipSizes sizes, std::uint64_t checksum_error = 0) {
  using enum ZipSizes;
  const std::string data = "\1" + zip_number(text.size(), 2) + zip_number(~text.size(), 2) + text;
  const std::string checksum = zip_number(
      crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size()) ^ checksum_error, 4);
  const std::size_t width = sizes == zip64_descriptor ? 8 : 4;
  const std::string figures =
      checksum + zip_number(data.size(), width) + zip_number(text.size(), width);
  const auto start = [](std::uint64_t flags, const std::string& stated, const std::string& extra) {
    return "PK\3\4" + zip_number(45, 2) + zip_number(flags, 2) + zip_number(8, 2) +
           zip_number(0, 4) + stated + zip_number(1, 2) + zip_number(extra.size(), 2) + "m" + extra;
  };
  if (sizes == header) return start(0, figures, "") + data;
  if (sizes == zip64_header) {
    const std::string other_field = "zz" + zip_number(1, 2) + "z";
    return start(0, checksum + zip_number(UINT64_MAX, 8),
                 other_field + zip_number(1, 2) + zip_number(16, 2) + zip_number(text.size(), 8) +
                     zip_number(data.size(), 8)) +
           data;
  }
  return start(8, zip_number(0, 12), "") + data + (sizes == bare_descriptor ? "" : "PK\7\10") +
         figures;
}

class DeflatedMembers : public Kgrep, public ::testing::WithParamInterface<ZipSizes> {
 protected:
  // The members are followed by those of a zip that ends as it should.
  [[nodiscard]] Outcome search(const Words& arguments, const std::string& members) const {
    return kgrep(arguments + Words{"--label=z"}, members + shell("echo last | zip -q - -").out);
  }
};

// The sizes put the end of a member on each side of the end of a chunk that is read.
TEST_P(DeflatedMembers, EndWhereTheirDataDoes) {
  std::string members = zip_member("", GetParam());
  std::string texts;
  for (std::size_t size = 32'730; size < 32'770; ++size) {
    const std::string text = std::string(size, '.') + "\n";
    members += zip_member(text, GetParam());
    texts += text;
  }
  EXPECT_TRUE(search({"-h", ""}, members) == printed(texts + "last\n"));
  EXPECT_EQ(search({"--exclude=m", ""}, members), printed("z{-}:last\n"));
}

TEST_P(DeflatedMembers, MayHoldAZipOfTheirOwnKind) {
  const std::string inner = zip_member("one\n", GetParam()) + zip_member("two\n", GetParam()) +
                            shell("echo three | zip -q - -").out;
  const std::string outer = zip_member(inner, GetParam());
  EXPECT_EQ(search({""}, outer), printed("z{m}{m}:one\nz{m}{m}:two\nz{m}{-}:three\nz{-}:last\n"));
  EXPECT_EQ(search({"--exclude=m", ""}, outer), printed("z{-}:last\n"));
}

TEST_P(DeflatedMembers, AreCheckedAgainstTheirSums) {
  EXPECT_EQ(search({""}, zip_member("text\n", GetParam(), 1)),
            (Outcome{2, "z{m}:text\nz{-}:last\n", "kgrep: z{m}: the zip data is corrupt\n"}));
}

TEST_P(DeflatedMembers, GiveAllThatPrecedesACut) {
  const std::string member = zip_member("one\ntwo\nthree\n", GetParam());
  EXPECT_EQ(kgrep({"--label=z", ""}, member.substr(0, member.find("three"))),
            (Outcome{2, "z{m}:one\nz{m}:two\n", "kgrep: z{m}: the zip data is cut off\n"}));
}

using LzmaMembers = Kgrep;

// As Python writes them to a pipe.
TEST_F(LzmaMembers, MayHaveTheirSizesAfterThem) {
  const auto member = [&](const std::string& text) {
    const std::string lzma = shell("lzma", text).out;
    const std::string data = "\11\4" + zip_number(5, 2) + lzma.substr(0, 5) + lzma.substr(13);
    return "PK\3\4" + zip_number(63, 2) + zip_number(0b1010, 2) + zip_number(14, 2) +
           std::string(16, '\0') + zip_number(1, 4) + "m" + data + "PK\7\10" +
           zip_number(crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size()), 4) +
           zip_number(data.size(), 4) + zip_number(text.size(), 4);
  };
  const std::string zip =
      member("one\n") + member("") + member("two\n") + shell("echo last | zip -q - -").out;
  EXPECT_EQ(kgrep({"-h", ""}, zip), printed("one\ntwo\nlast\n"));
  EXPECT_EQ(kgrep({"-h", "--exclude=m", ""}, zip), printed("last\n"));
  for (const std::size_t size : {33U, 42U})
    EXPECT_THAT(kgrep({"two"}, zip.substr(0, size)), IsRefusal("{m}: the zip data is cut off"));
}

INSTANTIATE_TEST_SUITE_P(Bundles, DeflatedMembers,
                         ::testing::Values(ZipSizes::header, ZipSizes::zip64_header,
                                           ZipSizes::descriptor, ZipSizes::zip64_descriptor,
                                           ZipSizes::bare_descriptor));

}  // namespace
}  // namespace kleene::test
