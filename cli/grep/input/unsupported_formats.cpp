#include "grep/input/unsupported_formats.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "grep/input/zip_records.hpp"

namespace kleene::grep {

// A text may start with any word. So a magic number that is a word counts only with a byte beside
// it that text does not have.
std::optional<std::string_view> unsupported_format(std::string_view start) {
  using namespace std::string_view_literals;
  constexpr std::size_t header_size = 24;
  start = start.substr(0, header_size);
  const auto has = [&](std::string_view magic, std::size_t offset = 0) {
    return start.substr(std::min(offset, start.size())).starts_with(magic);
  };

  if (has("7z\xBC\xAF\x27\x1C")) return "7z";
  if (has("Rar!\x1A\x07")) return "rar";
  if (has("LZIP\x01") || has("LZIP\0"sv)) return "lzip";
  if (has("\x89LZO\0\r\n\x1A\n"sv)) return "lzo";
  if (has("\xFF\x06\0\0sNaPpY"sv) || has("\x82SNAPPY\0"sv)) return "snappy";
  if (has("\xFF\x06\0\0S2sTwO"sv)) return "s2";
  if (has("MSCF\0\0\0\0"sv)) return "cab";
  if (has("MSWIM\0\0\0"sv)) return "wim";
  if (has("SZDD\x88\xF0\x27\x33")) return "szdd";
  if (has("xar!\0"sv)) return "xar";
  if (has("!<arch>\ndebian-binary")) return "deb";
  if (has("\xED\xAB\xEE\xDB")) return "rpm";
  if (has("mozLz40\0"sv)) return "mozlz4";
  if (has("LRZI\0"sv)) return "lrzip";
  if (has("7kSt\xA0\x31\x83\xD3")) return "zpaq";
  if (has("\xDC\xA7\xC4\xFD", 20)) return "zoo";

  if (start.find('\0') == std::string_view::npos) return std::nullopt;
  if (has("BZ3v1")) return "bzip3";
  if (has("bvx2") || has("bvx1") || has("bvxn")) return "lzfse";
  if (has("hsqs") || has("sqsh")) return "squashfs";
  if (has("**ACE**", 7)) return "ace";
  if (has("-lh", 2) && has("-", 6)) return "lha";
  if (has("\x60\xEA") && has("\x02", 10)) return "arj";
  return std::nullopt;
}

bool ends_like_zip(const File& file) {
  std::array<char, 4096> bytes;  // enough for any usual comment
  const std::span tail = std::span(bytes).first(std::min<std::uint64_t>(bytes.size(), file.size()));
  if (tail.empty() || !file.read_at(file.size() - tail.size(), tail)) return false;
  const std::optional<ZipEnd> end = ZipEnd::last_in({tail.data(), tail.size()});
  return end && end->is_at_end;
}

}  // namespace kleene::grep
