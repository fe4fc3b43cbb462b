// The list of variants, and the loop that compares each with the oracle. See comparison.hpp.
#include "engine/support/comparison.hpp"

#include <algorithm>
#include <array>
#include <exception>
#include <memory>

#include "api/access.hpp"
#include "engine/support/shrink.hpp"
#include "meta/set_strategy.hpp"

namespace kleene::test {
namespace {

using detail::PrefilterKind;
using Kind = Expression::Kind;

// Room for a handful of states, so that the cache is cleared in the middle of most searches.
constexpr std::size_t tiny_cache = 700;
// Without this cap, the few random patterns with huge DFAs would take most of the test's time.
constexpr std::size_t dfa_budget = std::size_t{128} << 10U;
// The first entries of `make_variants` are the engine variants.
constexpr std::size_t engine_variant_count = 5;

std::vector<Variant> make_variants() {
  const std::size_t default_budget = Options().memory_budget;
  const auto forcing = [](PrefilterKind kind, const detail::Kernels* kernels) {
    return detail::Tuning{.kernels = kernels, .forced_prefilter = kind};
  };
  const detail::Kernels* best = &detail::best_kernels();
  const detail::Kernels* portable = &detail::portable_kernels();
  const detail::Tuning eager{
      .bytes_before_minimizing = 16, .min_interleaved_bytes = 8, .unmemoized_steps_per_byte = 0};
  const detail::Tuning no_overscan{.free_overscan = 0, .tolerated_readings = 0};
  return {
      {"NFA", Engine::nfa, false},
      {"lazy DFA", Engine::lazy, false},
      {"minimal DFA", Engine::dfa, false, dfa_budget},
      {"lazy DFA in a tiny cache", Engine::lazy, false, tiny_cache, eager},
      {"automatic in a tiny cache", Engine::automatic, false, tiny_cache, eager},

      {"the defaults"},
      {"automatic, minimizing and interleaving at once", Engine::automatic, false, default_budget,
       eager},
      {"automatic, tolerating no overscan", Engine::automatic, false, default_budget, no_overscan},
      {"automatic, hashing short lists",
       Engine::automatic,
       true,
       default_budget,
       {.max_probed_strings = 0}},
      {"automatic with packed bytes", Engine::automatic, true, default_budget,
       forcing(PrefilterKind::packed_bytes, best)},
      {"automatic with bitstreams", Engine::automatic, true, default_budget,
       forcing(PrefilterKind::bitstream, best)},
      {"automatic with a pair", Engine::automatic, true, default_budget,
       forcing(PrefilterKind::pair, best)},
      {"lazy DFA with q-grams", Engine::lazy, true, default_budget,
       forcing(PrefilterKind::qgram, best)},
      {"NFA with portable bitstreams", Engine::nfa, true, default_budget,
       forcing(PrefilterKind::bitstream, portable)},
      {"minimal DFA with packed bytes", Engine::dfa, true, dfa_budget,
       forcing(PrefilterKind::packed_bytes, best)},
  };
}

bool has_literal_cr(const Expression& expression) {
  const auto has_cr = [](Interval interval) {
    return interval.first == '\r' || interval.last == '\r';
  };
  return std::ranges::any_of(expression.intervals, has_cr) ||
         std::ranges::any_of(expression.children, has_literal_cr);
}

// What a case's oracles say, worked out once for all variants.
struct Expectation {
  std::vector<std::string> patterns;
  bool may_stream = true;
  std::vector<Answers> answers;                   // for each text
  std::vector<std::vector<std::size_t>> members;  // for each text, a set's matching patterns
};

std::optional<Expectation> expectation_for(const Case& example, MakeOracle make_oracle) {
  const Expression all{.kind = Kind::alternation, .children = example.patterns};
  Options options = example.options;
  if (options.line_ending == LineEnding::crlf && has_literal_cr(all)) {
    options.line_ending = LineEnding::lf;
  }
  const std::unique_ptr<Oracle> oracle = make_oracle(all, options);
  if (!oracle) return std::nullopt;

  // A stream refuses back-references, and PCRE2 cannot tell where the earliest match ends.
  Expectation expected{.may_stream = !options.back_references};
  for (const Kind kind : {Kind::look_ahead, Kind::look_behind, Kind::atomic}) {
    expected.may_stream &= !contains(all, kind);
  }
  for (const Expression& pattern : example.patterns) {
    expected.patterns.push_back(spell(pattern, options));
  }
  for (const std::string& text : example.texts) {
    try {
      expected.answers.push_back(expected_answers(*oracle, options, text));
    } catch (const OracleGivesUp&) {
      return std::nullopt;
    }
  }
  if (example.patterns.size() == 1 || contains(all, Kind::reference)) return expected;

  expected.members.resize(example.texts.size());
  for (std::size_t member = 0; member < example.patterns.size(); ++member) {
    const std::unique_ptr<Oracle> alone = make_oracle(example.patterns[member], options);
    if (!alone) return std::nullopt;
    for (std::size_t i = 0; i < example.texts.size(); ++i) {
      if (expected_is_match(*alone, options, example.texts[i])) {
        expected.members[i].push_back(member);
      }
    }
  }
  return expected;
}

std::optional<Difference> compare_texts(const Case& example, const Expectation& expected,
                                        const Variant& variant, ComparisonCounts& tally) {
  const std::vector<std::string_view> patterns(expected.patterns.begin(), expected.patterns.end());
  const Options options = variant.applied_to(example.options);
  const Regex regex = detail::PrivateAccess::regex(patterns, options, variant.tuning);
  std::optional<StreamMatcher> stream;
  if (expected.may_stream && !variant.tuning.forced_prefilter) stream.emplace(regex);
  std::optional<detail::SetStrategy> set;
  if (!expected.members.empty()) set.emplace(patterns, options, variant.tuning);

  for (std::size_t i = 0; i < example.texts.size(); ++i) {
    // With no terminator and no spare room, a sanitizer sees any reading past the text's ends.
    const std::vector<char> bytes(example.texts[i].begin(), example.texts[i].end());
    const std::string_view text(bytes.data(), bytes.size());
    auto difference =
        first_difference(expected.answers[i], regex, stream ? &*stream : nullptr, text);
    if (!difference && set && set->matches(text, patterns.size()) != expected.members[i]) {
      difference = {"a set's matches", "are other patterns than those that match alone"};
    }
    if (difference) {
      difference->detail += ", in text " + std::to_string(i);
      return difference;
    }
    ++tally.comparisons;
    tally.with_match += expected.answers[i].is_match ? 1U : 0U;
  }
  return std::nullopt;
}

std::optional<Difference> compare(const Case& example, const Expectation& expected,
                                  const Variant& variant, ComparisonCounts& tally) {
  try {
    return compare_texts(example, expected, variant, tally);
  } catch (const std::exception& exception) {
    const auto* error = dynamic_cast<const Error*>(&exception);
    if (error == nullptr || error->kind() != ErrorKind::budget) {
      return Difference{"an exception", exception.what()};
    }
    tally.skipped += example.texts.size();
    return std::nullopt;
  }
}

std::string describe(const Options& options) {
  const auto name = [](auto value, std::initializer_list<const char*> names) {
    return std::string(std::data(names)[static_cast<std::size_t>(value)]);
  };
  return name(options.syntax, {"perl", "basic", "extended", "fixed", "course"}) +
         name(options.encoding, {"", ", bytes"}) +
         name(options.order, {"", ", first", ", longest"}) +
         name(options.ignore_case, {"", ", ignore_case"}) +
         name(options.unicode_classes, {"", ", unicode_classes"}) +
         name(options.boolean, {"", ", boolean"}) + name(options.extent, {"", ", word", ", line"}) +
         name(options.line_ending, {"", ", crlf", ", nul"}) +
         name(options.within_lines, {"", ", within_lines"});
}

std::string report(const Case& example, const Variant& variant, const Difference& difference) {
  std::string text = difference.question + " " + difference.detail +
                     "\n  variant: " + variant.name + "\n  options: " + describe(example.options);
  for (const Expression& pattern : example.patterns) {
    text += "\n  pattern: " + quoted(spell(pattern, example.options));
  }
  for (const std::string& input : example.texts) text += "\n  text:    " + quoted(input);
  return text;
}

}  // namespace

Options Variant::applied_to(Options options) const {
  options.engine = engine;
  options.filter = filter;
  options.memory_budget = memory_budget;
  return options;
}

std::span<const Variant> all_variants() {
  static const std::vector<Variant> variants = make_variants();
  return variants;
}

std::span<const Variant> engine_variants() { return all_variants().first(engine_variant_count); }

std::optional<std::string> Comparison::run(const Case& example) {
  const std::optional<Expectation> expected = expectation_for(example, make_oracle_);
  if (!expected) {
    tally_.skipped += example.texts.size() * variants_.size();
    return std::nullopt;
  }
  for (const Variant& variant : variants_) {
    std::optional<Difference> difference = compare(example, *expected, variant, tally_);
    if (!difference) continue;
    const Case smallest = shrink(example, [&](const Case& smaller) {
      ComparisonCounts ignored;
      const std::optional<Expectation> of_smaller = expectation_for(smaller, make_oracle_);
      const auto again =
          of_smaller ? compare(smaller, *of_smaller, variant, ignored) : std::nullopt;
      if (!again || again->question != difference->question) return false;
      difference = again;
      return true;
    });
    return report(smallest, variant, *difference);
  }
  return std::nullopt;
}

}  // namespace kleene::test
