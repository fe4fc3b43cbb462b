#include "grep/input/scrubber.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace kleene::grep {
namespace {

// A hole may have gigabytes, so it must not be read in crumbs when a block is nearly full.
constexpr std::size_t min_scrubbed_read = std::size_t{32} << 10U;

std::size_t count_leading_nuls(std::string_view text) {
  static constexpr std::array<char, 256> nuls{};
  std::size_t count = 0;
  while (text.substr(count).starts_with({nuls.data(), nuls.size()})) count += nuls.size();
  return std::min(text.find_first_not_of('\0', count), text.size());
}

}  // namespace

std::string_view Scrubber::scrub(std::string_view chunk, bool ends) {
  if (held_.empty() && nul_run_ == 0 && !rules_.may_change(chunk)) {
    if (!chunk.empty()) is_in_line_ = !chunk.ends_with('\n');
    returned_ += chunk.size();
    return chunk;
  }
  out_.clear();
  while (!chunk.empty()) {
    std::size_t size =
        rules_.removes_holes ? std::min(chunk.find('\0'), chunk.size()) : chunk.size();
    if (size > 0) {
      end_nul_run();
      add_text(chunk.substr(0, size));
    } else {
      size = count_leading_nuls(chunk);
      nul_run_ += size;
    }
    chunk.remove_prefix(size);
  }
  if (ends) {
    end_nul_run();
    release(held_.size());
  }
  returned_ += out_.size();
  return out_;
}

// No escape sequence reaches past a newline or a NUL, so all before the last of those is settled.
void Scrubber::add_text(std::string_view text) {
  is_in_line_ = !text.ends_with('\n');
  if (!rules_.removes_escapes) {
    out_ += text;
    return;
  }
  const std::size_t last_end = text.find_last_of(std::string_view("\n\0", 2));
  held_ += text;
  if (last_end != std::string_view::npos) release(held_.size() - text.size() + last_end + 1);
  release(std::min(held_.find(escape_byte), held_.size()));
}

void Scrubber::end_nul_run() {
  std::uint64_t size = std::exchange(nul_run_, 0);
  if (size == 0) return;
  if (size < min_hole_size) return add_text(std::string(size, '\0'));
  if (is_in_line_) {
    add_text("\n");
    --size;
  }
  holes_.push_back({returned_ + out_.size(), size});
}

void Scrubber::release(std::size_t count) {
  append_without_escapes(std::string_view(held_).substr(0, count), out_);
  held_.erase(0, count);
}

std::vector<Hole> Scrubber::take_holes(std::uint64_t size) {
  const auto end = std::ranges::lower_bound(holes_, taken_ + size, {}, &Hole::position);
  std::vector<Hole> taken(holes_.begin(), end);
  holes_.erase(holes_.begin(), end);
  for (Hole& hole : taken) hole.position -= taken_;
  taken_ += size;
  return taken;
}

std::optional<std::size_t> ScrubbedSource::read(std::span<char> into) {
  while (unread_.empty() && !ended_) {
    if (scrubber_.held_size() > max_held_) throw InputError(too_long_);
    const std::optional<std::size_t> count = text_.read(into);
    if (!count) return std::nullopt;
    ended_ = *count == 0;
    const std::string_view scrubbed = scrubber_.scrub({into.data(), *count}, ended_);
    if (!ended_ && scrubbed.data() == into.data()) return count;
    unread_ = scrubbed;
  }
  if (unread_.empty() && text_.error()) throw InputError(*text_.error());
  const std::size_t count = unread_.copy(into.data(), into.size());
  unread_.remove_prefix(count);
  return count;
}

std::size_t ScrubbedSource::min_read_size() const {
  return std::max(min_scrubbed_read, text_.min_read_size());
}

}  // namespace kleene::grep
