// Recognizes compressed data by its first bytes.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>

#include "grep/input/codec.hpp"

namespace kleene::grep {

struct CompressionFormat {
  std::string_view name;
  std::unique_ptr<Codec> (*make_codec)();

  /// Enough bytes to recognize any format, unless they are undecided.
  static constexpr std::size_t signature_size = 10;
  /// Whether these bytes begin like lzma, which it takes more of them to recognize. Text never
  /// does.
  static bool is_undecided(std::string_view start);
  static std::optional<CompressionFormat> recognize(std::string_view start);
};

/// Whether it is a frame of metadata, which zstd and lz4 have in common.
bool is_skippable_frame(std::string_view start);

}  // namespace kleene::grep
