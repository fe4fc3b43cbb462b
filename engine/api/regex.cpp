// The Regex class. Each search takes a strategy from the CompiledPattern and runs one of its
// searchers.
#include "kleene/regex.hpp"

#include <algorithm>

#include "api/access.hpp"
#include "api/match_iterator.hpp"

namespace kleene {
namespace {

using detail::CompiledPattern;
using detail::MatchIterator;

MatchIterator find_strategy(const CompiledPattern& compiled, std::string_view text,
                            std::size_t from = 0) {
  return {compiled, compiled.find_strategy(compiled.scope()), text, from};
}

template <class Item>
std::optional<Item> first_of(MatchIterator iterator) {
  std::optional<Item> item(std::in_place);
  if (!iterator.next(*item)) item.reset();
  return item;
}

// The text with its first `max_count` matches replaced.
std::string rewrite(MatchIterator iterator, std::string_view text, const Replacement& replacement,
                    std::size_t max_count) {
  const bool groups = detail::PrivateAccess::needs_groups(replacement);
  std::string out;
  out.reserve(text.size());
  std::size_t copied = 0;
  for (Captures captures; max_count > 0 && iterator.next(captures, groups); --max_count) {
    out += text.substr(copied, captures.match().begin() - copied);
    replacement.append_to(out, captures);
    copied = captures.match().end();
  }
  out += text.substr(copied);
  return out;
}

}  // namespace

Regex::Regex(std::string_view pattern, const Options& options)
    : Regex(detail::PrivateAccess::regex({&pattern, 1}, options)) {}

Expected<Regex> Regex::compile(std::string_view pattern, const Options& options) {
  return detail::catching_errors([&] { return Regex(pattern, options); });
}

Regex Regex::any_of(const Patterns& patterns, const Options& options) {
  return detail::PrivateAccess::regex(patterns.views(), options);
}

bool Regex::is_match(std::string_view text) const {
  return compiled_->locate_strategy(compiled_->scope()).search(text)->locate(0) != detail::nowhere;
}

bool Regex::full_match(std::string_view text) const {
  const auto searcher = compiled_->find_strategy(compiled_->scope()).search(text);
  const detail::Input& input = searcher->input();
  if (!options().within_lines) return searcher->matches_up_to(text.size());
  return !text.empty() && searcher->matches_up_to(input.content_end({0, text.size()}));
}

std::optional<Match> Regex::find(BorrowedText text, std::size_t from) const {
  return first_of<Match>(find_strategy(*compiled_, text.str(), from));
}

std::optional<Captures> Regex::captures(BorrowedText text, std::size_t from) const {
  return first_of<Captures>(find_strategy(*compiled_, text.str(), from));
}

Results<Match> Regex::find_all(BorrowedText text) const& {
  return Results<Match>(std::make_unique<MatchIterator>(find_strategy(*compiled_, text.str())));
}

Results<Captures> Regex::captures_all(BorrowedText text) const& {
  return Results<Captures>(std::make_unique<MatchIterator>(find_strategy(*compiled_, text.str())));
}

Results<Line> Regex::lines(BorrowedText text) const& {
  return Results<Line>(std::make_unique<MatchIterator>(
      *compiled_, compiled_->line_strategy(text.str()), text.str()));
}

std::string Regex::replace(std::string_view text, std::string_view replacement) const {
  return rewrite(find_strategy(*compiled_, text), text, {replacement, *this}, 1);
}

std::string Regex::replace_all(std::string_view text, std::string_view replacement) const {
  return rewrite(find_strategy(*compiled_, text), text, {replacement, *this}, text.size() + 1);
}

std::vector<std::string_view> Regex::split(BorrowedText text) const {
  std::vector<std::string_view> parts;
  std::size_t begin = 0;
  for (const Match match : find_all(text)) {
    if (match.end() == 0 || match.begin() == text.str().size()) continue;
    parts.push_back(text.str().substr(begin, match.begin() - begin));
    begin = match.end();
  }
  parts.push_back(text.str().substr(begin));
  return parts;
}

const Options& Regex::options() const { return compiled_->options(); }

std::size_t Regex::group_count() const { return compiled_->group_names().size() - 1; }

std::optional<std::size_t> Regex::group_number(std::string_view name) const {
  const std::span<const std::string> names = compiled_->group_names();
  const auto found = std::ranges::find(names, name);
  if (name.empty() || found == names.end()) return std::nullopt;
  return found - names.begin();
}

bool Regex::has_back_references() const { return compiled_->has_back_references(); }

bool Regex::sees_only_ascii() const { return compiled_->sees_only_ascii(); }

std::string Regex::explain(std::string_view sample) const {
  const detail::Strategy& locate_strategy = compiled_->locate_strategy(compiled_->scope());
  const bool trimmed = &locate_strategy != &compiled_->find_strategy(compiled_->scope());
  return (trimmed ? "pattern: without the repeats at its ends, which no match needs\n" : "") +
         locate_strategy.explain(sample);
}

}  // namespace kleene
