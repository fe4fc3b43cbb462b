// A recursive-descent parser for the notation of automata theory. From the lowest precedence to
// the highest:
//
//   union         = intersection ("+" intersection)*
//   intersection  = concatenation ("∩" concatenation)*
//   concatenation = factor ("·"? factor)*
//   factor        = "~" factor | atom ("*" | "⁺" | "^" number | overline)*
//   atom          = "(" union ")" | "ε" | "∅" | "Σ" | letter
#include <utility>
#include <vector>

#include "syntax/dialects.hpp"

namespace kleene::detail {
namespace {

class CourseParser {
 public:
  explicit CourseParser(Reader& reader) : reader_(&reader) {}

  Ast parse() {
    skip_spaces();
    if (reader_->at_end()) return Ast::epsilon();
    Ast ast = parse_union().run();
    if (const std::size_t start = reader_->position(); reader_->skip(")"))
      reader_->fail(start, "unmatched )");
    return ast;
  }

 private:
  void skip_spaces() {
    while (reader_->skip_any({" ", "\t", "\n", "\r", "\u00A0"})) {
    }
  }

  bool skip(std::initializer_list<std::string_view> spellings) {
    skip_spaces();
    return reader_->skip_any(spellings);
  }

  bool skip_union_operator() { return skip({"+", "|", "∪"}); }
  bool skip_intersection_operator() { return skip({"∩", "&"}); }
  bool skip_dot() { return skip({"·", "⋅", "∘"}); }

  bool at_end_of_concatenation() {
    skip_spaces();
    const std::size_t start = reader_->position();
    const bool ends =
        reader_->at_end() || skip({")"}) || skip_union_operator() || skip_intersection_operator();
    reader_->seek(start);
    return ends;
  }

  Recursive<Ast> parse_union() {
    std::vector<Ast> branches;
    do {
      branches.push_back(co_await parse_intersection());
    } while (skip_union_operator());
    co_return Ast::alternation(std::move(branches));
  }

  Recursive<Ast> parse_intersection() {
    std::vector<Ast> operands;
    do {
      operands.push_back(co_await parse_concatenation());
    } while (skip_intersection_operator());
    co_return Ast::intersection(std::move(operands));
  }

  Recursive<Ast> parse_concatenation() {
    std::vector<Ast> factors;
    do {
      factors.push_back(co_await parse_factor());
    } while (skip_dot() || !at_end_of_concatenation());
    co_return Ast::concatenation(std::move(factors));
  }

  Recursive<Ast> parse_factor() {
    skip_spaces();
    const std::size_t start = reader_->position();
    if (skip({"~", "¬"})) return parse_complement(start);
    if (skip({"("})) return parse_group(start);
    return with_postfix_operators(parse_leaf());
  }

  Recursive<Ast> parse_complement(std::size_t start) {
    reader_->enter_group(start);
    Ast operand = co_await parse_factor();
    Ast complement = Ast::complement(std::move(operand));
    reader_->leave_group(complement);
    co_return complement;
  }

  Recursive<Ast> parse_group(std::size_t start) {
    Ast inside;
    skip_spaces();
    if (!reader_->at_end() && !reader_->at(")")) {
      reader_->enter_group(start);
      inside = co_await parse_union();
      reader_->leave_group(inside);
    }
    skip_spaces();
    if (!reader_->skip(")")) reader_->fail(start, "unmatched (");
    co_return with_postfix_operators(std::move(inside));
  }

  Ast with_postfix_operators(Ast ast) {
    while (true) {
      skip_spaces();
      const std::size_t start = reader_->position();
      if (const std::optional<Count> count = parse_exponent()) {
        ast = reader_->repeat(std::move(ast), *count, start);
      } else if (skip({"\u0305"})) {  // a combining overline
        ast = reader_->check_height(Ast::complement(std::move(ast)), start);
      } else {
        return ast;
      }
    }
  }

  // A repeat operator, if one is next: *, ⁺, ^*, ^+, ^3, ^(3) or ^{3}.
  std::optional<Count> parse_exponent() {
    const std::size_t start = reader_->position();
    if (skip({"*", "∗"})) return zero_or_more;
    if (skip({"⁺"})) return one_or_more;
    if (!skip({"^"})) return std::nullopt;
    if (skip({"*", "∗"})) return zero_or_more;
    if (skip({"+"})) return one_or_more;
    const std::string_view closing = skip({"("}) ? ")" : skip({"{"}) ? "}" : "";
    const std::optional<std::uint32_t> times = reader_->take_number();
    if (!times || !reader_->skip(closing))
      reader_->fail(start, "^ must be followed by *, + or a number");
    return Count{*times, *times};
  }

  Ast parse_leaf() {
    const std::size_t start = reader_->position();
    if (at_end_of_concatenation() || skip_dot()) {
      reader_->seek(start);
      reader_->fail(start, "an expression is missing here (+ is union; one or more is ^+)");
    }
    if (parse_exponent() || skip({"\u0305"})) reader_->fail(start, "this operator has no operand");
    if (skip({"ε", "ϵ", "ɛ", "λ", "\\e"})) return Ast::epsilon();
    if (skip({"∅", "Ø", "ø", "\\0"})) return Ast::letters({});
    if (skip({"Σ", "."})) return Ast::letters(reader_->all());
    if (reader_->skip("\\") && reader_->at_end()) reader_->fail(start, "trailing backslash");
    return reader_->literal(reader_->take());
  }

  Reader* reader_;
};

}  // namespace

Ast parse_course(Reader& reader) { return CourseParser(reader).parse(); }

}  // namespace kleene::detail
