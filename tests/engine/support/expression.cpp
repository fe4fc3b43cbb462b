// Writes an Expression as a pattern in each dialect. See expression.hpp.
#include "engine/support/expression.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace kleene::test {
namespace {

using Kind = Expression::Kind;

// From the lowest to the highest. An operand needs parentheses if its parent requires a higher one.
enum class Precedence : std::uint8_t { alternation, intersection, concatenation, repeat, atom };

// The numbers of groups are known only once the whole pattern is written. Until then, each group
// and each reference has one of these marks, followed by its label.
constexpr char group_mark = '\1';
constexpr char reference_mark = '\2';

std::string marked(char mark, std::uint8_t label) { return {mark, static_cast<char>(label)}; }

// The labels of the groups, in the order of their numbers.
std::string group_labels(std::string_view text) {
  std::string labels;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == group_mark) labels += text[i + 1];
    if (text[i] == group_mark || text[i] == reference_mark) ++i;
  }
  return labels;
}

std::string with_numbers(std::string_view text) {
  const std::string labels = group_labels(text);
  std::string pattern;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == reference_mark) {
      pattern += std::to_string(labels.find(text[++i]) + 1);
    } else if (text[i] == group_mark) {
      ++i;
    } else {
      pattern += text[i];
    }
  }
  return pattern;
}

class PatternWriter {
 public:
  /// Writes in `notation`, with the groups that a pattern in the options' syntax would have. The
  /// `padding` matches the empty word, and goes before each operand.
  PatternWriter(Syntax notation, const Options& options, std::string_view padding = "")
      : notation_(notation), options_(options), padding_(padding) {}

  [[nodiscard]] std::string spell(const Expression& expression, Precedence required) const {
    const std::string text = unparenthesized(expression);
    return precedence_of(expression) < required ? parenthesized(text, false) : text;
  }

 private:
  [[nodiscard]] bool is(Syntax notation) const { return notation_ == notation; }
  [[nodiscard]] std::string operator_text(std::string_view text) const {
    return (is(Syntax::basic) ? "\\" : "") + std::string(text);
  }

  static bool is_possessive(const Expression& atomic) {
    return atomic.child().kind == Kind::repeat && atomic.child().greedy;
  }

  static Precedence precedence_of(const Expression& expression) {
    switch (expression.kind) {
      case Kind::alternation: return Precedence::alternation;
      case Kind::intersection: return Precedence::intersection;
      case Kind::concatenation: return Precedence::concatenation;
      case Kind::repeat:
      case Kind::anchor:
      case Kind::keep:
      case Kind::atomic:
      case Kind::complement: return Precedence::repeat;
      case Kind::letters:
      case Kind::group:
      case Kind::verbatim:
      case Kind::flagged:
      case Kind::look_ahead:
      case Kind::reference:
      case Kind::look_behind: break;
    }
    return Precedence::atom;
  }

  [[nodiscard]] std::string parenthesized(const std::string& text, bool is_group,
                                          std::uint8_t label = 0) const {
    const bool captures = options_.syntax == Syntax::perl ? is_group  //
                                                          : options_.syntax != Syntax::course;
    return (is(Syntax::perl) && !captures ? "(?:" : operator_text("(")) +
           (captures ? marked(group_mark, label) : "") + padding_ + text + operator_text(")");
  }

  [[nodiscard]] std::string joined(const Expression& expression, const std::string& between,
                                   Precedence required) const {
    std::string text;
    for (const Expression& child : expression.children) {
      text += (&child == &expression.child() ? "" : between) + padding_ + spell(child, required);
    }
    return text;
  }

  [[nodiscard]] std::string unparenthesized(const Expression& expression) const {
    const auto inside = [&] { return spell(expression.child(), Precedence::alternation); };
    const std::string polarity = expression.negated ? "!" : "=";
    switch (expression.kind) {
      case Kind::concatenation:
        if (expression.children.empty() && is(Syntax::course)) return "\\e";
        return joined(expression, is(Syntax::course) ? " " : "", Precedence::concatenation);
      case Kind::alternation:
        return joined(expression, is(Syntax::course) ? "+" : operator_text("|"),
                      Precedence::alternation);
      case Kind::intersection: return joined(expression, "&", Precedence::concatenation);
      case Kind::complement: return "~" + operator_text("(") + inside() + operator_text(")");
      case Kind::letters: return letters(expression);
      case Kind::repeat: return repeat(expression);
      case Kind::group: return parenthesized(inside(), true, expression.label);
      case Kind::reference: return reference(expression);
      case Kind::anchor: return anchor(expression.anchor);
      case Kind::verbatim: return std::string(expression.spelling);
      case Kind::flagged: return "(?" + std::string(expression.spelling) + ":" + inside() + ")";
      case Kind::look_ahead: return "(?" + polarity + inside() + ")";
      case Kind::look_behind: return "(?<" + polarity + inside() + ")";
      case Kind::keep: return "\\K";
      case Kind::atomic: break;
    }
    return is_possessive(expression) ? inside() + "+" : "(?>" + inside() + ")";
  }

  [[nodiscard]] std::string reference(const Expression& reference) const {
    const std::string number = marked(reference_mark, reference.label);
    if (!is(Syntax::perl)) return "\\" + number;
    return reference.ignore_case ? "(?i:\\g" + number + ")" : "\\g{" + number + "}";
  }

  [[nodiscard]] std::string anchor(Anchor anchor) const {
    static constexpr std::array spellings{"^", "$", "\\b", "\\B", "(?m:^)", "(?m:$)", "\\<", "\\>"};
    // In basic syntax, ^ and $ are anchors only at the ends of a branch.
    if (is(Syntax::basic) && anchor == Anchor::text_start) return "\\`";
    if (is(Syntax::basic) && anchor == Anchor::text_end) return "\\'";
    return spellings.at(static_cast<std::size_t>(anchor));
  }

  [[nodiscard]] std::string repeat(const Expression& repeat) const {
    const std::string body = spell(repeat.child(), Precedence::atom);
    const bool loops = repeat.max == Expression::unbounded;
    const std::string min = std::to_string(repeat.min);
    if (is(Syntax::course)) {
      if (loops && repeat.min <= 1) return body + (repeat.min == 0 ? "*" : "^+");
      if (loops) return body + "^{" + min + "}" + body + "*";
      return body + "^{" + min + "}(" + body + "+\\e)^{" + std::to_string(repeat.max - repeat.min) +
             "}";
    }
    const std::string greed = repeat.greedy ? "" : "?";
    if (loops && repeat.min <= 1)
      return body + (repeat.min == 0 ? "*" : operator_text("+")) + greed;
    if (repeat.min == 0 && repeat.max == 1) return body + operator_text("?") + greed;
    const std::string max = loops ? "" : std::to_string(repeat.max);
    return body + operator_text("{") + min + (repeat.min == repeat.max ? "" : "," + max) +
           operator_text("}") + greed;
  }

  [[nodiscard]] std::string literal(char32_t letter) const {
    const std::string text = encoded(letter, options_.encoding);
    const std::string_view special = is(Syntax::fixed) ? "" : is(Syntax::course) ? ". \n\r" : ".";
    return special.find(text) == std::string_view::npos ? text : "\\" + text;
  }

  [[nodiscard]] std::string bracketed(char32_t letter) const {
    if (letter != '-') return encoded(letter, options_.encoding);
    return is(Syntax::perl) ? "\\-" : "[.-.]";
  }

  [[nodiscard]] std::string letters(const Expression& letters) const {
    const std::vector<Interval>& intervals = letters.intervals;
    if (intervals.empty() && letters.negated) return is(Syntax::perl) ? "(?s:.)" : ".";
    if (intervals.empty()) return is(Syntax::perl) ? "[^\\s\\S]" : "\\0";
    if (!letters.negated && intervals.size() == 1 && intervals[0].first == intervals[0].last) {
      return literal(intervals[0].first);
    }
    std::string items;
    if (is(Syntax::course)) {
      for (const auto [first, last] : intervals) {
        for (char32_t letter = first; letter <= last; ++letter) items += literal(letter) + "+";
      }
      items.pop_back();
      return letters.negated ? "(.&~(" + items + "))" : "(" + items + ")";
    }
    for (const auto [first, last] : intervals) {
      items += bracketed(first) + (first == last ? "" : "-" + bracketed(last));
    }
    return (letters.negated ? "[^" : "[") + items + "]";
  }

  Syntax notation_;
  Options options_;
  std::string padding_;
};

}  // namespace

Expression Expression::letter(char32_t letter) {
  return {.kind = Kind::letters, .intervals = {{letter, letter}}};
}

Expression Expression::word(std::u32string_view letters) {
  Expression word;
  for (const char32_t next : letters) word.children.push_back(letter(next));
  return word;
}

Expression Expression::around(Kind kind, Expression child) {
  Expression expression{.kind = kind};
  expression.children.push_back(std::move(child));
  return expression;
}

Expression Expression::repeat(Expression child, std::size_t min, std::size_t max, bool greedy) {
  Expression expression = around(Kind::repeat, std::move(child));
  expression.min = min;
  expression.max = max;
  expression.greedy = greedy;
  return expression;
}

bool contains(const Expression& expression, Kind kind) {
  return expression.kind == kind ||
         std::ranges::any_of(expression.children,
                             [&](const Expression& child) { return contains(child, kind); });
}

bool may_be_empty(const Expression& expression) {
  switch (expression.kind) {
    case Kind::letters:
    case Kind::verbatim: return false;
    case Kind::look_ahead:
    case Kind::reference:
    case Kind::look_behind: return true;
    case Kind::alternation: return std::ranges::any_of(expression.children, may_be_empty);
    case Kind::repeat: return expression.min == 0 || may_be_empty(expression.child());
    case Kind::complement: return !may_be_empty(expression.child());
    case Kind::concatenation:
    case Kind::group:
    case Kind::anchor:
    case Kind::flagged:
    case Kind::keep:
    case Kind::atomic:
    case Kind::intersection: break;
  }
  return std::ranges::all_of(expression.children, may_be_empty);
}

bool has_empty_loop(const Expression& expression) {
  const bool loops = expression.kind == Kind::repeat && expression.max == Expression::unbounded;
  return (loops && may_be_empty(expression.child())) ||
         std::ranges::any_of(expression.children, has_empty_loop);
}

std::string encoded(char32_t letter, Encoding encoding) {
  if (letter < 0x80 || encoding == Encoding::bytes) return {static_cast<char>(letter)};
  std::string text;
  // Continuation bytes are split off until the rest fits the room that the lead byte has left.
  char32_t lead = 0x80;
  for (char32_t room = 0x40; letter >= room; room >>= 1U, letter >>= 6U) {
    text.insert(0, 1, static_cast<char>(0x80U | (letter & 0x3FU)));
    lead |= room;
  }
  return static_cast<char>(lead | letter) + text;
}

std::string spell(const Expression& expression, const Options& options) {
  return with_numbers(
      PatternWriter(options.syntax, options).spell(expression, Precedence::alternation));
}

std::size_t count_groups(const Expression& expression, const Options& options) {
  return group_labels(
             PatternWriter(options.syntax, options).spell(expression, Precedence::alternation))
      .size();
}

std::string spell_for_re2(const Expression& expression, const Options& options) {
  // Empty groups keep RE2 from rewriting the pattern. Its factoring of \x80|\x80 forgets Latin-1,
  // and its merging of neighbouring repeats changes the rank of paths through an empty loop.
  return with_numbers(
      PatternWriter(Syntax::perl, options, "(?:)").spell(expression, Precedence::alternation));
}

}  // namespace kleene::test
