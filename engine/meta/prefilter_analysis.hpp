// What can be worked out about a pattern's prefilters without seeing any text. It is done once and
// shared by all threads.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "exec/settings.hpp"
#include "meta/cost_model.hpp"
#include "prefilter/bitstream_filter.hpp"
#include "prefilter/byte_pattern.hpp"
#include "syntax/ast.hpp"
#include "util/lazy.hpp"

namespace kleene::detail {

class PrefilterAnalysis {
 public:
  /// The Ast must outlive the analysis.
  PrefilterAnalysis(const Ast& ast, TextFormat format);

  /// Programs for the whole pattern and for ever less of its start, compiled when first needed.
  [[nodiscard]] const std::vector<BitstreamPrograms>& bitstream_programs() const;

  BytePattern pattern;
  /// The parts before and after the first gap such as `.*`, if there is one. For a PairFilter.
  std::optional<std::array<BytePattern, 2>> halves;

 private:
  const Ast* ast_;
  TextFormat format_;
  Lazy<std::vector<BitstreamPrograms>> bitstream_programs_;
};

/// What the AdaptivePrefilters of all threads share. The analysis is made at the first planning,
/// which a short search never reaches.
class SharedPrefilterAnalysis {
 public:
  /// The Ast and the settings must outlive this object.
  SharedPrefilterAnalysis(const Ast& ast, const Settings& settings, const Tuning& tuning)
      : ast_(&ast), settings_(&settings), tuning_(tuning) {}

  [[nodiscard]] const Settings& settings() const { return *settings_; }
  [[nodiscard]] const Tuning& tuning() const { return tuning_; }
  [[nodiscard]] const PrefilterAnalysis& analysis() const;
  /// In nodes of the Ast.
  [[nodiscard]] std::size_t pattern_size() const { return count_nodes(*ast_); }

 private:
  const Ast* ast_;
  const Settings* settings_;
  Tuning tuning_;
  Lazy<PrefilterAnalysis> analysis_;
};

}  // namespace kleene::detail
