// Everything that the library can be asked about one text, as an oracle and as a Regex answer it.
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
  std::size_t group_count = 0;     ///< Of those that are asked about, with group 0.
  std::vector<Span> captures_all;  ///< That many for each match.
  std::vector<Span> lines;         ///< Each line's content, then its ending.
  bool surveys_agree = true;
  std::string replace_all;
  std::vector<Span> split;
  std::optional<std::size_t> first_end;  ///< What a stream finds.
};

struct Difference {
  std::string question;
  std::string detail;
};

/// The line ending in the options is taken as it stands, whatever the pattern names.
Answers expected_answers(const Oracle& oracle, const Options& options, std::string_view text);
bool expected_is_match(const Oracle& oracle, const Options& options, std::string_view text);

/// The first question that the Regex or the stream, if there is one, answers otherwise.
std::optional<Difference> first_difference(const Answers& expected, const Regex& regex,
                                           StreamMatcher* stream, std::string_view text);

/// As a C++ string literal.
std::string quoted(std::string_view text);

}  // namespace kleene::test
