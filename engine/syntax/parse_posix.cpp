// A recursive-descent parser for POSIX basic and extended syntax, with GNU's extensions. The two
// share a grammar. They differ in which operators need a backslash, and in what an operator means
// where it has no operand. Where POSIX leaves the meaning open, this parser follows GNU grep.
#include <bitset>
#include <string>
#include <utility>
#include <vector>

#include "syntax/dialects.hpp"
#include "syntax/posix_bracket.hpp"

namespace kleene::detail {
namespace {

struct Operators {
  std::string_view open, close, bar, plus, question, open_count, close_count;
};

constexpr Operators basic_operators{"\\(", "\\)", "\\|", "\\+", "\\?", "\\{", "\\}"};
constexpr Operators extended_operators{"(", ")", "|", "+", "?", "{", "}"};

class PosixParser {
 public:
  explicit PosixParser(Reader& reader)
      : reader_(&reader),
        basic_(reader.options().syntax == Syntax::basic),
        words_(word_rule(reader.options())),
        op_(basic_ ? &basic_operators : &extended_operators) {}

  // A back-reference cannot name a group in another branch of an alternation that it is in.
  Recursive<Ast> parse_alternation() {
    const Groups closed_before = closed_;
    Groups closed_in_branches;
    const std::function<Recursive<Ast>()> parse_operand = [&] {
      closed_in_branches |= std::exchange(closed_, closed_before);
      return parse_branch();
    };
    std::vector<Ast> branches = co_await reader_->branches(op_->bar, parse_operand);
    closed_ |= closed_in_branches;
    co_return Ast::alternation(std::move(branches));
  }

 private:
  using Groups = std::bitset<10>;  // only the groups 1 to 9 can be referred to

  [[nodiscard]] bool at_end_of_branch() const {
    return reader_->at_end() || reader_->at(op_->bar) || reader_->at_intersection() ||
           (reader_->depth() > 0 && reader_->at(op_->close));
  }

  Recursive<Ast> parse_branch() {
    std::vector<Ast> parts;
    // A repeat has no operand at the start of a branch, or after assertions alone. Basic syntax
    // then takes the operator as a literal. Extended syntax repeats the last assertion, or ignores
    // the operator if there is none.
    bool has_operand = false;
    while (!at_end_of_branch()) {
      const std::size_t start = reader_->position();
      const std::optional<Count> count = has_operand || !basic_ ? parse_repeat() : std::nullopt;
      if (!count) {
        parts.push_back(co_await parse_atom(parts.empty()));
        reader_->add_weight_of(parts.back().set);
        has_operand = has_operand || parts.back().kind != Ast::Kind::assertion;
      } else if (!parts.empty()) {
        parts.back() = reader_->repeat(std::move(parts.back()), *count, start);
      }
    }
    co_return Ast::concatenation(std::move(parts));
  }

  std::optional<Count> parse_repeat() {
    if (reader_->skip("*")) return zero_or_more;
    if (reader_->skip(op_->plus)) return one_or_more;
    if (reader_->skip(op_->question)) return zero_or_one;

    const std::size_t start = reader_->position();
    if (!reader_->skip(op_->open_count)) return std::nullopt;
    const std::optional<std::uint32_t> min = reader_->take_number();
    const bool comma = reader_->skip(",");
    const std::optional<std::uint32_t> max = comma ? reader_->take_number() : min;
    const bool closed = reader_->skip(op_->close_count);
    if (closed && (min || comma)) return Count{min.value_or(0), max.value_or(Count::unbounded)};
    if (basic_ || closed || reader_->at(",")) {
      reader_->fail(start, "a repeat count must read " + std::string(op_->open_count) + "min,max" +
                               std::string(op_->close_count));
    }
    reader_->seek(start);  // in extended syntax, a brace that does not start a count is a literal
    return std::nullopt;
  }

  Recursive<Ast> parse_atom(bool first_of_branch) {
    const std::size_t start = reader_->position();
    if (reader_->skip(op_->open)) return parse_capture(start);
    if (reader_->skip_complement(op_->open)) return parse_complement(start + 1);
    if (basic_ && reader_->skip(op_->close)) reader_->fail(start, "unmatched \\)");
    if (reader_->skip("[")) return Ast::letters(parse_posix_bracket(*reader_, start));
    if (reader_->skip(".")) return Ast::letters(reader_->all());
    if (reader_->skip("\\")) return parse_escape(start);

    // In basic syntax, ^ and $ are anchors only at the start and the end of a branch.
    const Symbol symbol = reader_->take();
    if (symbol == '^' && (!basic_ || first_of_branch)) {
      return Ast::assertion({Assertion::Kind::text_start});
    }
    if (symbol == '$' && (!basic_ || at_end_of_branch())) {
      return Ast::assertion({Assertion::Kind::text_end});
    }
    return reader_->literal(symbol);
  }

  Recursive<Ast> parse_capture(std::size_t start) {
    const std::uint32_t group = reader_->add_group();
    const std::uint32_t number = reader_->group_count();
    Ast inside = co_await parse_group(start);
    if (number < closed_.size()) closed_.set(number);
    co_return Ast::capture(std::move(inside), group);
  }

  Recursive<Ast> parse_complement(std::size_t start) {
    Ast inside = co_await parse_group(start);
    co_return Ast::complement(std::move(inside));
  }

  Recursive<Ast> parse_group(std::size_t start) {
    reader_->enter_group(start);
    Ast inside = co_await parse_alternation();
    reader_->leave_group(inside);
    if (!reader_->skip(op_->close)) {
      reader_->seek(start + op_->open.size());
      reader_->fail(start, "unmatched " + std::string(op_->open));
    }
    co_return inside;
  }

  Ast back_reference(std::uint32_t number, std::size_t start) {
    reader_->require_back_references(start);
    if (!closed_.test(number))
      reader_->fail(start, "the back-reference names no group that ends before it");
    return Ast::back_reference(reader_->group_in_list(number), reader_->options().ignore_case);
  }

  Ast parse_escape(std::size_t start) {
    using enum Assertion::Kind;
    if (reader_->at_end()) reader_->fail(start, "trailing backslash");
    const Symbol symbol = reader_->take();
    if (symbol >= '1' && symbol <= '9') return back_reference(symbol - '0', start);
    switch (symbol) {
      case 'w': return Ast::letters(named_class("word"));
      case 'W': return Ast::letters(reader_->all() - named_class("word"));
      case 's': return Ast::letters(named_class("space"));
      case 'S': return Ast::letters(reader_->all() - named_class("space"));
      case 'b': return Ast::assertion({word_boundary, words_});
      case 'B': return Ast::assertion({not_word_boundary, words_});
      case '<': return Ast::assertion({word_start, words_});
      case '>': return Ast::assertion({word_end, words_});
      case '`': return Ast::assertion({text_start});
      case '\'': return Ast::assertion({text_end});
      default: return reader_->literal(symbol);
    }
  }

  [[nodiscard]] CharSet named_class(std::string_view name) const {
    return bracket_class(name, words_).value_or(CharSet());
  }

  Reader* reader_;
  bool basic_;
  WordRule words_;
  const Operators* op_;
  Groups closed_;  // those that a back-reference may name here
};

}  // namespace

Ast parse_posix(Reader& reader) { return PosixParser(reader).parse_alternation().run(); }

}  // namespace kleene::detail
