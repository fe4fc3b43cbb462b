// The inverse of parsing. A node gets parentheses only where its precedence is lower than its
// parent requires.
#include "syntax/print.hpp"

#include <array>
#include <cassert>
#include <cstdio>
#include <string_view>
#include <utility>
#include <vector>

#include "kleene/error.hpp"
#include "syntax/walk.hpp"
#include "unicode/properties.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

// Course syntax writes a class as a+b+c+…, which nobody can read beyond this many letters.
constexpr std::size_t max_listed_letters = 1024;

// From the lowest to the highest.
enum class Precedence : std::uint8_t { alternation, concatenation, repeat, atom };

bool is_one_of(Symbol symbol, std::u32string_view metacharacters) {
  return metacharacters.find(static_cast<char32_t>(symbol)) != std::u32string_view::npos;
}

std::size_t size_of(const CharSet& set) {
  std::size_t count = 0;
  for (const Range range : set.ranges()) count += range.last - range.first + 1;
  return count;
}

class Printer {
 public:
  explicit Printer(Syntax syntax) : syntax_(syntax) {}

  std::string run(const Ast& ast) && {
    walk(ast, [&](const Ast& node) { return enter(node); }, [&](const Ast& node) { leave(node); });
    return std::move(out_);
  }

 private:
  [[nodiscard]] bool is_course() const { return syntax_ == Syntax::course; }

  [[nodiscard]] Precedence precedence_of(const Ast& ast) const {
    switch (ast.kind) {
      case Ast::Kind::alternation: return Precedence::alternation;
      case Ast::Kind::concatenation: return Precedence::concatenation;
      case Ast::Kind::repeat: return Precedence::repeat;
      case Ast::Kind::letters:  // course syntax writes a class as a union
        return is_course() && size_of(ast.set) > 1 ? Precedence::alternation : Precedence::atom;
      case Ast::Kind::epsilon:
      case Ast::Kind::intersection:
      case Ast::Kind::complement:
      case Ast::Kind::capture:
      case Ast::Kind::assertion:
      case Ast::Kind::look_around:
      case Ast::Kind::back_reference:
      case Ast::Kind::atomic:
      case Ast::Kind::keep: break;
    }
    return Precedence::atom;
  }

  // The operand of a repeat must be an atom. Any other child may have its parent's precedence.
  [[nodiscard]] bool needs_parentheses(const Ast& ast) const {
    if (ancestors_.empty()) return false;
    const Precedence parent = precedence_of(*ancestors_.back());
    return precedence_of(ast) < (parent == Precedence::repeat ? Precedence::atom : parent);
  }

  Visit enter(const Ast& ast) {
    if (!ancestors_.empty() && ancestors_.back()->kind == Ast::Kind::alternation &&
        &ast != &ancestors_.back()->child()) {
      out_ += is_course() ? '+' : '|';
    }
    if (needs_parentheses(ast)) out_ += '(';
    switch (ast.kind) {
      case Ast::Kind::epsilon: out_ += is_course() ? "ε" : "()"; break;
      case Ast::Kind::letters: write_set(ast.set); break;
      case Ast::Kind::concatenation:
      case Ast::Kind::alternation:
      case Ast::Kind::repeat: break;
      case Ast::Kind::intersection:
      case Ast::Kind::complement:
      case Ast::Kind::capture:
      case Ast::Kind::assertion:
      case Ast::Kind::look_around:
      case Ast::Kind::back_reference:
      case Ast::Kind::atomic:
      case Ast::Kind::keep:
        throw Error(ErrorKind::unsupported, "only a plain expression can be printed");
    }
    ancestors_.push_back(&ast);
    return Visit::children;
  }

  void leave(const Ast& ast) {
    ancestors_.pop_back();
    if (ast.kind == Ast::Kind::repeat) write_count(ast);
    if (needs_parentheses(ast)) out_ += ')';
  }

  void write_count(const Ast& ast) {
    const auto [min, max, greedy] = ast.count;
    if (is_course() && ast.count != zero_or_more) {
      throw Error(ErrorKind::unsupported, "the course's only repeat is the star");
    }
    if (ast.count == zero_or_more || ast.count == one_or_more || ast.count == zero_or_one) {
      out_ += max == 1 ? '?' : min == 0 ? '*' : '+';
      return;
    }
    out_ += "{" + std::to_string(min) + (max == min ? "" : ",");
    out_ += (max == min || max == Count::unbounded ? "" : std::to_string(max)) + "}";
  }

  void write_set(const CharSet& set) {
    if (const std::optional<Symbol> letter = set.single()) {
      write_letter(*letter, is_course() ? U"\\()+|*^&~.·⋅∘∗⁺∪∩¬εϵɛλ∅ØøΣ" : U"\\()+|*^$.?[{");
    } else if (is_course()) {
      write_union_of_letters(set);
    } else if (const std::string_view name = shorthand_for(set); !name.empty()) {
      out_ += name;
    } else {
      write_brackets(set);
    }
  }

  void write_letter(Symbol letter, std::u32string_view metacharacters) {
    if (syntax_ == Syntax::perl && letter != ' ' && !is_visible(letter)) {
      out_ += letter == '\n' ? "\\n" : letter == '\t' ? "\\t" : code_escape(letter);
      return;
    }
    if (is_one_of(letter, metacharacters) || (is_course() && !is_visible(letter))) out_ += '\\';
    append_utf8(out_, letter);
  }

  void write_union_of_letters(const CharSet& set) {
    if (size_of(set) > max_listed_letters) {
      throw Error(ErrorKind::unsupported,
                  "a class of " + std::to_string(size_of(set)) +
                      " letters needs extended or Perl syntax, or a smaller alphabet");
    }
    if (set.empty()) out_ += "∅";
    for (const Range range : set.ranges()) {
      for (Symbol letter = range.first; letter <= range.last; ++letter) {
        if (letter != set.ranges().front().first) out_ += '+';
        write_set(CharSet::of(letter));
      }
    }
  }

  // A spelling without a list of ranges, or "" if there is none. Neither syntax has a symbol for ∅,
  // so that becomes something that cannot match.
  [[nodiscard]] std::string_view shorthand_for(const CharSet& set) const {
    assert(!is_course());
    const CharSet others = all_code_points() - set;
    if (syntax_ == Syntax::extended) return set.empty() ? "(a^)" : others.empty() ? "." : "";
    if (set.empty()) return "[^\\s\\S]";
    if (others.empty()) return "(?s:.)";
    if (others == CharSet::of('\n')) return ".";
    const CharSet digits{{'0', '9'}};
    const CharSet word{{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
    if (set == digits || set == word) return set == digits ? "\\d" : "\\w";
    return others == digits ? "\\D" : others == word ? "\\W" : "";
  }

  // A set that holds NUL is written as a negation. POSIX has no escapes in brackets, so each
  // metacharacter goes where it is a literal: `]` first, and `[`, `^` and `-` last.
  void write_brackets(const CharSet& set) {
    const bool negated = set.contains(0);
    const CharSet listed = negated ? all_code_points() - set : set;
    const bool posix = syntax_ == Syntax::extended;
    const CharSet metacharacters =
        posix ? listed & CharSet{{'-', '-'}, {'[', '['}, {']', '^'}} : CharSet();
    const CharSet ordinary = listed - metacharacters;
    out_ += negated ? "[^" : "[";
    if (!negated && listed == CharSet{{'-', '-'}, {'^', '^'}} && posix) {
      out_ += "-^]";  // the usual order would put ^ first, where it negates
      return;
    }
    if (metacharacters.contains(']')) out_ += ']';
    const std::u32string_view escaped = posix ? U"" : U"\\[]^-";
    for (const auto [first, last] : ordinary.ranges()) {
      write_letter(first, escaped);
      if (last > first + 1) out_ += '-';
      if (last > first) write_letter(last, escaped);
    }
    for (const char metacharacter : {'[', '^', '-'}) {
      if (metacharacters.contains(static_cast<Symbol>(metacharacter))) out_ += metacharacter;
    }
    out_ += ']';
  }

  Syntax syntax_;
  std::vector<const Ast*> ancestors_;
  std::string out_;
};

}  // namespace

std::string print(const Ast& ast, Syntax syntax) {
  if (syntax == Syntax::basic || syntax == Syntax::fixed) {
    throw Error(ErrorKind::unsupported,
                "expressions are written in the course's, extended or Perl syntax");
  }
  return Printer(syntax).run(ast);
}

bool is_visible(Symbol symbol) {
  if (symbol <= last_ascii) return symbol > ' ' && symbol < last_ascii;
  static const CharSet visible =
      property_class("L") | property_class("N") | property_class("P") | property_class("S");
  return visible.contains(symbol);
}

std::string code_escape(Symbol symbol) {
  std::array<char, sizeof "\\x{FFFFFFFF}"> text{};
  std::snprintf(text.data(), text.size(), "\\x{%X}", symbol);
  return text.data();
}

}  // namespace kleene::detail
