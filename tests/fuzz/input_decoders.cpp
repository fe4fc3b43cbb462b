// Any bytes go through kgrep's reader twice, and through each member if they are a bundle. The text
// must not depend on the size of the blocks, and whatever reads that text must cope with it.
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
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

// Passes on at most `longest_text` bytes, so that no bundle takes long to skip through.
class CappedSource final : public Source {
 public:
  explicit CappedSource(BufferedSource bytes) : bytes_(std::move(bytes)) {}

  std::optional<std::size_t> read(std::span<char> into) override {
    if (total_ == longest_text) throw InputError("too long");
    const std::size_t count =
        bytes_.read(into.first(std::min(into.size(), longest_text - total_))).value_or(0);
    if (count == 0 && bytes_.error()) throw InputError(*bytes_.error());
    total_ += count;
    return count;
  }

 private:
  BufferedSource bytes_;
  std::size_t total_ = 0;
};

struct Decoded {
  std::string text;
  bool is_whole = true;
};

void add_text(InputStream input, std::size_t block_size, Decoded& decoded) {
  const ReadPolicy policy{.block_size = block_size, .max_record_size = longest_text};
  const RecordSplitter splitter(LineEnding::crlf);
  Reader reader(std::move(input), policy, splitter);
  const std::size_t start = decoded.text.size();
  for (Block block; decoded.text.size() <= longest_text && reader.next(block);) {
    require(start + block.offset == decoded.text.size() && !block.text.empty());
    require(block.text.back() == '\n' || block.text.back() == '\0' || reader.is_exhausted());
    decoded.text += block.text;
  }
  if (decoded.text.size() > longest_text || reader.error()) throw InputError("not whole");
}

void add_input(InputStream input, std::size_t block_size, Decoded& decoded) {
  const std::optional<BundleFormat> format = input.bundle_format();
  if (!format) return add_text(std::move(input), block_size, decoded);
  input.push<CappedSource>();
  const std::unique_ptr<Bundle> bundle = input.open_bundle(*format);
  while (const std::optional<Member> member = bundle->next()) {
    const std::string name = without_controls(member->path);
    require(is_valid_utf8(name) && name.find_first_of("\n\x1B") == std::string::npos);
    add_input(InputStream(input, *bundle, *member), block_size, decoded);
  }
}

Decoded decode(const std::string& path, std::size_t block_size) {
  File file(path.c_str());
  Decoded decoded;
  try {
    add_input(InputStream(file, '\n', [] { require(false); }), block_size, decoded);
  } catch (const InputError&) {
    decoded.is_whole = false;
  }
  return decoded;
}

std::string scrub(std::string_view text, std::size_t chunk_size) {
  Scrubber scrubber({.removes_holes = true, .removes_escapes = true});
  std::string scrubbed;
  for (std::size_t at = 0; at < text.size(); at += chunk_size)
    scrubbed += scrubber.scrub(text.substr(at, chunk_size), at + chunk_size >= text.size());
  return scrubbed;
}

void check(std::string_view bytes) {
  static const int descriptor = memfd_create("input", 0);
  require(ftruncate(descriptor, 0) == 0 &&
          pwrite(descriptor, bytes.data(), bytes.size(), 0) == std::ssize(bytes));
  const std::string path = "/proc/self/fd/" + std::to_string(descriptor);
  const Decoded large = decode(path, longest_text);
  const Decoded small = decode(path, 61);
  require(large.is_whole == small.is_whole && (!large.is_whole || large.text == small.text));
  require(scrub(large.text, longest_text) == scrub(large.text, 7));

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
