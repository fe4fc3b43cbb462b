// The render stage: formats the segments of one block. It runs on many blocks at once.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "common/buffer.hpp"
#include "grep/input/block_text.hpp"
#include "grep/input/record_splitter.hpp"
#include "grep/output/printer.hpp"
#include "grep/output/style.hpp"
#include "grep/select/block_selector.hpp"
#include "grep/select/segment.hpp"

namespace kleene::grep {

/// The output of the render stage.
struct RenderedBlock {
  cli::Buffer text;
  std::uint64_t match_count = 0;  ///< In the selected segments, if matches are counted.
  bool has_repaired = false;      ///< Whether a line was read as Windows-1252 to be printed.
  bool has_withheld = false;      ///< Whether a match was left out for not being valid UTF-8.
};

class BlockRenderer {
 public:
  enum class Format : std::uint8_t { none, text, json };
  struct Settings {
    Format format = Format::text;
    bool counts_matches = false;
    InvalidUtf8Mode invalid = InvalidUtf8Mode::keep;
  };

  BlockRenderer(Settings settings, const Style& style, const RecordSplitter& splitter,
                const Label& label)
      : settings_(settings), style_(&style), splitter_(&splitter), label_(&label) {}

  /// Output that outgrows its buffer goes to `overflow` in parts, and only the rest to `rendered`.
  void render(const SelectedBlock& selected, const SegmentList& to_print,
              std::function<void(std::string_view)> overflow, RenderedBlock& rendered) const;

 private:
  bool print(const SelectedBlock& selected, const SegmentList& to_print, Printer& printer) const;
  [[nodiscard]] std::uint64_t count_matches(const SegmentList& to_print) const;

  Settings settings_;
  const Style* style_;
  const RecordSplitter* splitter_;
  const Label* label_;
};

}  // namespace kleene::grep
