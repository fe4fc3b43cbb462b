// The StreamMatcher class, a thin front for StreamSearch.
#include "kleene/stream_matcher.hpp"

#include "api/access.hpp"
#include "exec/stream_search.hpp"
#include "syntax/share_prefixes.hpp"

namespace kleene {

StreamMatcher::StreamMatcher(const Regex& regex) {
  const detail::CompiledPattern& compiled = detail::PrivateAccess::compiled(regex);
  const detail::Ast ast = detail::share_prefixes(*compiled.tree());
  if (contains(ast, detail::Ast::Kind::look_around)) {
    throw Error(ErrorKind::unsupported,
                "look-around, atomic groups, \\R and \\Z cannot be matched in a stream");
  }
  stream_ = std::make_unique<detail::StreamSearch>(ast, compiled.settings(compiled.scope()));
}

StreamMatcher::StreamMatcher(StreamMatcher&& other) noexcept = default;
StreamMatcher& StreamMatcher::operator=(StreamMatcher&& other) noexcept = default;
StreamMatcher::~StreamMatcher() = default;

bool StreamMatcher::feed(std::string_view chunk) {
  stream_->feed(chunk);
  return match_end().has_value();
}

bool StreamMatcher::finish() {
  stream_->finish();
  return match_end().has_value();
}

std::optional<std::uint64_t> StreamMatcher::match_end() const { return stream_->match_end(); }

void StreamMatcher::reset() { stream_->reset(); }

}  // namespace kleene
