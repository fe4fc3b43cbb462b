#include "grep/input/transcoder.hpp"

namespace kleene::grep {
namespace {

constexpr std::size_t text_read_size = std::size_t{64} << 10U;

}  // namespace

std::optional<std::size_t> Transcoder::read(std::span<char> into) {
  while (unread_.empty() && !ended_) {
    const bool has_changed = text_.fill(text_read_size);
    ended_ = text_.ended();
    converted_.clear();
    const std::string_view unfinished = converter_.convert(text_.bytes(), ended_, converted_);
    text_.consume(text_.bytes().size() - unfinished.size());
    unread_ = converted_;
    if (unread_.empty() && !has_changed && !ended_) return std::nullopt;
  }
  if (unread_.empty() && text_.error()) throw InputError(*text_.error());
  const std::size_t count = unread_.copy(into.data(), into.size());
  unread_.remove_prefix(count);
  return count;
}

}  // namespace kleene::grep
