// PCRE2 as an oracle, for back-references and for the groups of look-arounds.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>

#include "engine/support/characters.hpp"
#include "engine/support/oracle.hpp"

namespace kleene::test {
namespace {

using Pcre2Code = std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)>;

PCRE2_SPTR code_units(std::string_view text) {
  return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

class Pcre2Oracle final : public Oracle {
 public:
  Pcre2Oracle(Pcre2Code code, Encoding encoding) : code_(std::move(code)), encoding_(encoding) {}

  // PCRE2 cannot hide the text after a window from the match but show it to the anchors. So a
  // preferred match that ends after the window counts as none.
  [[nodiscard]] std::optional<Found> find(std::string_view text, Span window) const override {
    while (is_inside_character(text, window.begin, encoding_)) ++window.begin;
    const std::optional<Found> found = match(text, window.begin, 0);
    return found && found->end() <= window.end ? found : std::nullopt;
  }

  [[nodiscard]] bool full_match(std::string_view text) const override {
    return match(text, 0, PCRE2_ANCHORED | PCRE2_ENDANCHORED).has_value();
  }

 private:
  [[nodiscard]] std::optional<Found> match(std::string_view text, std::size_t from,
                                           std::uint32_t flags) const {
    const std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> data(
        pcre2_match_data_create_from_pattern(code_.get(), nullptr), pcre2_match_data_free);
    const int set =
        pcre2_match(code_.get(), code_units(text), text.size(), from, flags, data.get(), nullptr);
    if (set == PCRE2_ERROR_NOMATCH) return std::nullopt;
    if (set == PCRE2_ERROR_MATCHLIMIT) throw OracleGivesUp();
    if (set < 0) throw std::runtime_error("PCRE2 fails with error " + std::to_string(set));
    Found found{pcre2_get_startchar(data.get()), {}};
    const PCRE2_SIZE* offsets = pcre2_get_ovector_pointer(data.get());
    for (std::size_t group = 0; group < static_cast<std::size_t>(set); ++group)
      found.groups.push_back({offsets[2 * group], offsets[2 * group + 1]});
    found.groups.resize(pcre2_get_ovector_count(data.get()), no_span);
    return found;
  }

  Pcre2Code code_;
  Encoding encoding_;
};

}  // namespace

std::unique_ptr<Oracle> pcre2_oracle(const Expression& expression, const Options& options) {
  if (options.syntax != Syntax::perl || prefers_longest(options) || options.boolean) return nullptr;
  // Without references, the paths through an empty loop are ranked as in RE2.
  const auto is_ranked_otherwise = [](const Expression& pattern) {
    return has_empty_loop(pattern) && !contains(pattern, Expression::Kind::reference);
  };
  if (is_ranked_otherwise(expression) ||
      (expression.kind == Expression::Kind::alternation &&
       std::ranges::any_of(expression.children, is_ranked_otherwise))) {
    return nullptr;
  }
  std::string pattern = spell(expression, options);
  if (options.extent == Extent::line) pattern = "^(?:" + pattern + ")$";
  if (options.extent == Extent::word) pattern = "(?<!\\w)(?:" + pattern + ")(?!\\w)";
  pattern.insert(0, "(*LIMIT_MATCH=100000)");

  // Its optimizations are where PCRE2's own bugs have been.
  std::uint32_t flags = PCRE2_DOLLAR_ENDONLY | PCRE2_ALT_CIRCUMFLEX | PCRE2_NO_START_OPTIMIZE |
                        PCRE2_NO_AUTO_POSSESS | PCRE2_NO_DOTSTAR_ANCHOR;
  if (options.encoding == Encoding::utf8) flags |= PCRE2_UTF;
  if (has_unicode_words(options)) flags |= PCRE2_UCP;
  if (options.ignore_case) flags |= PCRE2_CASELESS;
  int error = 0;
  PCRE2_SIZE offset = 0;
  Pcre2Code code(
      pcre2_compile(code_units(pattern), pattern.size(), flags, &error, &offset, nullptr),
      pcre2_code_free);
  if (!code) return nullptr;  // as for a look-behind of varying length
  return std::make_unique<Pcre2Oracle>(std::move(code), options.encoding);
}

}  // namespace kleene::test
