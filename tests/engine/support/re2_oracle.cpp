// RE2 as an oracle. It declines the patterns that RE2 finds too large or ranks inconsistently.
#include <re2/re2.h>

#include <algorithm>
#include <stdexcept>
#include <string>

#include "engine/support/characters.hpp"
#include "engine/support/oracle.hpp"

namespace kleene::test {
namespace {

RE2::Options re2_options(const Options& options, bool longest) {
  RE2::Options result;
  result.set_log_errors(false);
  result.set_longest_match(longest);
  result.set_case_sensitive(!options.ignore_case);
  if (options.encoding == Encoding::bytes) result.set_encoding(RE2::Options::EncodingLatin1);
  return result;
}

// RE2 is inconsistent on these: in `hhh`, `(?:(?:h??)*)+` matches nothing, and
// `(?:(?:h??){0,})+` everything.
bool has_nested_empty_loops(const Expression& expression) {
  const bool loops =
      expression.kind == Expression::Kind::repeat && expression.max == Expression::unbounded;
  return (loops && may_be_empty(expression.child()) && has_empty_loop(expression.child())) ||
         std::ranges::any_of(expression.children, has_nested_empty_loops);
}

class Re2Oracle final : public Oracle {
 public:
  Re2Oracle(const std::string& pattern, const Options& options)
      : encoding_(options.encoding),
        re2_(pattern, re2_options(options, prefers_longest(options))) {}

  [[nodiscard]] const RE2& re2() const { return re2_; }

  [[nodiscard]] std::optional<Found> find(std::string_view text, Span window) const override {
    const int count = re2_.NumberOfCapturingGroups() + 1;
    std::vector<re2::StringPiece> pieces(static_cast<std::size_t>(count));
    while (window.begin <= window.end &&
           re2_.Match(text, window.begin, window.end, RE2::UNANCHORED, pieces.data(), count)) {
      Found found;
      for (const re2::StringPiece piece : pieces) {
        const auto begin = static_cast<std::size_t>(piece.data() - text.data());
        found.groups.push_back(piece.data() == nullptr ? no_span
                                                       : Span{begin, begin + piece.size()});
      }
      found.origin = found.groups[0].begin;
      // RE2 finds empty matches between the bytes of a character too.
      if (!is_inside_character(text, found.origin, encoding_)) return found;
      window.begin = found.origin + 1;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool full_match(std::string_view text) const override {
    return RE2::FullMatch(text, re2_);
  }

 private:
  Encoding encoding_;
  RE2 re2_;
};

}  // namespace

std::unique_ptr<Oracle> re2_oracle(const Expression& expression, const Options& options) {
  if (!prefers_longest(options) && has_nested_empty_loops(expression)) return nullptr;
  std::string pattern = spell_for_re2(expression, options);
  if (options.extent == Extent::line) pattern = "^(?:" + pattern + ")$";
  auto oracle = std::make_unique<Re2Oracle>(pattern, options);
  const RE2::ErrorCode error = oracle->re2().error_code();
  if (error == RE2::ErrorRepeatSize || error == RE2::ErrorPatternTooLarge) return nullptr;
  if (error != RE2::NoError) throw std::logic_error("RE2 refuses " + pattern);
  return oracle;
}

}  // namespace kleene::test
