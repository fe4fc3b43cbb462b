// Which patterns have a FixedSequenceVerifier, and what it confirms.
#include "exec/fixed_sequence_verifier.hpp"

#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <string_view>

#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

std::optional<FixedSequenceVerifier> verifier_for(std::string_view pattern,
                                                  MatchKind order = MatchKind::leftmost_first,
                                                  TextFormat format = {}) {
  return FixedSequenceVerifier::of(parse({&pattern, 1}, {}).ast, {.format = format}, order);
}

// Near the end of a text the verifier uses no vectors, so this also tries a longer text.
std::size_t verified_end(std::string_view pattern, const std::string& text, std::size_t position,
                         MatchKind order = MatchKind::leftmost_first) {
  const FixedSequenceVerifier verifier = verifier_for(pattern, order).value();
  Input input{TextFormat()};
  input.reset(text);
  const std::size_t end = verifier.end_at(input, position);
  const std::string padded = text + std::string(100, ' ');
  input.reset(padded);
  EXPECT_EQ(verifier.end_at(input, position), end) << pattern << " in " << text;
  return end;
}

TEST(FixedSequenceVerifier, ExistsForAFewShortSequences) {
  for (const char* pattern : {"ERROR|WARN", R"(\b\d{4}-\d\d\b)", "(ab|cd){3}", "a{64}"}) {
    EXPECT_TRUE(verifier_for(pattern)) << pattern;
  }
  for (const char* pattern : {"", "^", "a+", "ab?", "a(?=b)", "(ab|cd){4}", "a{65}", "[acegi]"}) {
    EXPECT_FALSE(verifier_for(pattern)) << pattern;
  }
}

TEST(FixedSequenceVerifier, ConfirmsOnlyAWholeMatchAtItsPosition) {
  EXPECT_EQ(verified_end(R"(\d\d:é)", "at 12:é", 3), 8);
  EXPECT_EQ(verified_end(R"(\d\d:é)", "at 12:é", 2), nowhere);
  EXPECT_EQ(verified_end(R"(\d\d:é)", "at 12:", 3), nowhere);
  EXPECT_EQ(verified_end("a", "a", 1), nowhere);
}

TEST(FixedSequenceVerifier, PrefersTheFirstOrTheLongestAlternative) {
  EXPECT_EQ(verified_end("ab|abc", "abc", 0, MatchKind::leftmost_first), 2);
  EXPECT_EQ(verified_end("ab|abc", "abc", 0, MatchKind::leftmost_longest), 3);
}

TEST(FixedSequenceVerifier, ChecksAssertions) {
  EXPECT_EQ(verified_end(R"(\bcat\b)", "cat", 0), 3);
  EXPECT_EQ(verified_end(R"(\bcat\b)", "a cat.", 2), 5);
  EXPECT_EQ(verified_end(R"(\bcat\b)", "scat", 1), nowhere);
  EXPECT_EQ(verified_end(R"(\bcat\b)", "cats", 0), nowhere);
  EXPECT_EQ(verified_end(R"(a\b[b.])", "a.", 0), 2);
  EXPECT_EQ(verified_end(R"(a\b[b.])", "ab", 0), nowhere);
}

TEST(FixedSequenceVerifier, IsIncompleteIfItLeavesOutCharacters) {
  EXPECT_TRUE(verifier_for("aé|b").value().is_complete());
  EXPECT_FALSE(verifier_for("a.").value().is_complete());
  EXPECT_TRUE(verifier_for("a.").value().finds_preferred());
  EXPECT_FALSE(verifier_for("a.|a").value().finds_preferred());
  const TextFormat crlf{Encoding::utf8, LineEnding::crlf};
  EXPECT_FALSE(verifier_for(R"(a\s)", MatchKind::leftmost_first, crlf).value().is_complete());
}

}  // namespace
}  // namespace kleene::detail
