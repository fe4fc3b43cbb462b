// See prefilter_analysis.hpp.
#include "meta/prefilter_analysis.hpp"

#include <algorithm>
#include <memory>
#include <span>
#include <utility>

#include "prefilter/bitstream_compiler.hpp"

namespace kleene::detail {
namespace {

// Whether the part may read many bytes of nearly any kind.
bool is_gap(const BytePattern& part) {
  const LengthBounds bounds = length_bounds_of(part);
  return bounds.max - bounds.min >= cost::min_gap_variation &&
         bounds.bytes.size() >= cost::min_gap_byte_values;
}

// Splits the pattern at the first gap that has something on both sides.
std::optional<std::array<BytePattern, 2>> halves_of(const BytePattern& pattern) {
  const std::span<const BytePattern> parts = pattern.parts();
  const auto gap = std::find_if(std::ranges::find_if_not(parts, is_gap), parts.end(), is_gap);
  if (parts.end() - gap < 2) return std::nullopt;
  return std::array{BytePattern{.children = {parts.begin(), gap}},
                    BytePattern{.children = {gap + 1, parts.end()}}};
}

}  // namespace

PrefilterAnalysis::PrefilterAnalysis(const Ast& ast, TextFormat format)
    : pattern(byte_pattern_of(ast, format, Repertoire::all)),
      halves(halves_of(pattern)),
      ast_(&ast),
      format_(format) {}

const std::vector<BitstreamPrograms>& PrefilterAnalysis::bitstream_programs() const {
  return bitstream_programs_.get([&] {
    const BytePattern for_ascii = byte_pattern_of(
        *ast_, format_, format_.encoding == Encoding::utf8 ? Repertoire::ascii : Repertoire::all);
    auto all = std::make_unique<std::vector<BitstreamPrograms>>();
    for (const double share : cost::bitstream_shares) {
      std::optional<BitstreamProgram> general = compile_bitstream(pattern, share);
      if (!general) break;
      std::optional<BitstreamProgram> simpler = compile_bitstream(for_ascii, share);
      if (simpler && simpler->size() == general->size()) simpler.reset();
      all->push_back({std::move(*general), std::move(simpler)});
    }
    return all;
  });
}

const PrefilterAnalysis& SharedPrefilterAnalysis::analysis() const {
  return analysis_.get(
      [&] { return std::make_unique<PrefilterAnalysis>(*ast_, settings_->format); });
}

}  // namespace kleene::detail
