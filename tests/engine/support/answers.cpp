// An oracle only finds one match. This file derives iteration, lines, replacing and splitting from
// that, by the rules of docs/library.md.
#include "engine/support/answers.hpp"

#include <algorithm>
#include <array>

namespace kleene::test {
namespace {

constexpr std::size_t max_spans_shown = 24;

std::array<std::size_t, 4> offsets_in(std::string_view text) {
  return {0, 1, text.size() / 2, text.size()};
}

std::string_view part_of(std::string_view text, Span span) {
  return span == no_span ? "" : text.substr(span.begin, span.size());
}

struct TextLine {
  Span content;
  std::size_t next;
};

std::vector<TextLine> lines_of(std::string_view text, LineEnding ending) {
  std::vector<TextLine> lines;
  for (std::size_t begin = 0; begin < text.size(); begin = lines.back().next) {
    const std::size_t end = text.find(ending == LineEnding::nul ? '\0' : '\n', begin);
    if (end == std::string_view::npos) {
      lines.push_back({{begin, text.size()}, text.size()});
    } else {
      const bool has_cr = ending == LineEnding::crlf && end > begin && text[end - 1] == '\r';
      lines.push_back({{begin, end - (has_cr ? 1 : 0)}, end + 1});
    }
  }
  return lines;
}

// An oracle's search of a text as a whole, or line by line.
class Search {
 public:
  Search(const Oracle& oracle, const Options& options, std::string_view text)
      : oracle_(&oracle),
        text_(text),
        regions_(options.within_lines ? lines_of(text, options.line_ending)
                                      : std::vector<TextLine>{{{0, text.size()}, text.size()}}) {}

  [[nodiscard]] std::optional<Found> find(std::size_t from, std::size_t to) const {
    auto region = std::ranges::partition_point(
        regions_, [&](const TextLine& line) { return line.content.end < from; });
    for (; region != regions_.end() && region->content.begin <= to && from <= to; ++region) {
      const auto [begin, end] = region->content;
      std::optional<Found> found = oracle_->find(
          part_of(text_, {begin, end}), {std::max(from, begin) - begin, std::min(to, end) - begin});
      if (!found) continue;
      found->origin += begin;
      for (Span& group : found->groups) {
        if (group != no_span) group = {group.begin + begin, group.end + begin};
      }
      return found;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<Found> find_all() const {
    std::vector<Found> all;
    for (std::size_t from = 0; const std::optional<Found> found = find(from, text_.size());) {
      const bool is_empty = found->origin == found->end();
      from = found->end() + (is_empty ? 1 : 0);
      if (!is_empty || all.empty() || all.back().end() != found->end()) all.push_back(*found);
    }
    return all;
  }

  [[nodiscard]] bool full_match() const {
    return regions_.size() == 1 && oracle_->full_match(part_of(text_, regions_[0].content));
  }

  // The length of the shortest prefix that holds a match, by bisection. Length `high` holds one.
  [[nodiscard]] std::size_t first_end(std::size_t high) const {
    for (std::size_t low = 0; low < high;) {
      const std::size_t middle = (low + high) / 2;
      if (find(0, middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return high;
  }

 private:
  const Oracle* oracle_;
  std::string_view text_;
  std::vector<TextLine> regions_;
};

std::string to_text(bool answer) { return answer ? "true" : "false"; }
std::string to_text(const std::string& answer) { return quoted(answer); }
std::string to_text(std::optional<std::size_t> answer) {
  return answer ? std::to_string(*answer) : "none";
}
std::string to_text(const std::vector<Span>& answer) {
  std::string text = "{";
  for (std::size_t i = 0; i < std::min(answer.size(), max_spans_shown); ++i) {
    const auto [begin, end] = answer[i];
    text += answer[i] == no_span ? " -" : " " + std::to_string(begin) + ".." + std::to_string(end);
  }
  return text + (answer.size() > max_spans_shown ? " ... }" : " }");
}

// Feeds the text in chunks of varying size. Most are small enough to split characters and CRLFs.
std::optional<std::size_t> first_end_in_chunks(StreamMatcher& stream, std::string_view text) {
  static constexpr std::array<std::size_t, 8> sizes{1, 1, 2, 0, 1, 3, 5, 200};
  stream.reset();
  for (std::size_t turn = text.size(); !text.empty(); ++turn) {
    const std::string_view chunk = text.substr(0, sizes[turn % sizes.size()]);
    stream.feed(chunk);
    text.remove_prefix(chunk.size());
  }
  stream.finish();
  return stream.match_end();
}

Answers actual_answers(const Regex& regex, std::string_view text, std::size_t group_count) {
  Answers answers{.is_match = regex.is_match(text), .full_match = regex.full_match(text)};
  for (const std::size_t from : offsets_in(text)) {
    const std::optional<Match> match = regex.find(text, from);
    answers.find.push_back(match ? match->span() : no_span);
  }
  Results<Match> matches = regex.find_all(text);
  for (const Match match : matches) answers.find_all.push_back(match.span());
  answers.surveys_agree = matches.survey() == survey(text);
  for (const Captures& captures : regex.captures_all(text)) {
    for (std::size_t number = 0; number < group_count; ++number) {
      const std::optional<Match> group = captures.group(number);
      answers.captures_all.push_back(group ? group->span() : no_span);
    }
  }
  Results<Line> lines = regex.lines(text);
  answers.surveys_agree &= lines.survey() == survey(text);
  for (const Line line : lines) {
    answers.lines.insert(answers.lines.end(), {line.span(), {line.end(), line.next()}});
  }
  answers.surveys_agree &= lines.survey() == survey(text);
  answers.replace_all = regex.replace_all(text, group_count > 1 ? "<$1>" : "<$0>");
  for (const std::string_view part : regex.split(text)) {
    const auto begin = static_cast<std::size_t>(part.data() - text.data());
    answers.split.push_back({begin, begin + part.size()});
  }
  return answers;
}

}  // namespace

bool expected_is_match(const Oracle& oracle, const Options& options, std::string_view text) {
  return Search(oracle, options, text).find(0, text.size()).has_value();
}

Answers expected_answers(const Oracle& oracle, const Options& options, std::string_view text) {
  const Search search(oracle, options, text);
  const std::vector<Found> all = search.find_all();
  Answers answers{.is_match = !all.empty(), .full_match = search.full_match()};
  if (!all.empty()) answers.first_end = search.first_end(all[0].end());
  for (const std::size_t from : offsets_in(text)) {
    const std::optional<Found> found = search.find(from, text.size());
    answers.find.push_back(found ? found->groups[0] : no_span);
  }

  // The replacement is <$1>, or <$0> without groups. An empty match at either end splits nothing.
  std::size_t copied = 0;
  answers.split = {{0, text.size()}};
  for (const auto& [origin, groups] : all) {
    const Span match = groups[0];
    answers.find_all.push_back(match);
    answers.group_count = groups.size();
    answers.captures_all.insert(answers.captures_all.end(), groups.begin(), groups.end());
    answers.replace_all += part_of(text, {copied, match.begin});
    answers.replace_all +=
        "<" + std::string(part_of(text, groups[groups.size() > 1 ? 1 : 0])) + ">";
    copied = match.end;
    if (match.end == 0 || match.begin == text.size()) continue;
    answers.split.back().end = match.begin;
    answers.split.push_back({match.end, text.size()});
  }
  answers.replace_all += text.substr(copied);

  for (const auto [content, next] : lines_of(text, options.line_ending)) {
    if (!oracle.find(part_of(text, content), {0, content.size()})) continue;
    answers.lines.insert(answers.lines.end(), {content, {content.end, next}});
  }
  return answers;
}

std::optional<Difference> first_difference(const Answers& expected, const Regex& regex,
                                           StreamMatcher* stream, std::string_view text) {
  Answers actual = actual_answers(regex, text, expected.group_count);
  if (stream != nullptr) actual.first_end = first_end_in_chunks(*stream, text);

  std::optional<Difference> difference;
  const auto compare = [&](const char* question, auto member) {
    if (difference || actual.*member == expected.*member) return;
    difference = {question, "is " + to_text(actual.*member) + ", not " + to_text(expected.*member)};
  };
  compare("is_match", &Answers::is_match);
  compare("full_match", &Answers::full_match);
  compare("find_all", &Answers::find_all);
  compare("find from 0, 1, the middle and the end", &Answers::find);
  compare("captures_all", &Answers::captures_all);
  compare("lines", &Answers::lines);
  compare("that a search's survey is the text's", &Answers::surveys_agree);
  compare("replace_all", &Answers::replace_all);
  compare("split", &Answers::split);
  if (stream != nullptr) compare("a stream's match_end", &Answers::first_end);
  return difference;
}

std::string quoted(std::string_view text) {
  std::string literal = "\"";
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte >= ' ' && byte < 0x7F) {
      literal += character == '"' || character == '\\' ? std::string{'\\', character}
                                                       : std::string{character};
    } else if (character == '\n' || character == '\r') {
      literal += character == '\n' ? "\\n" : "\\r";
    } else {
      literal += '\\' + std::to_string(byte / 64) + std::to_string(byte / 8 % 8) +
                 std::to_string(byte % 8);
    }
  }
  return literal + '"';
}

}  // namespace kleene::test
