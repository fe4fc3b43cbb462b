// Reads the XML files of JFLAP, a program for teaching automata. JFLAP 4 to 7 list <state> and
// <transition> elements, from version 6 on within <automaton>. JFLAP 8 nests <structure> elements,
// whose `type` attributes say what they hold.
#include <algorithm>
#include <pugixml.hpp>
#include <utility>

#include "kleene/text.hpp"
#include "workbench/formats/automaton_builder.hpp"
#include "workbench/formats/jflap_labels.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

// The parsed tree of an XML text can take 24 times the text's size. So a JFLAP file may have only
// an eighth of `--max-file-size`. A text of nothing but opening tags takes still more, so the
// elements are limited too, to one for each 8 bytes allowed. JFLAP's own files have twice as many
// bytes for each element.
constexpr std::size_t max_size_divisor = 8;
constexpr std::size_t max_size_per_element = 8 * max_size_divisor;

// JFLAP 8 wraps its machine in this many structures at most.
constexpr int max_wrapper_depth = 4;

std::string_view text_of(pugi::xml_node node) { return node.text().get(); }

// An upper bound that needs no parsing: comments and declarations count too.
std::size_t count_elements(std::string_view xml) {
  std::size_t count = 0;
  for (std::size_t at = 0; at + 1 < xml.size(); ++at) {
    if (xml[at] == '<' && xml[at + 1] != '/') ++count;
  }
  return count;
}

std::string kind_of_machine(std::string_view type) {
  if (type == "pda") return "a pushdown automaton";
  if (type.starts_with("turing") || type.ends_with("tm")) return "a Turing machine";
  if (type == "mealy" || type == "moore")
    return type == "mealy" ? "a Mealy machine" : "a Moore machine";
  if (type == "grammar") return "a grammar";
  return type == "re" || type == "regex" ? "a regular expression" : "something else";
}

class JflapReader {
 public:
  explicit JflapReader(const SourceFile& source) : source_(&source), builder_(source) {}

  Automaton read() && {
    const std::string_view text = source_->text;
    if (text.size() > source_->max_size / max_size_divisor) {
      builder_.fail("a JFLAP file may have an eighth of --max-file-size, which is " +
                    counted(source_->max_size / max_size_divisor, "byte"));
    }
    if (const std::size_t max_elements = source_->max_size / max_size_per_element;
        count_elements(text) > max_elements) {
      builder_.fail("it has more than " + counted(max_elements, "XML element") +
                    "; --max-file-size raises the limit");
    }
    pugi::xml_document document;
    const pugi::xml_parse_result parsed = document.load_buffer(
        text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single,
        pugi::encoding_utf8);
    if (!parsed) {
      set_offset(parsed.offset);
      builder_.fail("it is not well-formed XML: " + lowercase(parsed.description()));
    }
    const pugi::xml_node root = document.child("structure");
    if (!root) builder_.fail("it is not a JFLAP file: it has no <structure>");
    if (!root.child("type").empty()) {
      read_classic(root);
    } else {
      read_version_8(root);
    }
    for (auto& [state, name] : names_) builder_.rename(state, std::move(name));
    return std::move(builder_).finish("in JFLAP, right-click a state and choose Initial");
  }

 private:
  // Makes messages give the line of this byte offset. Elements are mostly visited in order, so the
  // lines are counted from the previous offset.
  void set_offset(std::ptrdiff_t offset) {
    const std::size_t target = std::min(static_cast<std::size_t>(offset), source_->text.size());
    if (target < offset_) {
      offset_ = 0;
      line_ = 1;
    }
    line_ += static_cast<std::size_t>(
        std::ranges::count(source_->text.substr(offset_, target - offset_), '\n'));
    offset_ = target;
    builder_.set_line(line_);
  }

  [[noreturn]] void fail_on_type(std::string_view type) const {
    builder_.fail("it holds " + kind_of_machine(type) + " (JFLAP's type " + quote_excerpt(type) +
                      "), not a finite automaton",
                  ErrorKind::unsupported);
  }

  AutomatonBuilder::State add_state(pugi::xml_node node, std::string_view id,
                                    std::string_view name) {
    set_offset(node.offset_debug());
    if (id.empty()) builder_.fail("a state has no id");
    if (builder_.find(id)) builder_.fail("two states have the id " + quote_excerpt(id));
    names_.emplace_back(builder_.state(id),
                        name.empty() ? "q" + std::string(id) : std::string(name));
    return names_.back().first;
  }

  [[nodiscard]] AutomatonBuilder::State state_with(pugi::xml_node id) const {
    const std::optional<AutomatonBuilder::State> state = builder_.find(trim(text_of(id)));
    if (!state) builder_.fail("no state has the id " + quote_excerpt(trim(text_of(id))));
    return *state;
  }

  void add_transition(pugi::xml_node from, std::string_view label, pugi::xml_node to) {
    builder_.add_moves(state_with(from), label, state_with(to), [&] {
      const std::vector<MoveLabel> loose = parse_loose_label(label);
      std::vector<MoveLabel> read = source_->loose_labels ? loose : parse_jflap_label(label);
      if (read != loose) warn_about(label, read);
      return read;
    });
  }

  void warn_about(std::string_view label, const std::vector<MoveLabel>& read) const {
    const std::string meaning = read.empty() ? "no letter at all"
                                : read[0].word() != label
                                    ? "just " + read[0].text()
                                    : counted(count_characters(label), "letter") +
                                          (count_characters(label) > 1 ? " in a row" : "");
    builder_.warn("as in JFLAP, the label " + quote_excerpt(label) + " is " + meaning +
                  "; --loose-labels reads commas and ranges as choices, and λ as the empty word");
  }

  void read_classic(pugi::xml_node root) {
    if (const std::string_view type = trim(text_of(root.child("type"))); type != "fa")
      fail_on_type(type);
    const pugi::xml_node machine = root.child("automaton").empty() ? root : root.child("automaton");
    for (const pugi::xml_node node : machine.children("state")) {
      const AutomatonBuilder::State state =
          add_state(node, trim(node.attribute("id").value()), node.attribute("name").value());
      if (!node.child("initial").empty()) builder_.add_start(state);
      if (!node.child("final").empty()) builder_.set_accepting(state);
    }
    for (const pugi::xml_node node : machine.children("transition")) {
      set_offset(node.offset_debug());
      add_transition(node.child("from"), text_of(node.child("read")), node.child("to"));
    }
  }

  void read_version_8(pugi::xml_node machine) {
    const auto type = [&] { return std::string_view(machine.attribute("type").value()); };
    for (int i = 0;
         i < max_wrapper_depth && (type() == "editor_panel" || type().ends_with("_graph")); ++i) {
      machine = machine.child("structure");
    }
    if (type().empty()) builder_.fail("it is not a JFLAP file: its <structure> has no type");
    if (type() != "fsa") fail_on_type(type());
    const auto part = [&](const char* name) {
      return machine.find_child_by_attribute("structure", "type", name);
    };
    for (const pugi::xml_node node : part("state_set").children("state")) {
      add_state(node, trim(text_of(node.child("id"))), text_of(node.child("name")));
    }
    for (const pugi::xml_node node : part("start_state").children("state")) {
      set_offset(node.offset_debug());
      builder_.add_start(state_with(node.child("id")));
    }
    for (const pugi::xml_node node : part("final_states").children("state")) {
      set_offset(node.offset_debug());
      builder_.set_accepting(state_with(node.child("id")));
    }
    for (const pugi::xml_node node : part("transition_set").children("fsa_trans")) {
      set_offset(node.offset_debug());
      add_transition(node.child("from").child("id"), text_of(node.child("input")),
                     node.child("to").child("id"));
    }
    for (const pugi::xml_node node : part("input_alph").children("symbol")) {
      if (is_valid_utf8(text_of(node))) builder_.add_letters(Letters(text_of(node)));
    }
  }

  const SourceFile* source_;
  AutomatonBuilder builder_;
  // States are looked up by their ids while the file is read, and get these names at the end.
  std::vector<std::pair<AutomatonBuilder::State, std::string>> names_;
  std::size_t offset_ = 0;
  std::size_t line_ = 1;
};

}  // namespace

Automaton read_jflap(const SourceFile& source) { return JflapReader(source).read(); }

}  // namespace kleene::workbench
