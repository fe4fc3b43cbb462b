// Fuzzes the parser of every syntax. A parser may refuse the pattern with an Error that points into
// it. Otherwise the NFA simulation alone and a DFA behind a prefilter must give the same answers.
//
// An input is a byte of options, the pattern, and after an empty line a text.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>
#include <string_view>

#include "api/access.hpp"
#include "syntax/parse.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

// Larger patterns would only slow the fuzzer down. The tests of limits cover them.
constexpr double max_ranges = 2500;
constexpr std::size_t max_text_size = 100;
constexpr std::size_t max_steps = 100'000;

void require(bool condition, const char* promise) {
  if (condition) return;
  std::cerr << "broken promise: " << promise << '\n';
  std::abort();
}

// About how many ranges the tree has once its repeats are written out.
double unrolled_size(const Ast& ast) {
  auto size = static_cast<double>(1 + ast.set.ranges().size());
  for (const Ast& child : ast.children) size += unrolled_size(child);
  if (ast.kind != Ast::Kind::repeat) return size;
  return size * (ast.count.max == Count::unbounded ? ast.count.min + 1 : ast.count.max);
}

Options options_from(std::uint8_t bits, Syntax syntax) {
  return {.syntax = syntax,
          .encoding = (bits & 1U) != 0 ? Encoding::bytes : Encoding::utf8,
          .ignore_case = (bits & 2U) != 0,
          .boolean = (bits & 4U) != 0,
          .line_ending = LineEnding::crlf,
          .within_lines = (bits & 8U) != 0,
          .back_references = true,
          .max_backtrack_steps = max_steps};
}

std::string answers(const Regex& regex, std::string_view text) {
  std::string answers = regex.replace_all(text, regex.group_count() > 0 ? "<$0|$1>" : "<$0>");
  answers += regex.is_match(text) ? '+' : '-';
  for (const Line line : regex.lines(text)) answers += ' ' + std::to_string(line.begin());
  return answers;
}

void check(std::string_view pattern, std::string_view text, const Options& options,
           PrefilterKind prefilter) {
  try {
    const ParsedPattern parsed = parse({&pattern, 1}, options);
    if (unrolled_size(parsed.referring.empty() ? parsed.ast : parsed.referring[0].ast) > max_ranges)
      return;
    Options reference = options;
    reference.engine = Engine::nfa;
    reference.filter = false;
    const Regex simulated(pattern, reference);
    const Regex filtered =
        PrivateAccess::regex({&pattern, 1}, options, {.forced_prefilter = prefilter});
    require(answers(simulated, text) == answers(filtered, text), "all engines agree");
  } catch (const Error& error) {
    const Span span = error.span();
    require(span.begin <= span.end && span.end <= pattern.size(),
            "an error points into its pattern");
  }
}

void check_escape(std::string_view text, Options options) {
  if (!is_valid_utf8(text)) return;
  options.engine = Engine::nfa;
  options.within_lines = false;
  require(Regex(escape(text, options.syntax), options).full_match(text), "escape keeps a text");
}

void check_input(std::uint8_t bits, std::string_view input) {
  const std::size_t gap = input.find("\n\n");
  const std::string_view pattern = input.substr(0, gap);
  const std::string_view text =
      input.substr(gap == std::string_view::npos ? 0 : gap + 2, max_text_size);
  for (const Syntax syntax :
       {Syntax::perl, Syntax::basic, Syntax::extended, Syntax::fixed, Syntax::course}) {
    const Options options = options_from(bits, syntax);
    check(pattern, text, options, static_cast<PrefilterKind>(bits / 16 % 4));
    check_escape(text, options);
  }
}

}  // namespace
}  // namespace kleene::detail

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  kleene::detail::check_input(data[0], {reinterpret_cast<const char*>(data) + 1, size - 1});
  return 0;
}
