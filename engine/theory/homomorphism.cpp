// The image and the preimage of a language under a homomorphism, which replaces each letter by a
// word. The image rewrites the labels of the moves. The preimage runs a DFA on the word of each
// letter, and makes that run one move.
#include <map>
#include <utility>

#include "theory/limits.hpp"
#include "theory/steps.hpp"
#include "theory/subset_construction.hpp"
#include "theory/words.hpp"

namespace kleene::detail {
namespace {

std::map<Symbol, std::string> checked_map(std::span<const LetterImage> map) {
  std::map<Symbol, std::string> images;
  for (const auto& [letter, word] : map) {
    const std::vector<Symbol> symbols = symbols_of(letter);
    if (symbols.size() != 1) {
      throw Error(ErrorKind::syntax,
                  "a homomorphism maps single letters, not " + display_word(letter));
    }
    if (!images.emplace(symbols.front(), word).second) {
      throw Error(ErrorKind::syntax, "the letter " + display_word(letter) + " is mapped twice");
    }
  }
  return images;
}

// The labels that replace `label` in the image. A class becomes one label for each mapped letter in
// it, and one for its remaining letters.
std::vector<MoveLabel> images_of(const MoveLabel& label,
                                 const std::map<Symbol, std::string>& images,
                                 StepBudget& letter_budget) {
  if (!label.is_class()) {
    std::string word;
    for (const Symbol letter : symbols_of(label.word())) {
      const auto found = images.find(letter);
      const std::string part = found == images.end() ? word_of({&letter, 1}) : found->second;
      letter_budget.spend(part.size());
      word += part;
    }
    return {MoveLabel(word)};
  }
  std::vector<MoveLabel> labels;
  const CharSet members = to_set(label.letters());
  Letters mapped;
  for (const auto& [letter, word] : images) {
    if (!members.contains(letter)) continue;
    letter_budget.spend(word.size());
    mapped.add({letter, letter});
    labels.emplace_back(word);
  }
  if (Letters rest = label.letters().without(mapped); !rest.empty()) {
    labels.emplace_back(std::move(rest));
  }
  return labels;
}

// The same states, start and accepting states, without moves.
Automaton copy_of_states(const Automaton& automaton) {
  std::vector<std::string> names;
  for (StateId state = 0; automaton.has_names() && state < automaton.size(); ++state) {
    names.push_back(automaton.name(state));
  }
  Automaton copy = names.empty() ? Automaton(automaton.size()) : Automaton(std::move(names));
  copy.set_start(automaton.start());
  for (StateId state = 0; state < automaton.size(); ++state) {
    copy.set_accepting(state, automaton.is_accepting(state));
  }
  return copy;
}

}  // namespace
}  // namespace kleene::detail

namespace kleene {

Automaton image(const Automaton& automaton, std::span<const LetterImage> map, const Work& work) {
  const auto images = detail::checked_map(map);
  detail::StepBudget letter_budget(work.max_moves(), "the images of the labels are too long");
  Automaton result = detail::copy_of_states(automaton);
  if (!automaton.alphabet().empty()) {
    Letters sigma;
    for (const MoveLabel& label :
         detail::images_of(MoveLabel(automaton.alphabet()), images, letter_budget)) {
      sigma.add(label.letters());
    }
    result.set_alphabet(std::move(sigma));
  }
  std::vector<std::vector<std::uint32_t>> replacements;
  for (const MoveLabel& label : automaton.labels()) {
    replacements.emplace_back();
    for (MoveLabel& replacement : detail::images_of(label, images, letter_budget)) {
      replacements.back().push_back(result.add_label(std::move(replacement)));
    }
  }
  for (const auto [from, label, to] : automaton.moves()) {
    for (const std::uint32_t replacement : replacements[label])
      result.add_move({from, replacement, to});
    detail::check_moves(result.moves().size(), work);
  }
  detail::show_note(work, "Each move reads the image of what it read before.");
  return result;
}

Automaton preimage(const Automaton& automaton, std::span<const LetterImage> map, const Work& work) {
  using namespace detail;
  const auto images = checked_map(map);
  const AlphabetPartition columns = AlphabetPartition::of({&automaton}, work);
  auto [dfa, names] = own_or_minimal_dfa(automaton, columns, work);
  check_moves(dfa.size() * images.size(), work);

  Automaton result = names.list.empty() ? Automaton(dfa.size()) : Automaton(std::move(names.list));
  result.set_start(dfa.start());
  // The image of each mapped letter, as columns. A letter outside Σ has no column, and ends the
  // run.
  std::vector<std::vector<std::optional<Letter>>> paths;
  for (const auto& [letter, word] : images) {
    result.add_label(MoveLabel(word_of({&letter, 1})));
    paths.emplace_back();
    for (const Symbol symbol : symbols_of(word)) paths.back().push_back(columns.column_of(symbol));
  }
  for (StateId state = 0; state < dfa.size(); ++state) {
    result.set_accepting(state, dfa.is_accepting(state));
    for (std::uint32_t label = 0; label < paths.size(); ++label) {
      std::optional<StateId> reached = state;
      for (const std::optional<Letter> column : paths[label]) {
        reached = reached && column ? std::optional(dfa.next(*reached, *column)) : std::nullopt;
      }
      if (reached) result.add_move({state, label, *reached});
    }
  }
  show_note(work, "Each letter leads a state of the DFA where its image did.");
  return result;
}

}  // namespace kleene
