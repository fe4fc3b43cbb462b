// Patterns are random trees over a small alphabet. Random text would seldom match them, so texts
// mix filler with words made by walking a random path through a pattern.
#include "engine/support/generator.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/support/oracle.hpp"

namespace kleene::test {
namespace {

using Kind = Expression::Kind;
using namespace std::string_view_literals;

constexpr std::size_t texts_per_case = 6;
constexpr std::size_t max_depth = 4;

// Few letters make matches likely; many give prefilters something rare to look for.
std::u32string_view pick_alphabet(Rng& rng, const Options& options, FeatureSet repertoire) {
  if (!rng.one_in(3)) {
    return rng.pick(std::array{U"ab"sv, U"abc"sv, U"ab \n"sv, U"aAbB0_ -"sv, U"ab\r\n\0"sv,
                               U"abcdefghABC0123 .-_"sv});
  }
  // These bytes have no case in Latin-1 either, which is what RE2 takes bytes for.
  if (options.encoding == Encoding::bytes) return U"aA \x80\xA9\xD7"sv;
  // To RE2 no letter beyond ASCII is part of a word.
  if (repertoire == FeatureSet::re2 && has_unicode_words(options)) return U"ab €😀×"sv;
  return rng.pick(std::array{U"aéÉ "sv, U"aяЯж €😀"sv, U"kK\u212AsSſ "sv, U"iIıⱥȺ語-"sv});
}

Options pick_options(Rng& rng, const GeneratorConfig& recipe) {
  Options options{.syntax = recipe.syntax};
  if (rng.one_in(4)) options.encoding = Encoding::bytes;
  options.order = rng.pick(std::array{MatchOrder::by_syntax, MatchOrder::first,  //
                                      MatchOrder::longest});
  options.ignore_case = rng.one_in(4);
  options.within_lines = rng.one_in(3);
  options.line_ending =
      rng.pick(std::array{LineEnding::lf, LineEnding::lf, LineEnding::crlf, LineEnding::nul});
  if (rng.one_in(10)) options.extent = Extent::line;
  if (recipe.repertoire == FeatureSet::re2) return options;
  if (rng.one_in(recipe.repertoire == FeatureSet::strings ? 3 : 8)) options.extent = Extent::word;
  options.unicode_classes = rng.one_in(2);
  options.boolean = recipe.repertoire == FeatureSet::beyond && rng.one_in(2);
  if (recipe.repertoire == FeatureSet::references) options.boolean = rng.one_in(5);
  if (recipe.repertoire == FeatureSet::pcre2) options.order = MatchOrder::by_syntax;
  options.back_references = recipe.repertoire >= FeatureSet::references;
  options.max_backtrack_steps = 1'000'000;  // the few hopeless cases would take most of the time
  return options;
}

// What the operators around a subexpression forbid in it.
struct Context {
  std::size_t depth = 0;
  bool in_boolean = false;
  bool in_look_around = false;
  bool in_atomic = false;
};

class PatternMaker {
 public:
  PatternMaker(Rng& rng, const Options& options, FeatureSet repertoire,
               std::u32string_view alphabet)
      : rng_(&rng),
        options_(options),
        alphabet_(alphabet),
        is_perl_(options.syntax == Syntax::perl),
        for_re2_(repertoire == FeatureSet::re2),
        allows_empty_loops_(for_re2_ || ((options.back_references ? repertoire == FeatureSet::pcre2
                                                                  : prefers_longest(options)) &&
                                         rng.one_in(2))) {}

  Expression word(std::size_t min_length, std::size_t max_length) {
    std::u32string letters(rng_->between(min_length, max_length), 0);
    for (char32_t& letter : letters) letter = rng_->pick(alphabet_);
    return Expression::word(letters);
  }

  // Three in four have a reference for sure.
  Expression pattern(Context context) {
    if (!options_.back_references) return expression(context);
    while (true) {
      labels_.clear();
      Expression result;
      if (!rng_->one_in(4)) {
        const Context inner{.depth = context.depth + 2};
        result.children.push_back(labelled_group(inner));
        if (rng_->one_in(2)) result.children.push_back(expression(inner));
        result.children.push_back(reference());
      }
      result.children.push_back(expression({.depth = context.depth + 1}));
      if (is_perl_ || count_groups(result, options_) <= 9) return result;
    }
  }

  Expression expression(Context context) {
    if (options_.back_references && !context.in_boolean) {
      if (!labels_.empty() && rng_->one_in(6)) return reference();
      if (context.depth < max_depth && rng_->one_in(8)) return labelled_group(context);
    }
    if (context.depth++ >= max_depth) return leaf(context);
    switch (rng_->below(for_re2_ ? 12 : 16)) {
      case 0: return leaf(context);
      case 1: return context.depth == 1 ? several(Kind::concatenation, context) : leaf(context);
      case 2:
      case 3:
      case 4: return several(Kind::concatenation, context);
      case 5:
      case 6: return several(Kind::alternation, context);
      case 7:
      case 8: return repeat(context);
      case 9:
      case 10: return Expression::around(Kind::group, expression(context));
      case 11: return for_prefilters(context);
      default: return beyond_re2(context);
    }
  }

 private:
  Expression several(Kind kind, Context context) {
    Expression result{.kind = kind};
    result.children.resize(rng_->between(2, kind == Kind::concatenation ? 4 : 3));
    // In POSIX syntax, a branch cannot refer to a group of another.
    const std::size_t known = labels_.size();
    for (Expression& child : result.children) {
      child = expression(context);
      if (kind != Kind::concatenation && !is_perl_) labels_.resize(known);
    }
    return result;
  }

  // In Perl syntax, a group may refer to itself.
  Expression labelled_group(Context context) {
    const auto label = static_cast<std::uint8_t>(++label_count_ < 256 ? label_count_ : 0);
    if (label != 0 && is_perl_ && rng_->one_in(4)) labels_.push_back(label);
    Expression group = Expression::around(Kind::group, expression(context));
    group.label = label;
    if (label != 0) labels_.push_back(label);
    return group;
  }

  Expression reference() {
    if (labels_.empty()) return {};
    return {.kind = Kind::reference,
            .label = rng_->pick(labels_),
            .ignore_case = is_perl_ && rng_->one_in(5)};
  }

  Expression leaf(Context context) {
    switch (rng_->below(12)) {
      case 5: return word(0, 4);
      case 6:
      case 7:
      case 8: return letters();
      case 9: return is_perl_ && for_re2_ ? named_class() : letters();
      case 10:
      case 11:
        if (context.in_boolean || options_.syntax == Syntax::course) return letters();
        return {.kind = Kind::anchor, .anchor = anchor()};
      default: return Expression::letter(rng_->pick(alphabet_));
    }
  }

  Anchor anchor() {
    const std::size_t number = rng_->below(is_perl_ || !for_re2_ ? 6 : 4);
    return static_cast<Anchor>(number >= 4 && !is_perl_ ? number + 2 : number);
  }

  Expression letters() {
    const bool is_course = options_.syntax == Syntax::course;
    Expression result{.kind = Kind::letters, .negated = rng_->one_in(2)};
    const bool may_list_none = result.negated || ((is_perl_ || is_course) && rng_->one_in(8));
    result.intervals.resize(rng_->between(may_list_none ? 0 : 1, 2));
    for (Interval& interval : result.intervals) {
      const char32_t one = rng_->pick(alphabet_);
      const char32_t other = !is_course && rng_->one_in(2) ? rng_->pick(alphabet_) : one;
      interval = {std::min(one, other), std::max(one, other)};
    }
    return result;
  }

  Expression named_class() {
    static constexpr std::array small{".",     "\\d",         "\\w",          "\\s",      "\\D",
                                      "\\W",   "\\S",         "[^\\W\\d]",    "[\\s\\d]", "\\x61",
                                      "\\142", "[[:alpha:]]", "[[:^punct:]]", "."};
    static constexpr std::array large{"\\p{Cyrillic}", "\\P{Latin}", "\\p{Sc}", "\\p{^Zs}"};
    const bool takes_large = options_.encoding == Encoding::utf8 && rng_->one_in(16);
    return {.kind = Kind::verbatim,
            .spelling = takes_large ? rng_->pick(large) : rng_->pick(small)};
  }

  Expression repeat(Context context) {
    Expression body = expression(context);
    const std::size_t min = rng_->pick(std::array<std::size_t, 6>{0, 0, 0, 1, 1, 2});
    const bool loops = rng_->one_in(2) && (allows_empty_loops_ || !may_be_empty(body));
    const std::size_t max = loops ? Expression::unbounded : min + rng_->below(3);
    return Expression::repeat(std::move(body), min, max, !(is_perl_ && rng_->one_in(4)));
  }

  // What prefilters are made from in real patterns: words, lists of words, and long counts.
  Expression for_prefilters(Context context) {
    const std::size_t choice = rng_->below(4);
    if (choice == 0) return word(3, 12);
    if (choice == 1 && for_re2_) {
      const std::size_t min = rng_->between(2, rng_->one_in(4) ? 80 : 10);
      Expression body = letters();
      const std::size_t more = rng_->below(10);
      return Expression::repeat(std::move(body), min,
                                more == 9 ? Expression::unbounded : min + more / 2);
    }
    if (choice == 2 && for_re2_ && is_perl_) {
      Expression flagged = Expression::around(Kind::flagged, expression(context));
      flagged.spelling = rng_->pick(std::array{"i", "-i", "s", "m", "U", "is-m"});
      return flagged;
    }
    Expression list{.kind = Kind::alternation};
    list.children.resize(rng_->between(2, context.in_atomic ? 9 : 20));
    const std::size_t min_length = rng_->below(5);
    for (Expression& branch : list.children) {
      branch = rng_->one_in(8) ? leaf(context) : word(min_length, min_length + 3);
    }
    return list;
  }

  Expression beyond_re2(Context context) {
    const bool has_boolean = options_.boolean || options_.syntax == Syntax::course;
    const bool has_perl = is_perl_ && !context.in_boolean;
    const std::size_t choice = rng_->below(8);
    if (has_boolean && !context.in_atomic && (choice < 3 || !has_perl)) {
      context.in_boolean = true;
      if (choice % 2 == 0) return Expression::around(Kind::complement, expression(context));
      return several(Kind::intersection, context);
    }
    if (!has_perl) return leaf(context);
    if (choice == 7 && !allows_empty_loops_ && !context.in_look_around) return {.kind = Kind::keep};
    if (choice % 3 == 0 && !allows_empty_loops_) {
      context.in_atomic = true;
      return Expression::around(Kind::atomic, expression(context));
    }
    context.in_look_around = true;
    const Kind kind = rng_->one_in(2) ? Kind::look_behind : Kind::look_ahead;
    Expression look_around = Expression::around(kind, expression(context));
    look_around.negated = rng_->one_in(2);
    return look_around;
  }

  Rng* rng_;
  Options options_;
  std::u32string_view alphabet_;
  bool is_perl_;
  bool for_re2_;
  bool allows_empty_loops_;
  std::size_t label_count_ = 0;
  std::vector<std::uint8_t> labels_;  // of the groups that may be referred to
};

class TextMaker {
 public:
  TextMaker(std::uint64_t seed, const Case& example, std::u32string_view alphabet, bool only_valid)
      : rng_(seed), example_(&example), alphabet_(alphabet), only_valid_(only_valid) {}

  std::string text(std::size_t size) {
    // Where matches are far apart, a prefilter skips whole blocks.
    const std::size_t max_gap = rng_.one_in(2) ? size / 2 : 2;
    // RE2 reads bytes as Latin-1, where some of these stray bytes have case. In Kleene none has.
    const Options& options = example_->options;
    const bool has_stray_bytes = rng_.one_in(5) && !only_valid_ &&
                                 (options.encoding != Encoding::bytes || !options.ignore_case);
    std::string text;
    while (text.size() < size) {
      switch (rng_.below(8)) {
        case 0:
          text += rng_.pick(std::array{"\n"sv, "\n"sv, "\r\n"sv, "\r"sv, "\0"sv, " "sv});
          break;
        case 1:
          for (std::size_t gap = rng_.between(0, max_gap); gap > 0; --gap) {
            text += rng_.one_in(40) ? '\n' : rng_.pick("wxyz  =789"sv);
          }
          break;
        case 2:
          if (has_stray_bytes) text += rng_.pick(std::array{"\xFF", "\x80", "\xE2\x82"});
          break;
        case 3:
        case 4: text += spelled(rng_.pick(alphabet_)); break;
        default: text += likely_match(size); break;
      }
    }
    return text;
  }

  std::string likely_match(std::size_t size) {
    std::string text;
    if (example_->patterns.empty()) return text;
    walk(example_->patterns[rng_.below(example_->patterns.size())], size, text);
    return text;
  }

 private:
  [[nodiscard]] std::string spelled(char32_t letter) const {
    return encoded(letter, example_->options.encoding);
  }

  // Appends the text of one random path through the expression.
  void walk(const Expression& expression, std::size_t size, std::string& text) {
    if (text.size() > size) return;
    const std::vector<Expression>& children = expression.children;
    switch (expression.kind) {
      case Kind::letters:
      case Kind::verbatim: text += spelled(letter_for(expression)); break;
      case Kind::alternation:
      case Kind::intersection: walk(children[rng_.below(children.size())], size, text); break;
      case Kind::repeat: {
        const std::size_t max = std::min(expression.max, expression.min + 4);
        for (std::size_t left = rng_.between(expression.min, max); left > 0; --left) {
          walk(expression.child(), size, text);
        }
        break;
      }
      case Kind::group: {
        const std::size_t begin = text.size();
        walk(expression.child(), size, text);
        captured_[expression.label] = text.substr(begin);
        break;
      }
      case Kind::reference: text += captured_[expression.label]; break;
      case Kind::concatenation:
      case Kind::anchor:
      case Kind::flagged:
      case Kind::look_ahead:
      case Kind::look_behind:
      case Kind::keep:
      case Kind::atomic:
      case Kind::complement:
        for (const Expression& child : children) walk(child, size, text);
    }
  }

  // A letter of the alphabet that the class matches. One time in 50 it is any letter, which makes
  // near misses.
  char32_t letter_for(const Expression& letters) {
    const std::size_t start = rng_.below(alphabet_.size());
    const std::size_t tries = rng_.one_in(50) ? 0 : alphabet_.size();
    for (std::size_t i = 0; i < tries; ++i) {
      const char32_t letter = alphabet_[(start + i) % alphabet_.size()];
      const char32_t case_bit = example_->options.ignore_case ? 0x20 : 0;
      const bool listed = std::ranges::any_of(letters.intervals, [&](Interval interval) {
        return (interval.first <= letter && letter <= interval.last) ||
               (interval.first ^ case_bit) == letter;
      });
      if (listed != letters.negated) return letter;
    }
    return alphabet_[start];
  }

  Rng rng_;
  const Case* example_;
  std::u32string_view alphabet_;
  bool only_valid_;
  std::map<std::uint8_t, std::string> captured_;  // by label
};

}  // namespace

Case random_case(Rng& rng, const GeneratorConfig& recipe) {
  Case example{.options = pick_options(rng, recipe)};
  const std::u32string_view alphabet = pick_alphabet(rng, example.options, recipe.repertoire);
  const std::uint64_t text_seed = rng.below(std::size_t{1} << 16U);
  PatternMaker patterns(rng, example.options, recipe.repertoire, alphabet);
  if (recipe.repertoire == FeatureSet::strings) {
    const std::size_t min_length = rng.one_in(10) ? 0 : rng.between(1, 9);
    example.patterns.resize(rng.between(1, rng.one_in(2) ? 60 : 6));
    for (Expression& pattern : example.patterns)
      pattern = patterns.word(min_length, min_length + 5);
  } else {
    example.patterns.resize(rng.one_in(5) ? rng.between(2, 5) : 1);
    const std::size_t depth = rng.below(2) + (example.patterns.size() > 1 ? 1 : 0);
    for (Expression& pattern : example.patterns) pattern = patterns.pattern({.depth = depth});
  }

  TextMaker texts(text_seed, example, alphabet, recipe.repertoire == FeatureSet::pcre2);
  example.texts.push_back(texts.likely_match(recipe.text_size));
  for (std::size_t i = 1; i < texts_per_case; ++i) {
    example.texts.push_back(texts.text(recipe.text_size >> (texts_per_case - 1 - i)));
  }
  // Searches keep state from one text to the next, so short texts should follow long ones too.
  std::swap(example.texts[rng.below(texts_per_case)], example.texts.back());
  return example;
}

}  // namespace kleene::test
