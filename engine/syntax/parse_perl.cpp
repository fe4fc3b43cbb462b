// A recursive-descent parser for RE2's syntax, and for those parts of PCRE's that stay within the
// regular languages, and its back-references. From the lowest precedence to the highest:
//
//   alternation  = intersection ("|" intersection)*
//   intersection = branch ("&" branch)*                 only with Options::boolean
//   branch       = (atom repeat? | flag setting | "\Q" text "\E")*
//   atom         = group | bracket expression | escape | "." | "^" | "$" | character
//
// perl_classes.cpp parses whatever stands for a single character, and perl_references.cpp the
// back-references.
#include <algorithm>
#include <array>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "syntax/atomic.hpp"
#include "syntax/dialects.hpp"
#include "syntax/perl_classes.hpp"
#include "syntax/perl_references.hpp"

namespace kleene::detail {
namespace {

class PerlParser {
 public:
  explicit PerlParser(Reader& reader)
      : reader_(&reader),
        references_(reader),
        flags_{.ignore_case = reader.options().ignore_case,
               .unicode_classes = word_rule(reader.options()) == WordRule::unicode} {}

  Ast parse() {
    // PCRE's settings at the start of a pattern. (*UTF) is accepted and changes nothing.
    while (reader_->at("(*UTF") || reader_->at("(*UCP)")) {
      if (reader_->at("(*UCP)"))
        flags_.unicode_classes = reader_->options().encoding == Encoding::utf8;
      if (!reader_->skip_any({"(*UCP)", "(*UTF)", "(*UTF8)"})) break;
    }
    Ast ast = parse_alternation().run();
    if (const std::size_t start = reader_->position(); reader_->skip(")"))
      reader_->fail(start, "unmatched )");
    references_.resolve(ast);
    return ast;
  }

 private:
  // `what` starts the sentence that ends in "not supported".
  [[noreturn]] void refuse(std::size_t start, const std::string& what) const {
    reader_->fail(start, what + " not supported", ErrorKind::unsupported);
  }

  Recursive<std::vector<Ast>> parse_branches() {
    return reader_->branches("|", [this] { return parse_branch(); });
  }

  [[nodiscard]] bool at_end_of_branch() const {
    return reader_->at_end() || reader_->at("|") || reader_->at(")") || reader_->at_intersection();
  }

  Recursive<Ast> parse_alternation() {
    std::vector<Ast> branches = co_await parse_branches();
    co_return Ast::alternation(std::move(branches));
  }

  Recursive<Ast> parse_branch() {
    std::vector<Ast> parts;
    for (skip_comments(); !at_end_of_branch(); skip_comments()) {
      const std::size_t start = reader_->position();
      if (std::optional<Count> count = parse_count()) {
        if (parts.empty()) reader_->fail(start, "there is nothing to repeat");
        parts.back() = finish_repeat(std::move(parts.back()), *count, start);
      } else if (reader_->skip("\\Q")) {
        while (!reader_->at_end() && !reader_->skip("\\E"))
          parts.push_back(literal(reader_->take()));
      } else if (!skip_flag_setting()) {
        parts.push_back(co_await parse_atom());
        reader_->add_weight_of(parts.back().set);
      }
    }
    co_return Ast::concatenation(std::move(parts));
  }

  // Skips what means nothing: (?#...), a lone \E, and under (?x) white space and # comments.
  void skip_comments() {
    while (true) {
      const std::size_t start = reader_->position();
      if (reader_->skip("(?#")) {
        if (!reader_->take_until(")")) reader_->fail(start, "unmatched (");
      } else if (flags_.ignore_spaces && reader_->skip("#")) {
        if (!reader_->take_until("\n")) reader_->seek(reader_->pattern().size());
      } else if (!reader_->skip("\\E") &&
                 !(flags_.ignore_spaces &&
                   reader_->skip_any({" ", "\t", "\n", "\r", "\f", "\v"}))) {
        return;
      }
    }
  }

  std::optional<Count> parse_count() {
    if (reader_->skip("*")) return zero_or_more;
    if (reader_->skip("+")) return one_or_more;
    if (reader_->skip("?")) return zero_or_one;
    const std::size_t start = reader_->position();
    if (!reader_->skip("{")) return std::nullopt;
    const std::optional<std::uint32_t> min = reader_->take_number();
    const std::optional<std::uint32_t> max = reader_->skip(",") ? reader_->take_number() : min;
    if (min && reader_->skip("}")) return Count{*min, max.value_or(Count::unbounded)};
    reader_->seek(start);  // a brace that does not start a count is a literal
    return std::nullopt;
  }

  // Reads the `+` (possessive) or `?` (lazy, or greedy under (?U)) that may follow a count.
  Ast finish_repeat(Ast operand, Count count, std::size_t start) {
    const bool possessive = reader_->skip("+");
    count.greedy = possessive || reader_->skip("?") == flags_.lazy_by_default;
    if (parse_count()) reader_->fail(start, "a repeat cannot be repeated without parentheses");
    Ast repeat = reader_->repeat(std::move(operand), count, start);
    if (possessive) return make_atomic(repeat, start);
    return repeat;
  }

  // Errors from `atomic` have no position, so they are thrown again with that of the group.
  [[nodiscard]] Ast make_atomic(const Ast& ast, std::size_t start) const {
    Ast first_path;
    try {
      first_path = atomic(ast, *reader_);
    } catch (const Error& error) {
      reader_->fail(start, error.message(), error.kind());
    }
    return reader_->check_height(std::move(first_path), start);
  }

  Ast literal(Symbol symbol) {
    return Ast::letters(reader_->fold_case(reader_->literal_set(symbol), flags_.ignore_case));
  }

  [[nodiscard]] Ast any_but_newline() const {
    return Ast::letters(reader_->all() - CharSet::of('\n'));
  }

  Recursive<Ast> parse_atom() {
    using enum Assertion::Kind;
    const std::size_t start = reader_->position();
    if (reader_->skip_complement("(")) return parse_group(start + 1, true);
    switch (const Symbol symbol = reader_->take()) {
      case '(': return parse_group(start, false);
      case '[': return Ast::letters(parse_perl_bracket(*reader_, flags_, start));
      case '\\': return parse_escape(start);
      case '.':
        return flags_.dot_matches_newline ? Ast::letters(reader_->all()) : any_but_newline();
      case '^': return Ast::assertion({flags_.multi_line ? line_start : text_start});
      case '$': return Ast::assertion({flags_.multi_line ? line_end : text_end});
      default: return literal(symbol);
    }
  }

  Ast parse_escape(std::size_t start) {
    using enum Assertion::Kind;
    if (reader_->skip("A")) return Ast::assertion({text_start});
    if (reader_->skip("z")) return Ast::assertion({text_end});
    if (reader_->skip("Z")) return before_final_newline();
    if (reader_->skip("b"))
      return Ast::assertion(
          {word_boundary, flags_.unicode_classes ? WordRule::unicode : WordRule::ascii});
    if (reader_->skip("B"))
      return Ast::assertion(
          {not_word_boundary, flags_.unicode_classes ? WordRule::unicode : WordRule::ascii});
    if (reader_->skip("N")) return any_but_newline();
    if (reader_->skip("R")) return line_break();
    if (reader_->skip("C")) return any_byte();
    if (reader_->skip("K")) {
      if (look_around_depth_ > 0) refuse(start, "\\K in a look-around is");
      return Ast::keep();
    }
    if (reader_->skip("G")) refuse(start, "\\G (the end of the previous match) is");
    if (reader_->skip("X")) refuse(start, "\\X (a grapheme cluster) is");
    if (std::optional<Ast> reference = references_.parse_escape(start, flags_.ignore_case))
      return std::move(*reference);
    return Ast::letters(parse_perl_escape(*reader_, flags_, start));
  }

  // \Z is (?=\n?\z).
  static Ast before_final_newline() {
    return Ast::look_around(
        Ast::concatenation(Ast::repeat(Ast::letters(CharSet::of('\n')), zero_or_one),
                           Ast::assertion({Assertion::Kind::text_end})),
        Direction::forward, false);
  }

  // \R is CRLF or one vertical space. It is atomic, so that it never matches half of a CRLF.
  [[nodiscard]] Ast line_break() const {
    Ast crlf = Ast::concatenation(Ast::letters(CharSet::of('\r')), Ast::letters(CharSet::of('\n')));
    return atomic(
        Ast::alternation(std::move(crlf), Ast::letters(vertical_spaces() & reader_->all())),
        *reader_);
  }

  // \C matches one byte, even inside a UTF-8 character.
  [[nodiscard]] Ast any_byte() const {
    if (reader_->options().encoding == Encoding::bytes) return Ast::letters(reader_->all());
    return Ast::letters({{0, last_ascii}, {first_raw_byte + 0x80, first_raw_byte + last_byte}});
  }

  // Reads flag letters such as "i-s" into `flags`.
  void parse_flags(PerlFlags& flags) {
    static constexpr std::array<std::pair<std::string_view, bool PerlFlags::*>, 6> letters{{
        {"i", &PerlFlags::ignore_case},
        {"m", &PerlFlags::multi_line},
        {"s", &PerlFlags::dot_matches_newline},
        {"x", &PerlFlags::ignore_spaces},
        {"n", &PerlFlags::named_groups_only},
        {"U", &PerlFlags::lazy_by_default},
    }};
    if (reader_->skip("^")) flags = {.unicode_classes = flags.unicode_classes};
    for (bool on = true;;) {
      on = on && !reader_->skip("-");
      const auto* letter = std::ranges::find_if(
          letters, [&](const auto& entry) { return reader_->skip(entry.first); });
      if (letter == letters.end()) return;
      flags.*letter->second = on;
    }
  }

  // (?i) and the like, which hold to the end of the enclosing group.
  bool skip_flag_setting() {
    const std::size_t start = reader_->position();
    if (!reader_->skip("(?")) return false;
    PerlFlags changed = flags_;
    parse_flags(changed);
    if (reader_->skip(")")) {
      flags_ = changed;
      return true;
    }
    reader_->seek(start);
    return false;
  }

  // Parses the rest of a group whose `(` is at `start`. Flags set inside it end with it.
  Recursive<Ast> parse_group(std::size_t start, bool is_complement) {
    const PerlFlags outer = flags_;
    reader_->enter_group(start);
    Recursive<Ast> contents = is_complement ? parse_alternation() : parse_group_contents(start);
    Ast group = co_await contents;
    reader_->leave_group(group);
    flags_ = outer;
    if (!reader_->skip(")")) {
      reader_->seek(start + 1);
      reader_->fail(start, "unmatched (");
    }
    group = reader_->check_height(std::move(group), start);
    if (is_complement) co_return Ast::complement(std::move(group));
    co_return group;
  }

  Recursive<Ast> parse_group_contents(std::size_t start) {
    if (reader_->at("*") && reader_->rest().size() > 1 &&
        is_ascii_letter(byte_at(reader_->rest(), 1))) {
      return parse_verb(start);
    }
    if (!reader_->skip("?"))
      return flags_.named_groups_only ? parse_alternation() : parse_capture({});
    if (reader_->skip("=")) return parse_look_around(Direction::forward, false);
    if (reader_->skip("!")) return parse_look_around(Direction::forward, true);
    if (reader_->skip("<=")) return parse_look_around(Direction::backward, false);
    if (reader_->skip("<!")) return parse_look_around(Direction::backward, true);
    if (reader_->skip(">")) return parse_atomic_group(start);
    if (reader_->skip_any({"P<", "<"})) return parse_capture(parse_name(start, ">"));
    if (reader_->skip("'")) return parse_capture(parse_name(start, "'"));
    if (reader_->at("(")) return parse_conditional(start);
    if (reader_->skip("P=")) return references_.parse_group(start, flags_.ignore_case);
    if (reader_->skip("|")) refuse(start, "branch reset groups are");
    if (reader_->skip("C")) refuse(start, "callouts are");
    parse_flags(flags_);
    if (reader_->skip(":")) return parse_alternation();
    if (reader_->skip_any({"R", "&", "P>", "+"}) || reader_->take_number()) {
      refuse(start, "recursion and subroutine calls are not regular, and");
    }
    reader_->fail(start, "unknown kind of group or flag");
  }

  // Of PCRE's backtracking control verbs only (*FAIL) is regular: it is the empty language.
  Ast parse_verb(std::size_t start) {
    if (reader_->at("*F)") || reader_->at("*FAIL)")) {
      reader_->skip_any({"*FAIL", "*F"});
      return Ast::letters({});
    }
    reader_->take_until(")");
    refuse(start, "backtracking control verbs are");
  }

  std::string parse_name(std::size_t start, std::string_view closing) {
    const std::string_view name = reader_->take_until(closing).value_or("");
    const auto is_allowed = [](unsigned char c) { return is_ascii_word(c) || c > last_ascii; };
    if (name.empty() || !std::ranges::all_of(name, is_allowed)) {
      reader_->fail(start, "a group's name must consist of letters, digits and underscores");
    }
    if (!names_.emplace(name).second) reader_->fail(start, "two groups have this name");
    return std::string(name);
  }

  Recursive<Ast> parse_capture(std::string name) {
    const std::uint32_t group = reader_->add_group(std::move(name));
    Ast inside = co_await parse_alternation();
    co_return Ast::capture(std::move(inside), group);
  }

  Recursive<Ast> parse_atomic_group(std::size_t start) {
    const Ast inside = co_await parse_alternation();
    co_return make_atomic(inside, start);
  }

  Recursive<Ast> parse_look_around(Direction direction, bool negated) {
    ++look_around_depth_;
    Ast inside = co_await parse_alternation();
    --look_around_depth_;
    co_return Ast::look_around(std::move(inside), direction, negated);
  }

  // (?(?=test)yes|no) is (?=test)yes|(?!test)no.
  Recursive<Ast> parse_conditional(std::size_t start) {
    Ast test;
    if (reader_->at("(?")) test = co_await parse_atom();
    if (test.kind != Ast::Kind::look_around) refuse(start, "conditions on groups are");
    std::vector<Ast> branches = co_await parse_branches();
    if (branches.size() > 2) reader_->fail(start, "a conditional has at most two branches");
    branches.resize(2);
    Ast opposite =
        Ast::look_around(reader_->weighed_copy(test.child()), test.direction, !test.negated);
    co_return Ast::alternation(Ast::concatenation(std::move(test), std::move(branches[0])),
                               Ast::concatenation(std::move(opposite), std::move(branches[1])));
  }

  Reader* reader_;
  PerlReferences references_;
  PerlFlags flags_;
  std::set<std::string_view> names_;
  std::size_t look_around_depth_ = 0;
};

}  // namespace

Ast parse_perl(Reader& reader) { return PerlParser(reader).parse(); }

}  // namespace kleene::detail
