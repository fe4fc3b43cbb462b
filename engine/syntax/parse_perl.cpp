// A recursive-descent parser for RE2's syntax, and for those parts of PCRE's that stay within the
// regular languages, and its back-references. From the lowest precedence to the highest:
//
//   alternation  = intersection ("|" intersection)*
//   intersection = branch ("&" branch)*                 only with Options::boolean
//   branch       = (atom repeat? | flag setting | "\Q" text "\E")*
//   atom         = group | bracket expression | escape | "." | "^" | "$" | character
//
// The parts that do not nest have files of their own: perl_flags, perl_classes, perl_bracket and
// perl_references. perl_refusals names the groups that we do not have.
#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "syntax/atomic.hpp"
#include "syntax/dialects.hpp"
#include "syntax/grapheme_cluster.hpp"
#include "syntax/perl_bracket.hpp"
#include "syntax/perl_classes.hpp"
#include "syntax/perl_flags.hpp"
#include "syntax/perl_references.hpp"
#include "syntax/perl_refusals.hpp"
#include "syntax/walk.hpp"

namespace kleene::detail {
namespace {

class PerlParser {
 public:
  explicit PerlParser(Reader& reader)
      : reader_(&reader), references_(reader), flags_(parse_start_settings(reader)) {}

  Ast parse() {
    if (flags_.expects_utf8 && reads_bytes()) require_ascii_meaning();
    Ast ast = parse_alternation().run();
    if (const std::size_t start = reader_->position(); reader_->skip(")"))
      reader_->fail(start, "unmatched )");
    references_.resolve(ast);
    if (!flags_.unicode_classes) return ast;
    if (reads_bytes() && any_node(ast, [](const Ast& node) { return node.ignore_case; }))
      reader_->refuse(0, "outside UTF-8, a back-reference that ignores case under (*UCP) is");
    // The caller adds the edges of a whole word too, but it does not know of (*UCP).
    if (reader_->options().extent != Extent::word) return ast;
    return Ast::concatenation(
        Ast::concatenation(word_assertion(Assertion::Kind::no_word_before), std::move(ast)),
        word_assertion(Assertion::Kind::no_word_after));
  }

 private:
  [[nodiscard]] bool reads_bytes() const { return reader_->options().encoding == Encoding::bytes; }

  // (*UTF) could not change the encoding (see `options_in_force`), as other patterns share it. That
  // does no harm to a pattern which even in UTF-8 would see only ASCII.
  void require_ascii_meaning() const {
    Options as_utf8 = reader_->options();
    as_utf8.encoding = Encoding::utf8;
    ParsedPattern unused;
    Reader reader(reader_->pattern(), as_utf8, unused);
    const auto sees_beyond_ascii = [](const Ast& node) {
      return node.condition.words != WordRule::ascii || node.ignore_case ||
             (!node.set.empty() && node.set.ranges().back().last > last_ascii);
    };
    if (any_node(parse_perl(reader), sees_beyond_ascii))
      reader_->refuse(0, "among patterns that are read as bytes, (*UTF) is");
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
    for (skip_comments(*reader_, flags_); !at_end_of_branch(); skip_comments(*reader_, flags_)) {
      const std::size_t start = reader_->position();
      if (std::optional<Count> count = parse_count()) {
        if (parts.empty()) reader_->fail(start, "there is nothing to repeat");
        parts.back() = finish_repeat(std::move(parts.back()), *count, start);
      } else if (reader_->skip("\\Q")) {
        while (!reader_->at_end() && !reader_->skip("\\E"))
          parts.push_back(literal(reader_->take()));
      } else if (const std::optional<Assertion::Kind> edge = parse_word_edge()) {
        // As in PCRE2, these are \b and a test of its side, and a repeat applies only to the test.
        parts.push_back(word_assertion(Assertion::Kind::word_boundary));
        parts.push_back(word_assertion(*edge));
      } else if (!skip_flag_setting()) {
        parts.push_back(co_await parse_atom());
        reader_->add_weight_of(parts.back().set);
      }
    }
    co_return Ast::concatenation(std::move(parts));
  }

  std::optional<Assertion::Kind> parse_word_edge() {
    if (reader_->peek() != '[') return std::nullopt;
    if (reader_->skip("[[:<:]]")) return Assertion::Kind::word_start;
    if (reader_->skip("[[:>:]]")) return Assertion::Kind::word_end;
    return std::nullopt;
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
    skip_comments(*reader_, flags_);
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
    return Ast::letters(perl_literal(*reader_, flags_, {symbol, symbol}));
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
        return Ast::letters(flags_.dot_matches_newline ? reader_->all()
                                                       : reader_->all() - CharSet::of('\n'));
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
    if (reader_->skip("b")) return word_assertion(word_boundary);
    if (reader_->skip("B")) return word_assertion(not_word_boundary);
    if (reader_->skip("R")) return line_break();
    if (reader_->skip("C")) return any_byte();
    if (reader_->skip("X")) return reader_->weighed_copy(grapheme_cluster(reader_->all()));
    if (reader_->skip("K")) {
      if (look_around_depth_ > 0) reader_->refuse(start, "\\K in a look-around is");
      return Ast::keep();
    }
    if (reader_->skip("G")) reader_->refuse(start, "\\G (the end of the previous match) is");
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
    const CharSet cr = CharSet::of('\r');
    const CharSet lf = CharSet::of('\n');
    const CharSet breaks =
        flags_.only_cr_and_lf_break ? cr | lf : vertical_spaces() & reader_->all();
    Ast crlf = Ast::concatenation(Ast::letters(cr), Ast::letters(lf));
    return atomic(Ast::alternation(std::move(crlf), Ast::letters(breaks)), *reader_);
  }

  // \b and its kin. The engines know no words of Latin-1, which is how (*UCP) reads bytes. There
  // the assertion is spelled out, with a branch for each pair of neighbours between which it holds.
  [[nodiscard]] Ast word_assertion(Assertion::Kind kind) const {
    if (!flags_.unicode_classes) return Ast::assertion({kind});
    if (!reads_bytes()) return Ast::assertion({kind, WordRule::unicode});
    const Ast word = Ast::letters(word_class(WordRule::unicode) & reader_->all());
    std::vector<Ast> branches;
    for (const bool before : {false, true}) {
      for (const bool after : {false, true}) {
        if (!Assertion{kind}.holds_between(before, after)) continue;
        branches.push_back(Ast::concatenation(
            Ast::look_around(reader_->weighed_copy(word), Direction::backward, !before),
            Ast::look_around(reader_->weighed_copy(word), Direction::forward, !after)));
      }
    }
    return Ast::alternation(std::move(branches));
  }

  // \C matches one byte, even inside a UTF-8 character.
  [[nodiscard]] Ast any_byte() const {
    if (reads_bytes()) return Ast::letters(reader_->all());
    return Ast::letters({{0, last_ascii}, {first_raw_byte + 0x80, first_raw_byte + last_byte}});
  }

  // (?i) and the like, which hold to the end of the enclosing group.
  bool skip_flag_setting() {
    const std::size_t start = reader_->position();
    if (!reader_->skip("(?")) return false;
    PerlFlags changed = flags_;
    parse_flag_letters(*reader_, changed);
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
    if (at_group_in_words()) return parse_group_in_words(start);
    if (!reader_->skip("?"))
      return flags_.named_groups_only ? parse_alternation() : parse_capture({});
    if (reader_->skip("=")) return parse_look_around(Direction::forward, false);
    if (reader_->skip("!")) return parse_look_around(Direction::forward, true);
    if (reader_->skip("<=")) return parse_look_around(Direction::backward, false);
    if (reader_->skip("<!")) return parse_look_around(Direction::backward, true);
    if (reader_->skip(">")) return parse_atomic_group(start);
    if (reader_->at("<*")) refuse_group(*reader_, start);
    if (reader_->skip_any({"P<", "<"})) return parse_capture(parse_name(start, ">"));
    if (reader_->skip("'")) return parse_capture(parse_name(start, "'"));
    if (reader_->at("(")) return parse_conditional(start);
    if (reader_->skip("P=")) return references_.parse_group(start, flags_.ignore_case);
    parse_flag_letters(*reader_, flags_);
    if (!reader_->skip(":")) refuse_group(*reader_, start);
    return parse_alternation();
  }

  // After `(`, whether a star follows that has a name after it, and so is not a misplaced repeat.
  [[nodiscard]] bool at_group_in_words() const {
    const std::string_view rest = reader_->rest();
    return rest.size() > 1 && rest[0] == '*' &&
           (is_ascii_letter(byte_at(rest, 1)) || rest[1] == ':');
  }

  Recursive<Ast> parse_group_in_words(std::size_t start) {
    if (reader_->skip_any({"*pla:", "*positive_lookahead:"}))
      return parse_look_around(Direction::forward, false);
    if (reader_->skip_any({"*nla:", "*negative_lookahead:"}))
      return parse_look_around(Direction::forward, true);
    if (reader_->skip_any({"*plb:", "*positive_lookbehind:"}))
      return parse_look_around(Direction::backward, false);
    if (reader_->skip_any({"*nlb:", "*negative_lookbehind:"}))
      return parse_look_around(Direction::backward, true);
    if (reader_->skip("*atomic:")) return parse_atomic_group(start);
    // Of PCRE's backtracking control verbs only (*FAIL) is regular: it is the empty language.
    if (!reader_->skip_any({"*FAIL", "*F"}) || !reader_->at(")")) refuse_group(*reader_, start);
    return Ast::letters({});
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
    skip_comments(*reader_, flags_);
    Ast test;
    if (reader_->at("(*") || (reader_->at("(?") && !reader_->at("(?C")))
      test = co_await parse_atom();
    if (test.kind != Ast::Kind::look_around) refuse_group(*reader_, start);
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
