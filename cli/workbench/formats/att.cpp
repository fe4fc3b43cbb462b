// Reads and writes the AT&T text format of foma, HFST and OpenFst. A line `FROM TO INPUT OUTPUT` is
// a move, and a line `STATE` marks an accepting state. Either may end in a weight. An acceptor may
// leave OUTPUT out. The first line's state is the start.
#include <algorithm>
#include <cstdlib>
#include <map>
#include <stdexcept>
#include <utility>

#include "workbench/formats/automaton_builder.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

using Fields = std::vector<std::string_view>;

constexpr std::size_t max_fields = 5;
constexpr std::size_t max_symbols = 2'000'000;  // more than Unicode has letters
constexpr std::string_view epsilon = "@0@";

// foma writes the letter "space" unescaped. So spaces separate fields only in a line without tabs.
Fields fields_of(std::string_view line) {
  const bool has_tabs = line.find('\t') != std::string_view::npos;
  Fields fields;
  while (!line.empty() && fields.size() <= max_fields) {
    const std::string_view field = line.substr(0, line.find(has_tabs ? '\t' : ' '));
    line.remove_prefix(std::min(line.size(), field.size() + 1));
    const bool may_be_space =
        field == " " && (fields.size() == 2 || (fields.size() == 3 && fields[2] == " "));
    if (may_be_space || !trim(field).empty()) fields.push_back(may_be_space ? field : trim(field));
  }
  return fields;
}

bool is_weight(std::string_view text) {
  const std::string number(text);
  char* end = nullptr;
  static_cast<void>(std::strtod(number.c_str(), &end));
  return end == number.c_str() + number.size();
}

// foma's symbols for any letter that no other move reads.
bool is_wildcard(std::string_view symbol) {
  return symbol == "@_IDENTITY_SYMBOL_@" || symbol == "@_UNKNOWN_SYMBOL_@";
}

std::string word_of(std::string_view symbol) {
  if (symbol == epsilon || symbol == "<eps>" || symbol == "<epsilon>" ||
      symbol == "@_EPSILON_SYMBOL_@") {
    return "";
  }
  if (symbol == "@_SPACE_@" || symbol == "<space>") return " ";
  if (symbol == "@_TAB_@") return "\t";
  return symbol.starts_with("\\x{") ? MoveLabel::parse(symbol).front().word() : std::string(symbol);
}

std::string symbol_of(const std::string& letter) {
  if (letter == "\t") return "@_TAB_@";
  if (letter == "\n" || letter == "\r") return letter == "\n" ? "\\x{A}" : "\\x{D}";
  return letter == " " || !has_space_or_control(letter) ? letter : MoveLabel(letter).text();
}

class AttReader {
 public:
  explicit AttReader(const SourceFile& source) : source_(&source), builder_(source) {}

  Automaton read() && {
    if (source_->symbols) read_symbols(*source_->symbols);
    for_each_line([&](const Fields& fields) { is_acceptor_ |= fields.size() == 3; });
    for_each_line([&](const Fields& fields) { read_line(fields); });
    // A wildcard reads the letters that no move names, and those are known only now.
    for (const auto& [from, to] : wildcard_moves_) {
      builder_.add_moves(from, "", to,
                         [&] { return std::vector{MoveLabel(Letters::all().without(named_))}; });
    }
    if (!has_start_) builder_.add_start(builder_.state("0"));  // an empty file means ∅
    builder_.set_line(0);
    if (has_weights_) builder_.warn("its weights are ignored");
    if (!long_symbol_.empty()) {
      builder_.warn(
          "the symbol " + quote_excerpt(long_symbol_) + " is read as a word of several letters" +
          (is_number(long_symbol_) ? "; if it is a number, give its table with --symbols" : ""));
    }
    return std::move(builder_).finish("");
  }

 private:
  template <class Visit>
  void for_each_line(Visit visit) {
    std::string_view rest = source_->text;
    for (std::size_t number = 1; !rest.empty(); ++number) {
      builder_.set_line(number);
      if (const Fields fields = fields_of(take_line(rest)); !fields.empty()) visit(fields);
    }
  }

  void read_symbols(std::string_view table) {
    while (!table.empty()) {
      const std::string_view line = take_line(table);
      if (trim(line).empty()) continue;
      const std::size_t gap = trim(line).find_last_of(" \t");
      const std::string_view number = trim(line).substr(gap + 1);
      if (!is_number(number))
        builder_.fail("its symbol table has the line " + quote_excerpt(line) +
                      ", not SYMBOL NUMBER");
      const std::string_view symbol =
          gap == std::string_view::npos ? " " : trim(trim(line).substr(0, gap));
      if (symbols_.size() == max_symbols)
        builder_.fail("its symbol table has over 2,000,000 lines");
      symbols_[number] = number == "0" ? epsilon : symbol;
    }
  }

  AutomatonBuilder::State state(std::string_view number) {
    if (!is_number(number)) builder_.fail("a state is a number, not " + quote_excerpt(number));
    return builder_.state(number);
  }

  // Returns false for an infinite weight, by which OpenFst says that the move does not exist or the
  // state does not accept.
  bool read_weight(std::string_view weight) {
    if (!is_weight(weight)) builder_.fail("a weight is a number, not " + quote_excerpt(weight));
    has_weights_ |= weight != "Infinity" && std::strtod(std::string(weight).c_str(), nullptr) != 0;
    return weight != "Infinity";
  }

  void read_line(const Fields& fields) {
    if (fields.size() > max_fields) builder_.fail("a line has at most five fields");
    const AutomatonBuilder::State from = state(fields[0]);
    builder_.assign_number(from);
    if (!std::exchange(has_start_, true)) builder_.add_start(from);
    if (fields.size() <= 2) {
      if (fields.size() == 1 || read_weight(fields[1])) builder_.set_accepting(from);
      return;
    }
    const AutomatonBuilder::State to = state(fields[1]);
    // A fourth field is either the output symbol or an acceptor's weight. It is a weight if it
    // looks like one, and either the file has lines of three fields or it cannot be a numeric
    // symbol.
    const bool ends_in_weight =
        fields.size() == 5 || (fields.size() == 4 && is_weight(fields[3]) &&
                               (is_acceptor_ || (!is_weight(fields[2]) && !is_number(fields[3]))));
    if (fields.size() - (ends_in_weight ? 1 : 0) == 4 && fields[2] != fields[3]) {
      builder_.fail("it is a transducer: this move reads " + quote_excerpt(fields[2]) +
                        " and writes " + quote_excerpt(fields[3]),
                    ErrorKind::unsupported);
    }
    if (!ends_in_weight || read_weight(fields.back())) add_move(from, fields[2], to);
  }

  void add_move(AutomatonBuilder::State from, std::string_view symbol, AutomatonBuilder::State to) {
    if (source_->symbols) {
      const auto found = symbols_.find(symbol);
      if (found == symbols_.end())
        builder_.fail("the symbol table has no number " + quote_excerpt(symbol));
      symbol = found->second;
    }
    if (is_wildcard(symbol)) {
      wildcard_moves_.emplace_back(from, to);
      return;
    }
    builder_.add_moves(from, symbol, to, [&] {
      const MoveLabel label(word_of(symbol));
      named_.add(label.letters());
      if (count_characters(label.word()) > 1 && long_symbol_.empty()) long_symbol_ = symbol;
      return std::vector{label};
    });
  }

  const SourceFile* source_;
  AutomatonBuilder builder_;
  std::map<std::string_view, std::string_view> symbols_;  // by their numbers
  Letters named_;                                         // the letters that moves read
  std::vector<std::pair<AutomatonBuilder::State, AutomatonBuilder::State>> wildcard_moves_;
  std::string_view long_symbol_;  // the first symbol of several letters, for a warning
  bool is_acceptor_ = false;      // some line has three fields
  bool has_start_ = false;
  bool has_weights_ = false;
};

}  // namespace

Automaton read_att(const SourceFile& source) { return AttReader(source).read(); }

void write_att(const Automaton& given, Sink& out, const Warn& warn, const Work& work) {
  const Automaton automaton = split_words(given, work);
  std::size_t lines = 0;
  for (const Automaton::Move& move : automaton.moves())
    lines += automaton.labels()[move.label].letters().size();
  if (lines > work.max_moves()) {
    throw std::runtime_error("the AT&T format has no classes, and would need " +
                             counted(lines, "line") + "; --alphabet narrows a class");
  }
  if (Letters(" ").without(automaton.alphabet()).empty()) {
    warn("a space is a letter here, so OpenFst's tools need --fst_field_separator set to a tab");
  }

  // foma takes state 0 as the start, and OpenFst the first line's state. To suit both, the start
  // swaps numbers with state 0, and its moves are written first.
  const auto number = [&](Automaton::State state) {
    return std::to_string(state == automaton.start() ? 0 : state == 0 ? automaton.start() : state);
  };
  const auto from_start = [&](const Automaton::Move& move) {
    return move.from == automaton.start();
  };
  if (std::ranges::none_of(automaton.moves(), from_start)) {
    if (automaton.is_accepting(automaton.start())) out << "0\n";
    return;
  }
  std::vector<std::vector<std::string>> symbols;
  for (const MoveLabel& label : automaton.labels()) {
    symbols.push_back(label.letters().each());
    for (std::string& letter : symbols.back()) letter = symbol_of(letter);
    if (label.is_epsilon()) symbols.back().emplace_back(epsilon);
  }
  for (const bool first : {true, false}) {
    for (const Automaton::Move& move : automaton.moves()) {
      if (from_start(move) != first) continue;
      for (const std::string& symbol : symbols[move.label]) {
        out << number(move.from) << "\t" << number(move.to) << "\t" << symbol << "\t" << symbol
            << "\n";
      }
    }
  }
  for (Automaton::State state = 0; state < automaton.size(); ++state) {
    if (automaton.is_accepting(state)) out << number(state) << "\n";
  }
}

void write_symbols(const Automaton& automaton, Sink& out) {
  out << epsilon << "\t0\n";
  std::size_t number = 0;
  for (const std::string& letter : automaton.alphabet().each()) {
    out << symbol_of(letter) << "\t" << std::to_string(++number) << "\n";
  }
}

}  // namespace kleene::workbench
