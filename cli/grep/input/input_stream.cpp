#include "grep/input/input_stream.hpp"

#include <string>

#include "grep/input/decompressor.hpp"

namespace kleene::grep {
namespace {

// GNU grep's first read. A NUL within it makes the whole file binary.
constexpr std::size_t head_size = std::size_t{96} << 10U;

// Misconfigured log rotation compresses twice, and bundles hold bundles. But a limit is needed, as
// a file can expand to itself.
constexpr std::size_t max_depth = 4;

}  // namespace

InputStream::InputStream(const InputStream& outer, Bundle& bundle, const Member& member)
    : file_(outer.file_),
      terminator_(outer.terminator_),
      wait_(outer.wait_),
      top_(bundle),
      depth_(outer.depth_),
      is_member_(true),
      member_date_(member.last_change ? member.last_change : outer.member_date_) {}

std::string_view InputStream::peek(std::size_t enough) {
  while (true) {
    top_.fill(head_size);
    const std::string_view head = top_.bytes().substr(0, head_size);
    if (top_.ended() || head.size() >= enough) return head;
    if (head.find(terminator_) != std::string_view::npos) return head;
    wait_();
  }
}

void InputStream::decompress() {
  while (!is_decompressed_) {
    const std::string_view start = peek(CompressionFormat::signature_size);
    if (CompressionFormat::is_undecided(start) && !top_.ended()) {
      wait_();
    } else if (const auto format = CompressionFormat::recognize(start)) {
      go_deeper();
      push<Decompressor>(*format);
    } else {
      is_decompressed_ = true;
    }
  }
}

std::optional<BundleFormat> InputStream::bundle_format() {
  decompress();
  return recognize_bundle(peek(tar_block_size));
}

// A tar and its compression count as one level, as a zip and its compression do.
std::unique_ptr<Bundle> InputStream::open_bundle(BundleFormat format) {
  if (format != BundleFormat::tar || layers_.empty()) go_deeper();
  return std::make_unique<Bundle>(std::move(top_), format, wait_);
}

void InputStream::go_deeper() {
  if (depth_ == max_depth)
    throw InputError("archives are nested more than " + std::to_string(max_depth) + " deep");
  ++depth_;
}

}  // namespace kleene::grep
