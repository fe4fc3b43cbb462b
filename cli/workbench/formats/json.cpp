// Reads and writes automata as JSON. A label is a string that means the word it spells. There are
// two exceptions: "ε" is the empty word, and a string in square brackets is a class. A word that
// looks like either is written {"word": "…"}.
//
// The reader handles the parser's events (SAX) and builds no tree, so it needs no more memory than
// the automaton does.
#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "workbench/formats/automaton_builder.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

using Json = nlohmann::json;

// The format needs four levels. The rest is for keys that other programs add.
constexpr std::size_t max_json_depth = 64;

// With no more letters than this, no label is a class, so that any program can follow the moves.
constexpr std::size_t max_json_letters = 256;

constexpr const char* transition_form = "each transition is [from, label, to]";

bool looks_like_class(std::string_view text) {
  return text.size() > 2 && text.starts_with('[') && text.ends_with(']');
}

std::vector<MoveLabel> labels_in(const std::string& text) {
  if (looks_like_class(text)) return MoveLabel::parse(text);
  return {MoveLabel(text == "ε" ? "" : text)};
}

// Counts the lines that the parser has consumed, as its events carry no position.
struct LineCountingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  std::size_t* line;

  reference operator*() const { return *at; }
  LineCountingIterator& operator++() {
    if (*at++ == '\n') ++*line;
    return *this;
  }
  bool operator==(const LineCountingIterator& other) const { return at == other.at; }
};

class JsonReader {
 public:
  explicit JsonReader(const SourceFile& source) : text_(source.text), builder_(source) {}

  Automaton read() && {
    Json::sax_parse(LineCountingIterator{text_.data(), &line_},
                    LineCountingIterator{text_.data() + text_.size(), &line_}, this);
    builder_.set_line(0);
    if (!has_transitions_) builder_.fail("the key \"transitions\" is missing");
    if (!has_accept_) builder_.fail("the key \"accept\" is missing");
    return std::move(builder_).finish("name it with the key \"start\"");
  }

  // The SAX interface of nlohmann::json. Each handler returns true to go on, or throws.
  bool string(std::string& text) { return on_scalar(std::move(text)); }
  bool number_integer(std::int64_t number) { return on_scalar(std::to_string(number)); }
  bool number_unsigned(std::uint64_t number) { return on_scalar(std::to_string(number)); }
  bool number_float(double /*number*/, const std::string& /*text*/) {
    return on_unexpected("a fraction");
  }
  bool boolean(bool /*value*/) { return on_unexpected("true or false"); }
  bool binary(Json::binary_t& /*bytes*/) { return on_unexpected("bytes"); }
  bool null() { return at_label() && depth_ == 3 ? on_scalar("") : on_unexpected("null"); }

  bool start_object(std::size_t /*size*/) {
    if (depth_ > 0 && (!at_label() || depth_ != 3)) on_unexpected("an object");
    return descend();
  }
  bool key(std::string& name) {
    if (depth_ == 1) {
      key_ = std::move(name);
      has_transitions_ |= key_ == "transitions";
      has_accept_ |= key_ == "accept";
      if (key_ == "alphabet") builder_.declare_letters({});
    } else if (is_known_key() && (name != "word" || !at_label())) {
      fail("a label that is an object has only the key \"word\"");
    }
    return true;
  }
  bool end_object() {
    if (--depth_ > 0 && is_known_key() && at_label()) fail(transition_form);
    return true;
  }

  bool start_array(std::size_t /*size*/) {
    if (depth_ == 0 || depth_ > (key_ == "transitions" ? 2U : 1U)) on_unexpected("a list");
    return descend();
  }
  bool end_array() {
    if (--depth_ == 2 && key_ == "transitions") add_transition();
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& error) {
    const std::string_view message = error.what();
    const std::size_t dash = message.find(" - ");
    const std::string_view cause =
        dash == std::string_view::npos ? message : message.substr(dash + 3);
    fail("it is not JSON: " + shortened(cause.substr(0, cause.find("; last read")), 200));
  }

 private:
  [[noreturn]] void fail(std::string_view cause) {
    builder_.set_line(line_);
    builder_.fail(cause);
  }

  [[nodiscard]] bool is_known_key() const {
    return key_ == "transitions" || key_ == "states" || key_ == "accept" || key_ == "start" ||
           key_ == "alphabet";
  }
  [[nodiscard]] bool at_label() const { return key_ == "transitions" && parts_.size() == 1; }

  bool descend() {
    if (++depth_ > max_json_depth) {
      fail("it nests more than " + std::to_string(max_json_depth) + " levels deep");
    }
    return true;
  }

  // Fails on a value that does not belong where it stands. Under an unknown key, any value is
  // ignored.
  bool on_unexpected(const std::string& what) {
    if (depth_ == 0)
      fail("an automaton is an object with \"start\", \"accept\" and \"transitions\"");
    if (key_ == "transitions") fail(what + " is out of place: " + transition_form);
    if (is_known_key()) fail(what + " is out of place in \"" + key_ + "\"");
    return true;
  }

  // Handles a string or an integer, according to the top-level key that it stands under.
  bool on_scalar(std::string text) {
    builder_.set_line(line_);
    builder_.check_length(text);
    if (depth_ == 0 || (key_ == "transitions" && (depth_ < 3 || parts_.size() == 3))) {
      return on_unexpected(quote_excerpt(text));
    }
    if (key_ == "transitions") {
      if (at_label()) is_plain_word_ = depth_ == 4;
      parts_.push_back(std::move(text));
    } else if (key_ == "alphabet") {
      declare(text);
    } else if (is_known_key()) {
      const AutomatonBuilder::State state = builder_.state(text);
      if (key_ == "states") builder_.declare_state(state);
      if (key_ == "start") builder_.add_start(state);
      if (key_ == "accept") builder_.set_accepting(state);
    }
    return true;
  }

  void declare(const std::string& text) {
    try {
      for (const MoveLabel& label : text == "ε" ? std::vector{MoveLabel(text)} : labels_in(text)) {
        builder_.declare_letters(label.letters());
      }
    } catch (const Error& error) {
      fail("in the alphabet: " + std::string(error.message()));
    }
  }

  void add_transition() {
    if (parts_.size() != 3) fail(transition_form);
    const AutomatonBuilder::State from = builder_.state(parts_[0]);
    const AutomatonBuilder::State to = builder_.state(parts_[2]);
    const std::string& label = parts_[1];
    if (is_plain_word_ || !(looks_like_class(label) || label == "ε")) {
      builder_.add_moves(from, MoveLabel(label).text(), to,
                         [&] { return std::vector{MoveLabel(label)}; });
    } else {
      builder_.add_moves(from, label, to, [&] { return labels_in(label); });
    }
    parts_.clear();
  }

  std::string_view text_;
  AutomatonBuilder builder_;
  std::size_t line_ = 1;
  // 1 in the top object, 2 in a key's list, 3 in a transition, and 4 in a label's {"word": …}.
  std::size_t depth_ = 0;
  std::string key_;                 // the current key of the top object
  std::vector<std::string> parts_;  // of the current transition
  bool is_plain_word_ = false;      // its label was given as {"word": …}
  bool has_transitions_ = false;
  bool has_accept_ = false;
};

std::vector<std::string> written_labels(const MoveLabel& label, bool lists_letters) {
  if (label.is_class() && !lists_letters) return {json_string(label.text())};
  std::vector<std::string> words =
      label.is_class() ? label.letters().each() : std::vector{label.word()};
  for (std::string& word : words) {
    const bool is_special = word == "ε" || looks_like_class(word);
    word = is_special ? "{\"word\": " + json_string(word) + "}" : json_string(word);
  }
  return words;
}

}  // namespace

Automaton read_json(const SourceFile& source) { return JsonReader(source).read(); }

std::string json_string(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_plain)) return '"' + std::string(text) + '"';
  return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

void write_json(const Automaton& automaton, Sink& out) {
  std::string_view separator;
  const auto open_list = [&](std::string_view key) {
    out << key << "[";
    separator = "";
  };
  const auto item = [&](std::string_view text) {
    out << std::exchange(separator, ", ") << json_string(text);
  };

  const bool lists_letters = automaton.alphabet().size() <= max_json_letters;
  open_list("{\n  \"alphabet\": ");
  if (lists_letters) {
    for (const std::string& letter : automaton.alphabet().each()) item(letter);
  } else {
    item(MoveLabel(automaton.alphabet()).text());
  }
  open_list("],\n  \"states\": ");
  for (Automaton::State state = 0; state < automaton.size(); ++state) item(automaton.name(state));
  out << "],\n  \"start\": " << json_string(automaton.name(automaton.start()));
  open_list(",\n  \"accept\": ");
  for (Automaton::State state = 0; state < automaton.size(); ++state) {
    if (automaton.is_accepting(state)) item(automaton.name(state));
  }

  std::vector<std::vector<std::string>> labels;
  for (const MoveLabel& label : automaton.labels())
    labels.push_back(written_labels(label, lists_letters));
  open_list("],\n  \"transitions\": ");
  for (const auto [from, label, to] : automaton.moves()) {
    for (const std::string& text : labels[label]) {
      out << std::exchange(separator, ",") << "\n    [" << json_string(automaton.name(from)) << ", "
          << text << ", " << json_string(automaton.name(to)) << "]";
    }
  }
  out << "\n  ]\n}\n";
}

}  // namespace kleene::workbench
