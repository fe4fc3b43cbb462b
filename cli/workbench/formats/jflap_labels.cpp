// Parses the labels of JFLAP files; see jflap_labels.hpp.
#include "workbench/formats/jflap_labels.hpp"

#include <algorithm>
#include <utility>

#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

std::vector<char32_t> letters_in(std::string_view word) {
  std::vector<char32_t> letters;
  while (!word.empty()) {
    std::size_t size = 1;
    while (size < word.size() && count_characters(word.substr(size, 1)) == 0) ++size;
    letters.push_back(Letters(word.substr(0, size)).ranges().front().first);
    word.remove_prefix(size);
  }
  return letters;
}

// One item of a list with commas: ε, a class in brackets, a range such as `0-9`, or a word.
std::vector<MoveLabel> parse_loose_item(std::string_view item) {
  if (item == "ε" || item == "λ" || item == "ϵ") return {MoveLabel()};
  const std::vector<char32_t> letters = letters_in(item);
  const bool in_brackets = letters.size() > 2 && letters.front() == '[' && letters.back() == ']';
  const bool is_bare_range = letters.size() == 3 && letters[1] == '-' && letters[0] < letters[2];
  if (!in_brackets && !is_bare_range) return {MoveLabel(item)};
  Letters choice;
  const std::size_t end = letters.size() - (in_brackets ? 1 : 0);
  for (std::size_t i = in_brackets ? 1 : 0; i < end; ++i) {
    const bool is_range = i + 2 < end && letters[i + 1] == '-';
    choice.add({letters[i], letters[is_range ? i + 2 : i]});
    if (is_range) i += 2;
  }
  if (choice.empty()) return {};
  return {MoveLabel(choice)};
}

}  // namespace

// JFLAP takes a label with `[` for a range, from the first character after the bracket to the
// third. It ignores the rest of the label.
std::vector<MoveLabel> parse_jflap_label(std::string_view label) {
  const std::size_t bracket = label.find('[');
  if (bracket == std::string_view::npos) return {MoveLabel(label)};
  const std::vector<char32_t> after = letters_in(label.substr(bracket + 1));
  if (after.size() < 3) return {MoveLabel(label)};
  Letters range;
  range.add({after[0], after[2]});
  if (range.empty()) return {};
  return {MoveLabel(range)};
}

std::vector<MoveLabel> parse_loose_label(std::string_view label) {
  if (label.starts_with('[') && label.find(']') == label.size() - 1) return parse_loose_item(label);
  std::vector<MoveLabel> labels;
  for (std::size_t begin = 0, end = 0; end < label.size(); begin = end + 1) {
    end = std::min(label.find(',', begin), label.size());
    const std::string_view item = trim(label.substr(begin, end - begin));
    if (item.empty() || end - begin == label.size()) return parse_loose_item(label);
    for (MoveLabel& loose : parse_loose_item(item)) labels.push_back(std::move(loose));
  }
  return label.empty() ? std::vector{MoveLabel()} : labels;
}

}  // namespace kleene::workbench
