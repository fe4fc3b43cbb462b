// Hands each pattern to the parser of its dialect, and joins the results. See parse.hpp.
#include "syntax/parse.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "syntax/dialects.hpp"
#include "syntax/perl_flags.hpp"
#include "syntax/reader.hpp"

namespace kleene::detail {
namespace {

// With the default budget of 16 MiB this allows 1 MiB of pattern. The trees of such a pattern take
// a few hundred MiB.
constexpr std::size_t budget_per_pattern_byte = 16;

Ast parse_fixed(Reader& reader) {
  std::vector<Ast> letters;
  while (!reader.at_end()) letters.push_back(reader.literal(reader.take()));
  return Ast::concatenation(std::move(letters));
}

Ast parse_one(Reader& reader) {
  switch (reader.options().syntax) {
    case Syntax::perl: return parse_perl(reader);
    case Syntax::course: return parse_course(reader);
    case Syntax::fixed: return parse_fixed(reader);
    case Syntax::basic:
    case Syntax::extended: break;
  }
  return parse_posix(reader);
}

Ast with_extent_assertions(Ast ast, const Options& options) {
  const std::optional<ExtentAssertions> extent = extent_assertions(options);
  if (!extent) return ast;
  return Ast::concatenation(Ast::concatenation(Ast::assertion(extent->before), std::move(ast)),
                            Ast::assertion(extent->after));
}

}  // namespace

Options options_in_force(std::span<const std::string_view> patterns, Options options) {
  const auto expects_utf8 = [&](std::string_view pattern) {
    if (!pattern.starts_with("(*")) return false;
    ParsedPattern unused;
    Reader reader(pattern, options, unused);
    return parse_start_settings(reader).expects_utf8;
  };
  if (options.syntax == Syntax::perl && !patterns.empty() &&
      std::ranges::all_of(patterns, expects_utf8)) {
    options.encoding = Encoding::utf8;
  }
  return options;
}

void check_length(std::span<const std::string_view> patterns, const Options& options) {
  std::size_t length = 0;  // with a separator after each pattern, so that empty ones count
  for (const std::string_view pattern : patterns) length += pattern.size() + 1;
  const std::size_t max_length = build_budget(options.memory_budget) / budget_per_pattern_byte;
  if (length > max_length + 1) {
    throw Error(ErrorKind::budget, "the pattern is longer than " + std::to_string(max_length) +
                                       " bytes, which only a list of plain strings may be");
  }
}

ParsedPattern parse(std::span<const std::string_view> patterns, const Options& options,
                    std::size_t weight) {
  check_length(patterns, options);
  ParsedPattern parsed;
  parsed.weight = weight;
  std::vector<Ast> branches;
  std::vector<Ast> runs;
  const auto end_run = [&] {
    if (!branches.empty()) runs.push_back(Ast::alternation(std::exchange(branches, {})));
  };
  branches.reserve(patterns.size());
  for (const std::string_view pattern : patterns) {
    Reader reader(pattern, options, parsed);
    Ast ast = parse_one(reader);
    assert(reader.at_end() && reader.depth() == 0);
    if (reader.has_back_references()) {
      end_run();
      parsed.referring.push_back(
          {with_extent_assertions(std::move(ast), options), std::string(pattern), runs.size()});
    } else {
      branches.push_back(std::move(ast));
    }
  }
  if (!parsed.referring.empty()) {
    end_run();
    for (Ast& run : runs) {
      const auto group = static_cast<std::uint32_t>(parsed.group_names.size() + parsed.run_count++);
      branches.push_back(Ast::capture(std::move(run), group));
    }
  }
  parsed.ast = with_extent_assertions(Ast::alternation(std::move(branches)), options);
  return parsed;
}

std::optional<ExtentAssertions> extent_assertions(const Options& options) {
  using enum Assertion::Kind;
  if (options.extent == Extent::any) return std::nullopt;
  if (options.extent == Extent::line) return {{{text_start}, {text_end}}};
  const WordRule words = word_rule(options);
  return {{{no_word_before, words}, {no_word_after, words}}};
}

bool is_plain_string(std::string_view pattern, const Options& options) {
  if (options.syntax == Syntax::course) return false;
  if (options.syntax != Syntax::fixed) {
    const std::string_view operators =
        options.syntax == Syntax::basic ? R"(\.[*^$)" : R"(\.[*^$+?{|())";
    if (pattern.find_first_of(operators) != std::string_view::npos) return false;
    if (options.boolean && pattern.find('&') != std::string_view::npos) return false;
  }
  // Invalid UTF-8 must go to the parser in two cases. Perl syntax reports it as an error. And a
  // literal search that ignores case folds the text first, which could rewrite the very character
  // of which the pattern's invalid byte matches a part.
  const bool strict = options.syntax == Syntax::perl || options.ignore_case;
  return !strict || options.encoding == Encoding::bytes || is_valid_utf8(pattern);
}

CharSet all_characters(Encoding encoding) {
  return encoding == Encoding::utf8 ? all_code_points() : CharSet{{0, last_byte}};
}

CharSet all_bytes(Encoding encoding) {
  if (encoding == Encoding::bytes) return {{0, last_byte}};
  return {{0, last_ascii}, {first_raw_byte + last_ascii + 1, first_raw_byte + last_byte}};
}

CaseRule case_rule(const Options& options) {
  if (options.encoding == Encoding::bytes) return CaseRule::ascii;
  return options.syntax == Syntax::perl ? CaseRule::folding : CaseRule::uppercase;
}

WordRule word_rule(const Options& options) {
  if (options.encoding == Encoding::bytes) return WordRule::ascii;
  if (options.syntax != Syntax::perl) return WordRule::posix;
  return options.unicode_classes ? WordRule::unicode : WordRule::ascii;
}

}  // namespace kleene::detail
