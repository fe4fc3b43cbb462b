// One input, which is a file or a member of a bundle, with the layers through which it is read.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "grep/input/bundle.hpp"
#include "grep/input/file.hpp"
#include "grep/input/source.hpp"

namespace kleene::grep {

class InputStream {
 public:
  /// `wait` must return once the file has more to read.
  InputStream(File& file, char terminator, std::function<void()> wait)
      : file_(&file), terminator_(terminator), wait_(std::move(wait)), top_(file) {}
  /// For the current member of the bundle that `outer` has opened.
  InputStream(const InputStream& outer, Bundle& bundle, const Member& member);

  /// The first bytes of the top layer, as many as GNU grep's first read. It waits for `enough` of
  /// them or for a whole line, whichever comes first, so that a slow pipe is not held up.
  std::string_view peek(std::size_t enough);
  void wait() const { wait_(); }
  BufferedSource& top() { return top_; }
  [[nodiscard]] const BufferedSource& top() const { return top_; }
  /// Adds a layer that reads what has been the top one.
  template <class Layer, class... Arguments>
  Layer& push(Arguments&&... arguments) {
    auto owned = std::make_unique<Layer>(std::move(top_), std::forward<Arguments>(arguments)...);
    Layer& layer = *owned;
    layers_.push_back(std::move(owned));
    top_ = BufferedSource(layer);
    return layer;
  }

  /// Adds a decompressor for each compression that the first bytes show. Throws InputError.
  void decompress();
  /// Decompresses, and tells whether that gives a bundle. Throws InputError.
  std::optional<BundleFormat> bundle_format();
  /// Takes over the rest of the stream. Throws InputError.
  std::unique_ptr<Bundle> open_bundle(BundleFormat format);

  /// For a member, the file that holds the outermost bundle.
  [[nodiscard]] File& file() const { return *file_; }
  [[nodiscard]] bool is_member() const { return is_member_; }
  /// Whether globs can choose it. They cannot choose standard input.
  [[nodiscard]] bool has_name() const { return is_member_ || !file_->is_standard_input(); }
  /// Whether it is compressed or a member, so that its bytes are not those of the file.
  [[nodiscard]] bool is_packed() const { return depth_ > 0; }
  [[nodiscard]] std::chrono::system_clock::time_point last_change() const {
    return member_date_ ? *member_date_ : file_->last_change();
  }

 private:
  void go_deeper();

  File* file_;
  char terminator_;
  std::function<void()> wait_;
  std::vector<std::unique_ptr<Source>> layers_;
  BufferedSource top_;
  std::size_t depth_ = 0;  // how many compressions and bundles are around it
  bool is_decompressed_ = false;
  bool is_member_ = false;
  std::optional<std::chrono::system_clock::time_point> member_date_;
};

}  // namespace kleene::grep
