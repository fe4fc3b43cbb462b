// Any bytes go through kgrep's reader twice. The text must not depend on the size of the blocks,
// and whatever reads that text must cope with it.
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <string>

#include "common/encoding.hpp"
#include "grep/input/reader.hpp"

#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

// An archive is not followed further than this.
constexpr std::size_t longest_text = std::size_t{256} << 10U;

void require(bool holds) {
  if (!holds) std::abort();
}

struct Decoded {
  std::string text;
  bool is_whole = false;
};

Decoded decode(const std::string& path, std::size_t block_size) {
  File file(path.c_str());
  const ReadPolicy policy{.block_size = block_size, .max_record_size = longest_text};
  const RecordSplitter splitter(LineEnding::crlf);
  Reader reader(file, policy, splitter, [] { require(false); });
  Decoded decoded;
  for (Block block; decoded.text.size() <= longest_text && reader.next(block);) {
    require(block.offset == decoded.text.size() && !block.text.empty());
    require(block.text.back() == '\n' || block.text.back() == '\0' || reader.is_exhausted());
    decoded.text += block.text;
  }
  decoded.is_whole = decoded.text.size() <= longest_text && !reader.error();
  return decoded;
}

void check(std::string_view bytes) {
  static const int descriptor = memfd_create("input", 0);
  require(ftruncate(descriptor, 0) == 0 &&
          pwrite(descriptor, bytes.data(), bytes.size(), 0) == std::ssize(bytes));
  const std::string path = "/proc/self/fd/" + std::to_string(descriptor);
  const Decoded large = decode(path, longest_text);
  const Decoded small = decode(path, 61);
  require(large.is_whole == small.is_whole && (!large.is_whole || large.text == small.text));

  std::string repaired;
  cli::append_repaired(large.text, repaired);
  require(is_valid_utf8(repaired) && (repaired == large.text) == is_valid_utf8(large.text));
  require(is_valid_utf8(cli::decode_text(bytes)));
}

}  // namespace
}  // namespace kleene::grep

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  kleene::grep::check({bytes, size});
  return 0;
}
