// The results of every search function for one text. They are worked out from an oracle, and then
// compared with those of a Regex.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/support/oracle.hpp"
#include "kleene/regex.hpp"
#include "kleene/stream_matcher.hpp"

namespace kleene::test {

struct Answers {
  bool is_match = false;
  bool full_match = false;
  std::vector<Span> find;  ///< From a few offsets; `no_span` where there is no match.
  std::vector<Span> find_all;
  std::size_t group_count = 0;     ///< How many groups are compared, group 0 included.
  std::vector<Span> captures_all;  ///< `group_count` spans for each match.
  std::vector<Span> lines;         ///< Each line's content, then its ending.
  bool surveys_agree = true;       ///< Whether `Results::survey` equals `survey` of the text.
  std::string replace_all;
  std::vector<Span> split;
  std::optional<std::size_t> first_end;  ///< `StreamMatcher::match_end`.
};

struct Difference {
  std::string question;
  std::string detail;
};

/// Uses `options.line_ending` as given. For a pattern with a CR, the caller changes `crlf` to `lf`.
Answers expected_answers(const Oracle& oracle, const Options& options, std::string_view text);
bool expected_is_match(const Oracle& oracle, const Options& options, std::string_view text);

/// The first result of the Regex, or of the stream unless it is null, that is not as expected.
std::optional<Difference> first_difference(const Answers& expected, const Regex& regex,
                                           StreamMatcher* stream, std::string_view text);

/// As a C++ string literal.
std::string quoted(std::string_view text);

}  // namespace kleene::test
