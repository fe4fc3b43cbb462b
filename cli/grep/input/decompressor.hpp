// The layer of input that reads compressed data as the text that it holds.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>

#include "grep/input/codec.hpp"
#include "grep/input/signatures.hpp"
#include "grep/input/source.hpp"

namespace kleene::grep {

/// The decompressed data. The input may be several streams in a row, with zeros as padding.
class Decompressor final : public Source {
 public:
  Decompressor(BufferedSource compressed, CompressionFormat format)
      : compressed_(std::move(compressed)), format_(format), codec_(format.make_codec()) {}

  std::optional<std::size_t> read(std::span<char> into) override;

 private:
  bool advance(std::span<char>& room);
  bool begin_next_stream();
  void end(std::string_view problem);

  BufferedSource compressed_;
  CompressionFormat format_;
  std::unique_ptr<Codec> codec_;  // null between streams
  bool ended_ = false;
  std::optional<InputError> error_;
};

}  // namespace kleene::grep
