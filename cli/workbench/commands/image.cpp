// image and preimage.
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {
namespace {

// The parts between the separators that no backslash precedes.
std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  bool is_escaped = false;
  for (const char c : text) {
    if (c == separator && !is_escaped) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
    is_escaped = c == '\\' && !is_escaped;
  }
  return parts;
}

// Each side is written as a label is.
std::string word_in_map(std::string_view side) {
  if (trim(side).empty()) return "";
  const MoveLabel label = MoveLabel::parse(trim(side)).front();
  if (label.is_class()) throw cli::UsageError("--map takes letters and words, not " + cite(side));
  return label.word();
}

std::vector<LetterImage> given_map(const Request& request) {
  std::vector<LetterImage> map;
  for (const std::string& value : request.all_values("map")) {
    for (const std::string& entry : split(value, ',')) {
      const std::vector<std::string> sides = split(entry, '=');
      if (sides.size() != 2 || trim(sides[0]).empty()) {
        throw cli::UsageError("an entry of --map is LETTER=WORD, not " + cite(entry));
      }
      map.push_back({word_in_map(sides[0]), word_in_map(sides[1])});
    }
  }
  if (map.empty()) throw cli::UsageError("a homomorphism is needed, as in --map a=ccc,b=,c=ab");
  return map;
}

}  // namespace

int run_image(Request& request) {
  const std::vector<LetterImage> map = given_map(request);
  Letters mapped;
  for (const LetterImage& entry : map) mapped.add(Letters(entry.letter));
  request.print(image(load_operand(request, mapped), map, request.work()));
  return yes;
}

int run_preimage(Request& request) {
  const std::vector<LetterImage> map = given_map(request);
  Letters in_images;
  for (const LetterImage& entry : map) in_images.add(Letters(entry.word));
  request.print(preimage(load_operand(request, in_images), map, request.work()));
  return yes;
}

}  // namespace kleene::workbench
