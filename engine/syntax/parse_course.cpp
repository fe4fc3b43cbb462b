// The notation of automata theory. From the loosest binding to the tightest:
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
  explicit CourseParser(Reader& reader) : in_(&reader) {}

  Ast parse() {
    skip_spaces();
    if (in_->at_end()) return Ast::epsilon();
    Ast ast = parse_union();
    if (const std::size_t start = in_->position(); in_->skip(")")) in_->fail(start, "unmatched )");
    return ast;
  }

 private:
  void skip_spaces() {
    while (in_->skip_any({" ", "\t", "\n", "\r", "\u00A0"})) {
    }
  }

  bool skip(std::initializer_list<std::string_view> spellings) {
    skip_spaces();
    return in_->skip_any(spellings);
  }

  bool skip_union_sign() { return skip({"+", "|", "∪"}); }
  bool skip_intersection_sign() { return skip({"∩", "&"}); }
  bool skip_dot() { return skip({"·", "⋅", "∘"}); }

  bool at_end_of_concatenation() {
    skip_spaces();
    const std::size_t start = in_->position();
    const bool ends = in_->at_end() || skip({")"}) || skip_union_sign() || skip_intersection_sign();
    in_->seek(start);
    return ends;
  }

  Ast parse_union() {
    std::vector<Ast> branches;
    branches.push_back(parse_intersection());
    while (skip_union_sign()) branches.push_back(parse_intersection());
    return Ast::alternation(std::move(branches));
  }

  Ast parse_intersection() {
    std::vector<Ast> operands;
    operands.push_back(parse_concatenation());
    while (skip_intersection_sign()) operands.push_back(parse_concatenation());
    return Ast::intersection(std::move(operands));
  }

  Ast parse_concatenation() {
    std::vector<Ast> factors;
    factors.push_back(parse_factor());
    while (skip_dot() || !at_end_of_concatenation()) factors.push_back(parse_factor());
    return Ast::concatenation(std::move(factors));
  }

  Ast parse_factor() {
    skip_spaces();
    if (const std::size_t start = in_->position(); skip({"~", "¬"})) {
      return in_->nested(start, [&] { return Ast::complement(parse_factor()); });
    }
    Ast ast = parse_atom();
    while (true) {
      skip_spaces();
      const std::size_t start = in_->position();
      if (const std::optional<Count> count = parse_exponent()) {
        ast = in_->repeat(std::move(ast), *count, start);
      } else if (skip({"\u0305"})) {
        ast = in_->checked(Ast::complement(std::move(ast)), start);
      } else {
        return ast;
      }
    }
  }

  std::optional<Count> parse_exponent() {
    const std::size_t start = in_->position();
    if (skip({"*", "∗"})) return zero_or_more;
    if (skip({"⁺"})) return one_or_more;
    if (!skip({"^"})) return std::nullopt;
    if (skip({"*", "∗"})) return zero_or_more;
    if (skip({"+"})) return one_or_more;
    const std::string_view closer = skip({"("}) ? ")" : skip({"{"}) ? "}" : "";
    const std::optional<std::uint32_t> times = in_->take_number();
    if (!times || !in_->skip(closer)) in_->fail(start, "^ must be followed by *, + or a number");
    return Count{*times, *times};
  }

  Ast parse_atom() {
    const std::size_t start = in_->position();
    if (at_end_of_concatenation() || skip_dot()) {
      in_->seek(start);
      in_->fail(start, "an expression is missing here (+ is union; one or more is ^+)");
    }
    if (parse_exponent() || skip({"\u0305"})) in_->fail(start, "this operator has no operand");
    if (skip({"ε", "ϵ", "ɛ", "λ", "\\e"})) return Ast::epsilon();
    if (skip({"∅", "Ø", "ø", "\\0"})) return Ast::letters({});
    if (skip({"Σ", "."})) return Ast::letters(in_->all());
    if (skip({"("})) return parse_group(start);
    if (in_->skip("\\") && in_->at_end()) in_->fail(start, "trailing backslash");
    return in_->literal(in_->take());
  }

  Ast parse_group(std::size_t start) {
    if (skip({")"})) return Ast::epsilon();
    Ast inside = in_->at_end() ? Ast() : in_->nested(start, [&] { return parse_union(); });
    if (!skip({")"})) in_->fail(start, "unmatched (");
    return inside;
  }

  Reader* in_;
};

}  // namespace

Ast parse_course(Reader& reader) { return CourseParser(reader).parse(); }

}  // namespace kleene::detail
