// The buffer that printers write into. It is flushed when it is full, so that a block with a great
// deal of output needs no more memory than others.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "common/buffer.hpp"

namespace kleene::grep {

struct OutputBuffer {
  static constexpr std::size_t full_size = std::size_t{1} << 20U;

  cli::Buffer& out;
  std::function<void(std::string_view)> flush_to;

  /// To be called between lines of output.
  void flush_if_full() const {
    if (out.size() < full_size) return;
    flush_to(out.view());
    out.clear();
  }
};

}  // namespace kleene::grep
