// Reads the workbench's own `.fa` format. A line is either a move, `FROM LABEL TO`, or a keyword
// with a colon and a list.
//
// The file is read in passes: first the moves and the alphabet, then `states:`, then `start:` and
// `accept:`. The lists of states come last because only the moves show whether `{p,q}` is the name
// of one state or a set of two.
#include <array>
#include <utility>

#include "workbench/formats/fa_tokenizer.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

enum class Keyword : std::uint8_t { alphabet, states, start, accept };

constexpr auto keywords = std::to_array<std::pair<std::string_view, Keyword>>({
    {"alphabet", Keyword::alphabet},
    {"states", Keyword::states},
    {"start", Keyword::start},
    {"initial", Keyword::start},
    {"accept", Keyword::accept},
    {"accepting", Keyword::accept},
    {"final", Keyword::accept},
});

constexpr const char* move_form = "a move is FROM LABEL TO, as in 'q0 a q1'";

class FaReader {
 public:
  explicit FaReader(const SourceFile& source) : text_(source.text), builder_(source) {}

  Automaton read() && {
    if (trim(text_).empty()) builder_.fail("it is empty");
    // The later passes stop after the last line with a keyword, which is usually near the top.
    const char* lists_end = text_.data();
    for_each_line([&](std::optional<Keyword> keyword, FaTokenizer& line) {
      if (keyword) lists_end = line.rest().data() + line.rest().size();
      if (!keyword) read_move(line);
      if (keyword == Keyword::alphabet) read_alphabet(line);
      has_state_list_ |= keyword == Keyword::states;
      has_accept_list_ |= keyword == Keyword::accept;
    });
    text_ = {text_.data(), lists_end};
    if (has_state_list_) {
      for_each_line([&](std::optional<Keyword> keyword, FaTokenizer& line) {
        if (keyword == Keyword::states) read_states(*keyword, line);
      });
    }
    for (const AutomatonBuilder::State source : sources_) builder_.assign_number(source);
    for_each_line([&](std::optional<Keyword> keyword, FaTokenizer& line) {
      if (keyword == Keyword::start || keyword == Keyword::accept) read_states(*keyword, line);
    });
    builder_.set_line(0);
    if (!has_accept_list_ && has_start_) builder_.warn("no line starts with 'accept:'");
    return std::move(builder_).finish("name it in a line such as 'start: q0'");
  }

 private:
  template <class Visit>
  void for_each_line(Visit visit) {
    std::string_view rest = text_;
    for (std::size_t number = 1; !rest.empty(); ++number) {
      builder_.set_line(number);
      FaTokenizer line(take_line(rest), builder_);
      if (!line.at_end_or_comment()) visit(take_keyword(line), line);
    }
  }

  std::optional<Keyword> take_keyword(FaTokenizer& line) const {
    const std::optional<std::string> word = line.keyword();
    if (!word) return std::nullopt;
    for (const auto& [name, keyword] : keywords) {
      if (name != *word) continue;
      line.take_keyword();
      return keyword;
    }
    if (!FaTokenizer(line).take_word().ends_with(':')) return std::nullopt;
    builder_.fail("unknown keyword " + quote_excerpt(*word) +
                  "; there are alphabet, states, start and accept");
  }

  void read_move(FaTokenizer& line) {
    builder_.check_length(line.rest());
    const AutomatonBuilder::State from = builder_.state(line.take_name());
    if (line.rest().empty())
      builder_.fail(std::string("a label and a target are missing; ") + move_form);
    const bool is_quoted = line.at_quoted();
    const std::string label = is_quoted ? MoveLabel(line.take_name()).text() : line.take_list();
    if (line.at_end_or_comment())
      builder_.fail(std::string("a label or a target is missing; ") + move_form);
    if (sources_.empty() || sources_.back() != from) sources_.push_back(from);
    do {
      builder_.add_moves(from, label, builder_.state(line.take_name()),
                         [&] { return parse(label); });
    } while (line.take_char(','));
    if (!line.at_end_or_comment())
      builder_.fail(quote_excerpt(line.rest()) + " is too much; " + move_form);
  }

  [[nodiscard]] std::vector<MoveLabel> parse(const std::string& label) const {
    if (label == "eps" || label == "epsilon" || label == "lambda" || label == "<eps>") {
      builder_.warn(quote_excerpt(label) + " is read as a word; the empty word is ε or \\e");
    }
    return MoveLabel::parse(label);
  }

  void read_alphabet(FaTokenizer& line) {
    builder_.check_length(line.rest());
    try {
      builder_.declare_letters(parse_alphabet(line.rest()));
    } catch (const Error& error) {
      builder_.fail("in the alphabet: " + std::string(error.message()));
    }
  }

  // Reads a list of states. A list that is just `{…}` or `∅` is a set, unless a state has that
  // name.
  void read_states(Keyword keyword, FaTokenizer& line) {
    if (!line.at_end_or_comment() && !line.at_quoted()) {
      FaTokenizer ahead = line;
      const std::string first = ahead.take_name();
      const bool is_set = first == "∅" || (first.starts_with('{') && first.ends_with('}'));
      if (is_set && ahead.at_end_or_comment() && !builder_.find(first)) {
        const std::string members = first == "∅" ? "" : first.substr(1, first.size() - 2);
        FaTokenizer inside(members, builder_);
        read_names(keyword, inside);
        return;
      }
    }
    read_names(keyword, line);
  }

  void read_names(Keyword keyword, FaTokenizer& line) {
    for (; !line.at_end_or_comment(); line.take_char(',')) {
      const std::string name = line.take_name();
      if (!has_state_list_ && !sources_.empty() && !builder_.find(name) &&
          !std::exchange(has_warned_, true)) {
        builder_.warn("the state " + quote_excerpt(name) + " is in no move");
      }
      const AutomatonBuilder::State state = builder_.state(name);
      if (keyword == Keyword::states) builder_.declare_state(state);
      if (keyword == Keyword::start) builder_.add_start(state);
      if (keyword == Keyword::accept) builder_.set_accepting(state);
      has_start_ |= keyword == Keyword::start;
    }
  }

  std::string_view text_;
  AutomatonBuilder builder_;
  std::vector<AutomatonBuilder::State> sources_;  // the states that moves start from, in file order
  bool has_state_list_ = false;
  bool has_accept_list_ = false;
  bool has_start_ = false;
  bool has_warned_ = false;
};

}  // namespace

Automaton read_fa(const SourceFile& source) { return FaReader(source).read(); }

}  // namespace kleene::workbench
