#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "common/buffer.hpp"

namespace kleene::grep {

/// A buffer that is printed into. It is handed on when it is full, so that no output is too large.
struct OutputBuffer {
  static constexpr std::size_t full_size = std::size_t{1} << 20U;

  cli::Buffer& out;
  std::function<void(std::string_view)> flush_to;

  /// To be called between lines of output.
  void check() const {
    if (out.size() < full_size) return;
    flush_to(out.view());
    out.clear();
  }
};

}  // namespace kleene::grep
