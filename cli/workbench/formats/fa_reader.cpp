// A line is a move, `FROM LABEL TO`, or starts with a keyword and a colon. The lists of states are
// read last: only then is it known whether `{p,q}` is one state's name or a set of two.
#include <array>
#include <utility>

#include "workbench/formats/fa_line.hpp"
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
  explicit FaReader(const Source& source) : text_(source.text), draft_(source) {}

  Automaton read() && {
    if (trim(text_).empty()) draft_.fail("it is empty");
    const char* lists_end = text_.data();
    for_each_line([&](std::optional<Keyword> keyword, FaLine& line) {
      if (keyword) lists_end = line.rest().data() + line.rest().size();
      if (!keyword) read_move(line);
      if (keyword == Keyword::alphabet) read_alphabet(line);
      has_state_list_ |= keyword == Keyword::states;
      has_accept_list_ |= keyword == Keyword::accept;
    });
    text_ = {text_.data(), lists_end};
    if (has_state_list_) {
      for_each_line([&](std::optional<Keyword> keyword, FaLine& line) {
        if (keyword == Keyword::states) read_states(*keyword, line);
      });
    }
    for (const Draft::State source : sources_) draft_.rank(source);
    for_each_line([&](std::optional<Keyword> keyword, FaLine& line) {
      if (keyword == Keyword::start || keyword == Keyword::accept) read_states(*keyword, line);
    });
    draft_.at_line(0);
    if (!has_accept_list_ && has_start_) draft_.warn("no line starts with 'accept:'");
    return std::move(draft_).finish("name it in a line such as 'start: q0'");
  }

 private:
  template <class Visit>
  void for_each_line(Visit visit) {
    std::string_view rest = text_;
    for (std::size_t number = 1; !rest.empty(); ++number) {
      draft_.at_line(number);
      FaLine line(take_line(rest), draft_);
      if (!line.at_end_or_comment()) visit(take_keyword(line), line);
    }
  }

  std::optional<Keyword> take_keyword(FaLine& line) const {
    const std::optional<std::string> word = line.keyword();
    if (!word) return std::nullopt;
    for (const auto& [name, keyword] : keywords) {
      if (name != *word) continue;
      line.take_keyword();
      return keyword;
    }
    if (!FaLine(line).take_word().ends_with(':')) return std::nullopt;
    draft_.fail("unknown keyword " + cite(*word) +
                "; there are alphabet, states, start and accept");
  }

  void read_move(FaLine& line) {
    draft_.check_length(line.rest());
    const Draft::State from = draft_.state(line.take_name());
    if (line.rest().empty())
      draft_.fail(std::string("a label and a target are missing; ") + move_form);
    const bool is_quoted = line.at_quoted();
    const std::string label = is_quoted ? MoveLabel(line.take_name()).text() : line.take_list();
    if (line.at_end_or_comment())
      draft_.fail(std::string("a label or a target is missing; ") + move_form);
    if (sources_.empty() || sources_.back() != from) sources_.push_back(from);
    do {
      draft_.add_moves(from, label, draft_.state(line.take_name()), [&] { return parse(label); });
    } while (line.take_sign(','));
    if (!line.at_end_or_comment()) draft_.fail(cite(line.rest()) + " is too much; " + move_form);
  }

  [[nodiscard]] std::vector<MoveLabel> parse(const std::string& label) const {
    if (label == "eps" || label == "epsilon" || label == "lambda" || label == "<eps>") {
      draft_.warn(cite(label) + " is read as a word; the empty word is ε or \\e");
    }
    return MoveLabel::parse(label);
  }

  void read_alphabet(FaLine& line) {
    draft_.check_length(line.rest());
    try {
      draft_.declare(parse_alphabet(line.rest()));
    } catch (const Error& error) {
      draft_.fail("in the alphabet: " + std::string(error.message()));
    }
  }

  void read_states(Keyword keyword, FaLine& line) {
    if (!line.at_end_or_comment() && !line.at_quoted()) {
      FaLine ahead = line;
      const std::string first = ahead.take_name();
      const bool is_set = first == "∅" || (first.starts_with('{') && first.ends_with('}'));
      if (is_set && ahead.at_end_or_comment() && !draft_.find(first)) {
        const std::string members = first == "∅" ? "" : first.substr(1, first.size() - 2);
        FaLine inside(members, draft_);
        read_names(keyword, inside);
        return;
      }
    }
    read_names(keyword, line);
  }

  void read_names(Keyword keyword, FaLine& line) {
    for (; !line.at_end_or_comment(); line.take_sign(',')) {
      const std::string name = line.take_name();
      if (!has_state_list_ && !sources_.empty() && !draft_.find(name) &&
          !std::exchange(has_warned_, true)) {
        draft_.warn("the state " + cite(name) + " is in no move");
      }
      const Draft::State state = draft_.state(name);
      if (keyword == Keyword::states) draft_.list(state);
      if (keyword == Keyword::start) draft_.add_start(state);
      if (keyword == Keyword::accept) draft_.set_accepting(state);
      has_start_ |= keyword == Keyword::start;
    }
  }

  std::string_view text_;
  Draft draft_;
  std::vector<Draft::State> sources_;  // of the moves, in order
  bool has_state_list_ = false;
  bool has_accept_list_ = false;
  bool has_start_ = false;
  bool has_warned_ = false;
};

}  // namespace

Automaton read_fa(const Source& source) { return FaReader(source).read(); }

}  // namespace kleene::workbench
