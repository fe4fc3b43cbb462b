#include "grep/input/codec.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <cassert>
#include <limits>
#include <new>
#include <utility>

#ifdef KLEENE_HAS_ISAL
#include <dlfcn.h>
#include <isa-l/igzip_lib.h>
#endif

namespace kleene::grep {
namespace {

// Calls `run` with a library's stream set to `in` and `out`, and advances both by what it used.
// Most libraries have the same four fields for this, of slightly different types.
template <class Stream, class Run>
auto run_on(Stream& stream, std::string_view& in, std::span<char>& out, Run run) {
  assert(std::max(in.size(), out.size()) <= std::numeric_limits<std::uint32_t>::max());
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.avail_in = static_cast<decltype(stream.avail_in)>(in.size());
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = static_cast<decltype(stream.avail_out)>(out.size());
  const auto result = run();
  // After an error the counts need not make sense: ISA-L's may have gone below zero.
  in.remove_prefix(in.size() - std::min<std::size_t>(stream.avail_in, in.size()));
  out = out.last(std::min<std::size_t>(stream.avail_out, out.size()));
  return result;
}

class Zlib : public Codec {
 public:
  Zlib() {
    constexpr int gzip_only = 16;
    if (inflateInit2(&stream_, gzip_only + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  ~Zlib() override { inflateEnd(&stream_); }

  Status step(std::string_view& in, std::span<char>& out) override {
    return run(in, out, Z_NO_FLUSH);
  }

 protected:
  Status run(std::string_view& in, std::span<char>& out, int flush) {
    const int result = run_on(stream_, in, out, [&] { return inflate(&stream_, flush); });
    if (result == Z_STREAM_END) return Status::finished;
    return result == Z_OK || result == Z_BUF_ERROR ? Status::going : Status::corrupt;
  }
  /// After a run with Z_BLOCK: whether it stopped just before a block.
  [[nodiscard]] bool is_before_block() const { return (stream_.data_type & 128) != 0; }

 private:
  z_stream stream_{};
};

#ifdef KLEENE_HAS_ISAL
// Debian has ISA-L only as a shared library, which would add a tenth to every start if it were
// loaded before it is needed.
struct IsalLibrary {
  void* handle = dlopen("libisal.so.2", RTLD_LAZY);
  decltype(&isal_inflate_init) begin = find<decltype(begin)>("isal_inflate_init");
  decltype(&isal_inflate) inflate = find<decltype(inflate)>("isal_inflate");

  template <class Function>
  Function find(const char* name) const {
    return handle == nullptr ? nullptr : reinterpret_cast<Function>(dlsym(handle, name));
  }
};

// ISA-L loses its place in a header that arrives in parts, so zlib reads the header.
class Isal final : public Zlib {
 public:
  explicit Isal(const IsalLibrary& library) : library_(&library) {
    library.begin(&state_);
    state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
  }

  Status step(std::string_view& in, std::span<char>& out) override {
    if (!is_before_block()) return run(in, out, Z_BLOCK);
    if (run_on(state_, in, out, [&] { return library_->inflate(&state_); }) != ISAL_DECOMP_OK) {
      return Status::corrupt;
    }
    return state_.block_state == ISAL_BLOCK_FINISH ? Status::finished : Status::going;
  }

 private:
  const IsalLibrary* library_;
  inflate_state state_;  // `begin` sets it up; zeroing its 85 KiB would slow a zip of small members
};
#endif

class Zstd final : public Codec {
 public:
  Zstd() : context_(ZSTD_createDCtx()) {
    if (context_ == nullptr) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(context_, ZSTD_d_windowLogMax, max_window_bits);
  }
  ~Zstd() override { ZSTD_freeDCtx(context_); }

  // After an error, libzstd does not tell how much it has written in that call. To lose no good
  // text, give it input only when it has no output pending, and then only the one block that it
  // asks for.
  Status step(std::string_view& in, std::span<char>& out) override {
    ZSTD_inBuffer from{in.data(), is_drained_ ? std::min(in.size(), wanted_) : 0, 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    wanted_ = ZSTD_decompressStream(context_, &to, &from);
    if (ZSTD_isError(wanted_) != 0) return status_of(ZSTD_getErrorCode(wanted_));
    const bool was_drained = std::exchange(is_drained_, to.pos < to.size);
    in.remove_prefix(from.pos);
    out = out.subspan(to.pos);
    if (wanted_ == 0) return Status::finished;
    return !was_drained && is_drained_ ? step(in, out) : Status::going;
  }

 private:
  static Status status_of(ZSTD_ErrorCode code) {
    const bool memory =
        code == ZSTD_error_frameParameter_windowTooLarge || code == ZSTD_error_memory_allocation;
    return memory ? Status::needs_too_much_memory : Status::corrupt;
  }

  ZSTD_DCtx* context_;
  std::size_t wanted_ = 1;
  bool is_drained_ = true;
};

class Lzma final : public Codec {
 public:
  enum class Container : std::uint8_t { xz, lzma };

  explicit Lzma(Container container) {
    // liblzma's limit covers the decoder's own state as well as the window.
    constexpr std::uint64_t state_size = std::uint64_t{1} << 20U;
    constexpr std::uint64_t limit = (std::uint64_t{1} << max_window_bits) + state_size;
    const lzma_ret result = container == Container::xz ? lzma_stream_decoder(&stream_, limit, 0)
                                                       : lzma_alone_decoder(&stream_, limit);
    if (result != LZMA_OK) throw std::bad_alloc();
  }
  ~Lzma() override { lzma_end(&stream_); }

  Status step(std::string_view& in, std::span<char>& out) override {
    switch (run_on(stream_, in, out, [&] { return lzma_code(&stream_, LZMA_RUN); })) {
      case LZMA_OK:
      case LZMA_BUF_ERROR: return Status::going;
      case LZMA_STREAM_END: return Status::finished;
      case LZMA_MEM_ERROR:
      case LZMA_MEMLIMIT_ERROR: return Status::needs_too_much_memory;
      default: return Status::corrupt;
    }
  }

 private:
  lzma_stream stream_{};
};

class Bzip2 final : public Codec {
 public:
  Bzip2() {
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() override { BZ2_bzDecompressEnd(&stream_); }

  Status step(std::string_view& in, std::span<char>& out) override {
    switch (run_on(stream_, in, out, [&] { return BZ2_bzDecompress(&stream_); })) {
      case BZ_OK: return Status::going;
      case BZ_STREAM_END: return Status::finished;
      case BZ_MEM_ERROR: return Status::needs_too_much_memory;
      default: return Status::corrupt;
    }
  }

 private:
  bz_stream stream_{};
};

}  // namespace

std::unique_ptr<Codec> gzip_codec() {
#ifdef KLEENE_HAS_ISAL
  static const IsalLibrary isal;
  if (isal.begin != nullptr && isal.inflate != nullptr) return std::make_unique<Isal>(isal);
#endif
  return std::make_unique<Zlib>();
}

std::unique_ptr<Codec> zstd_codec() { return std::make_unique<Zstd>(); }
std::unique_ptr<Codec> xz_codec() { return std::make_unique<Lzma>(Lzma::Container::xz); }
std::unique_ptr<Codec> lzma_codec() { return std::make_unique<Lzma>(Lzma::Container::lzma); }
std::unique_ptr<Codec> bzip2_codec() { return std::make_unique<Bzip2>(); }

}  // namespace kleene::grep
