// Reads and writes the labels of an automaton's moves. Stored `.fa` files depend on this notation:
//
//   list   = label ("," label)*
//   label  = "ε" | "[" "^"? (letter ("-" letter)?)+ "]" | letter+
//   letter = a character | "\" a sign | "\s" | "\t" | "\n" | "\r" | "\x{" hexadecimal "}"
#include <algorithm>
#include <array>
#include <charconv>

#include "kleene/error.hpp"
#include "kleene/letters.hpp"
#include "syntax/print.hpp"
#include "theory/words.hpp"
#include "unicode/properties.hpp"
#include "unicode/utf8.hpp"

namespace kleene {
namespace {

using detail::Symbol;

constexpr std::array<std::string_view, 5> epsilon_signs{"ε", "ϵ", "ɛ", "λ", "\\e"};
constexpr std::string_view escape_names = "stnr";
constexpr std::string_view escape_meanings = " \t\n\r";
// The signs that get a backslash: the notation's own, and those that mean something in a `.fa`
// file.
constexpr std::string_view signs_in_words = "\\,[#:\"{";
constexpr std::string_view signs_in_classes = "\\]^-";

class LabelReader {
 public:
  explicit LabelReader(std::string_view list) : list_(list), rest_(list) {}

  std::vector<MoveLabel> read() {
    // One character cannot be a list or a class, so it needs no backslash.
    if (list_ == "," || list_ == "[" || list_ == "\\") return {MoveLabel(list_)};
    std::vector<MoveLabel> labels{read_label()};
    while (skip(",")) labels.push_back(read_label());
    if (!rest_.empty()) fail("a class must be a label by itself");
    return labels;
  }

 private:
  [[noreturn]] void fail(std::string_view message) const {
    const std::size_t at = list_.size() - rest_.size();
    throw Error(ErrorKind::syntax, message, list_, {at, at});
  }

  bool skip(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  MoveLabel read_label() {
    const std::string_view item = rest_.substr(0, rest_.find(','));
    if (item.empty()) fail("a label is missing in the list (ε is the empty word, and \\, a comma)");
    if (std::ranges::find(epsilon_signs, item) != epsilon_signs.end() && skip(item)) return {};
    if (skip("[")) return read_class();
    std::string word;
    while (!rest_.empty() && rest_.front() != ',') {
      if (rest_.front() == '[') fail("a class must be a label by itself (\\[ is a bracket)");
      detail::append_utf8(word, read_letter());
    }
    return MoveLabel(word);
  }

  MoveLabel read_class() {
    const bool negated = skip("^");
    std::vector<detail::Range> ranges;
    while (!skip("]")) {
      if (rest_.empty()) fail("unmatched [");
      const Symbol first = read_letter();
      const bool is_range = rest_.size() > 1 && !rest_.starts_with("-]") && skip("-");
      ranges.push_back({first, is_range ? read_letter() : first});
      if (ranges.back().last < first) fail("the range ends before it starts");
    }
    const Letters letters = detail::to_letters(detail::CharSet(std::move(ranges)));
    return MoveLabel(negated ? Letters::all().without(letters) : letters);
  }

  Symbol read_letter() {
    const bool escaped = skip("\\");
    if (rest_.empty()) fail("trailing backslash");
    if (escaped && skip("x{")) return read_code();
    const detail::Decoded letter = detail::decode_utf8(rest_, 0);
    if (!letter.valid()) fail("the label is not valid UTF-8");
    const std::size_t named = escaped ? escape_names.find(rest_.front()) : std::string_view::npos;
    if (escaped && named == std::string_view::npos && detail::is_ascii_word(letter.symbol)) {
      fail("unknown escape (\\\\ is a backslash)");
    }
    rest_.remove_prefix(letter.length);
    return named == std::string_view::npos ? letter.symbol
                                           : detail::byte_at(escape_meanings, named);
  }

  // Reads the rest of `\x{…}`.
  Symbol read_code() {
    Symbol code = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), code, 16);
    rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
    if (error != std::errc() || !skip("}") || !detail::all_code_points().contains(code)) {
      fail("\\x{…} must hold the hexadecimal number of a Unicode character");
    }
    return code;
  }

  std::string_view list_;
  std::string_view rest_;
};

void append_letter(std::string& text, Symbol letter, std::string_view signs) {
  const auto index_in = [&](std::string_view list) {
    return letter > detail::last_ascii ? std::string_view::npos
                                       : list.find(static_cast<char>(letter));
  };
  if (const std::size_t named = index_in(escape_meanings); named != std::string_view::npos) {
    text += {'\\', escape_names[named]};
  } else if (!detail::is_visible(letter)) {
    text += detail::code_escape(letter);
  } else {
    if (index_in(signs) != std::string_view::npos) text += '\\';
    detail::append_utf8(text, letter);
  }
}

// Writes the class negated if its complement has fewer letters.
std::string class_text(const Letters& letters) {
  const Letters others = Letters::all().without(letters);
  const bool negated = others.size() < letters.size();
  std::string text = negated ? "[^" : "[";
  for (const auto [first, last] : (negated ? others : letters).ranges()) {
    append_letter(text, first, signs_in_classes);
    if (last > first + 1) text += '-';
    if (last > first) append_letter(text, last, signs_in_classes);
  }
  return text + "]";
}

}  // namespace

std::vector<MoveLabel> MoveLabel::parse(std::string_view list) { return LabelReader(list).read(); }

std::string MoveLabel::text() const {
  if (is_epsilon()) return "ε";
  if (is_class()) return class_text(letters_);
  std::string text;
  for (const Symbol letter : detail::symbols_of(word_)) append_letter(text, letter, signs_in_words);
  return std::ranges::find(epsilon_signs, text) == epsilon_signs.end() ? text : "\\" + text;
}

}  // namespace kleene
