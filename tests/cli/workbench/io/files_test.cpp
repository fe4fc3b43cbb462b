// Reading and writing files, and buffering output.
#include "workbench/io/files.hpp"

#include <gmock/gmock.h>

#include <system_error>

#include "support/process.hpp"
#include "workbench/io/sink.hpp"

namespace kleene::workbench {
namespace {

TEST(WorkbenchFiles, ReadingTellsWhetherTheLimitCutTheFile) {
  const test::Sandbox box;
  box.write("four", "abcd");
  EXPECT_TRUE(read_file(box.folder() / "four", 4).is_whole);
  const FilePrefix prefix = read_file(box.folder() / "four", 3);
  EXPECT_FALSE(prefix.is_whole);
  EXPECT_EQ(prefix.bytes.view(), "abc");
  EXPECT_THROW(read_file(box.folder() / "missing", 4), std::system_error);
}

TEST(WorkbenchFiles, AnOlderFileStaysUntilTheFirstWrite) {
  const test::Sandbox box;
  box.write("out", "older");
  OutputFile file(box.folder() / "out");
  EXPECT_EQ(box.read("out"), "older");
  file.write("new");
  file.close();
  EXPECT_EQ(box.read("out"), "new");
}

TEST(WorkbenchFiles, ASinkHoldsTextUntilItIsLargeOrFlushed) {
  std::string written;
  Sink sink([&](std::string_view text) { written += text; });
  sink << "a";
  EXPECT_EQ(written, "");
  sink.flush();
  EXPECT_EQ(written, "a");
  sink << std::string(100'000, 'b');
  EXPECT_EQ(written.size(), 100'001U);
}

}  // namespace
}  // namespace kleene::workbench
