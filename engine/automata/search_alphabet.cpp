// Derives a search's letters and look contexts from its NFA; see search_alphabet.hpp.
#include "automata/search_alphabet.hpp"

#include <vector>

namespace kleene::detail {
namespace {

// What the assertions of an NFA look for.
struct AssertionKinds {
  bool words = false;
  bool starts = false;
  bool ends = false;
  bool newlines = false;
  bool non_ascii_after = false;
};

AssertionKinds assertions_in(const Nfa& nfa) {
  using enum Assertion::Kind;
  AssertionKinds kinds;
  for (const Edge& edge : nfa.all_edges()) {
    if (edge.kind != Edge::Kind::assertion) continue;
    const Assertion::Kind kind = edge.condition().kind;
    kinds.words |= edge.condition().is_word_assertion();
    kinds.starts |= kind == text_start || kind == line_start;
    kinds.ends |= kind == text_end || kind == line_end;
    kinds.newlines |= kind == line_start || kind == line_end;
    kinds.non_ascii_after |= edge.condition().holds_before_ascii;
  }
  return kinds;
}

}  // namespace

Alphabet search_alphabet(const Nfa& nfa, TextFormat format) {
  std::vector<Range> distinct = ranges_read(nfa);
  distinct.insert(distinct.end(), {{'\n', '\n'}, {end_of_text, end_of_text}});
  if (format.lines == LineEnding::crlf) distinct.push_back({'\r', '\r'});
  if (format.lines == LineEnding::nul) distinct.push_back({0, 0});
  const AssertionKinds kinds = assertions_in(nfa);
  if (kinds.words)
    distinct.insert(distinct.end(), {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}});
  if (kinds.words || kinds.non_ascii_after) distinct.push_back({0, last_ascii});
  return {CharSet{{0, end_of_text}}, distinct};
}

std::array<LookContext, look_context_count> look_context_classes(const Nfa& nfa,
                                                                 Direction direction) {
  const AssertionKinds kinds = assertions_in(nfa);
  // Behind a forward search lies the start of the text or line, and behind a backward one its end.
  const bool edges = direction == Direction::forward ? kinds.starts : kinds.ends;
  const bool non_ascii = kinds.words || (direction == Direction::backward && kinds.non_ascii_after);
  const auto kept_if = [](bool needed, LookContext context) {
    return needed ? context : LookContext::other;
  };
  // In the order of the enumerators of LookContext.
  return {kept_if(edges, LookContext::edge),
          kept_if(edges && kinds.newlines, LookContext::newline),
          LookContext::carriage_return,
          kept_if(kinds.words, LookContext::word),
          kept_if(non_ascii, LookContext::non_ascii),
          LookContext::other};
}

}  // namespace kleene::detail
