// Lets the tests of this folder state what a pattern matches, or why it is refused.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "kleene/regex.hpp"

namespace kleene::test {

// A pattern, and a text with each of its matches between ‹ and ›.
struct Example {
  std::string pattern;
  std::string marked;
};

inline void expect_matches(const Options& options, const std::vector<Example>& examples) {
  for (const auto& [pattern, marked] : examples) {
    std::string text = marked;
    for (const std::string_view mark : {"‹", "›"}) {
      while (text.find(mark) != std::string::npos) text.erase(text.find(mark), mark.size());
    }
    const Expected<Regex> regex = Regex::compile(pattern, options);
    EXPECT_EQ(regex ? regex->replace_all(text, "‹$0›") : regex.error().what(), marked) << pattern;
  }
}

// A pattern, the part of it that the error points at, and a part of the message.
struct Refusal {
  std::string pattern;
  std::string culprit;
  std::string cause;
};

inline void expect_refusals(const Options& options, ErrorKind kind,
                            const std::vector<Refusal>& refusals) {
  for (const auto& [pattern, culprit, cause] : refusals) {
    SCOPED_TRACE(pattern);
    const Expected<Regex> regex = Regex::compile(pattern, options);
    ASSERT_FALSE(regex);
    EXPECT_EQ(regex.error().kind(), kind);
    EXPECT_THAT(std::string(regex.error().message()), ::testing::HasSubstr(cause));
    EXPECT_EQ(pattern.substr(regex.error().span().begin, regex.error().span().size()), culprit);
  }
}

}  // namespace kleene::test
