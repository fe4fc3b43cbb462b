// Loads the texts of the library's benchmark, and lists its searches.
#include "library_cases.hpp"

#include <algorithm>

#include "kleene/text.hpp"
#include "log_generator.hpp"
#include "texts.hpp"

namespace kleene::bench {
namespace {

// Drops the lines that are not valid UTF-8, which PCRE2 and Hyperscan must not be given.
std::string valid_lines(std::string_view text) {
  std::string kept;
  for (const std::string_view line : lines_of(text)) {
    if (is_valid_utf8(line)) kept.append(line) += '\n';
  }
  return kept;
}

// An alternation of words of at least eight letters, taken evenly from the dictionary.
std::string long_words(std::string_view dictionary) {
  constexpr std::size_t count = 2500;
  std::vector<std::string_view> words = lines_of(dictionary);
  std::erase_if(words, [](std::string_view word) {
    return word.size() < 8 ||
           !std::ranges::all_of(word, [](char letter) { return letter >= 'a' && letter <= 'z'; });
  });
  std::string pattern;
  for (std::size_t i = 0; i < count; ++i)
    pattern.append(i == 0 ? "" : "|").append(words[i * words.size() / count]);
  return pattern;
}

std::vector<std::string> key_patterns() {
  return {"AKIA[0-9A-Z]{16}",
          "gh[pousr]_[0-9A-Za-z]{36}",
          "glpat-[0-9A-Za-z_-]{20}",
          "xox[abpr]-[0-9]{10,13}-[0-9A-Za-z-]{10,48}",
          "AIza[0-9A-Za-z_-]{35}",
          "[sr]k_(?:live|test)_[0-9A-Za-z]{24}",
          "npm_[0-9A-Za-z]{36}",
          R"(SG\.[\w-]{22}\.[\w-]{43})",
          R"(eyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{10,})",
          "-----BEGIN [A-Z ]*PRIVATE KEY-----",
          R"((?i)(?:password|secret|token)\s*[:=]\s*["'][^"']{8,}["'])",
          R"([a-z]+://[^/\s:]+:[^/\s@]+@)"};
}

// The log with a few made-up secrets for `key_patterns` to find.
std::string with_keys(std::string_view log) {
  std::string text;
  std::size_t number = 0;
  for (const std::string_view line : lines_of(log)) {
    text += line;
    if (++number % 1000 == 0) text += " AKIA" + std::string(16, 'Q');
    if (number % 1700 == 0) text += " Token = 'not a real one'";
    text += '\n';
  }
  return text;
}

}  // namespace

Corpus::Corpus()
    : english(valid_lines(read_folder("/usr/share/games/fortunes", ".u8"))),
      russian(valid_lines(read_folder("/usr/share/games/fortunes/ru", ".u8"))),
      dictionary(read_file("/usr/share/dict/american-english")),
      characters(read_file("/usr/share/unicode/UnicodeData.txt")),
      source(read_folder(KLEENE_SOURCE_DIR "/engine/syntax", ".cpp")),
      log(generate_log(std::size_t{2} << 20U)),
      log_with_keys(with_keys(log)),
      assignment("x=" + std::string(5000, 'x')),
      run_of_x(std::string(5000, 'x') + "zy"),
      capitals(5000, 'A') {}

std::vector<Case> Corpus::cases() const {
  using enum Job;
  const std::vector<std::string_view> log_lines = lines_of(log);
  const std::string alternatives = "computer|science|government|Shakespeare|philosophy";
  const std::string russian_alternatives = "компьютер|наука|правительство|Шекспир|философия";
  return {
      {"literal", matches, {"Mark Twain"}, {english}, true},
      {"literal, any case", matches, {"(?i)mark twain"}, {english}, true},
      {"Russian literal", matches, {"Марк Твен"}, {russian}, true},
      {"Russian literal, any case", matches, {"(?i)марк твен"}, {russian}, true},
      {"alternation", matches, {alternatives}, {english}, true},
      {"alternation, any case", matches, {"(?i)" + alternatives}, {english}, true},
      {"Russian alternation", matches, {russian_alternatives}, {russian}, true},
      {"Russian alternation, any case", matches, {"(?i)" + russian_alternatives}, {russian}, true},
      {"words", matches, {R"(\b\w+\b)"}, {english}},
      {"long words", matches, {R"(\b\w{12,}\b)"}, {english}, true},
      {"Russian words", matches, {R"(\p{L}+)"}, {russian}},
      {"words in -ing", matches, {R"([A-Za-z]+ing\b)"}, {english}, true},
      {"quotations", matches, {R"("[^"]*")"}, {english}},
      {"e-mail addresses", matches, {R"([\w.+-]+@[\w-]+\.[\w.-]+)"}, {english}},
      {"dates",
       matches,
       {R"(\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{2,4}|(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]* \d\d?, \d{4})"},
       {english, log}},
      {"IP addresses",
       matches,
       {R"((?:(?:25[0-5]|2[0-4]\d|1?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|1?\d?\d))"},
       {log}},
      {"bounded letters", matches, {"[A-Za-z]{8,13}"}, {english}},
      {"bounded context", matches, {".{0,40}timeout.{0,40}"}, {log}},
      {"dictionary", matches, {long_words(dictionary)}, {english}},
      {"secret keys", patterns, key_patterns(), lines_of(log_with_keys)},
      {"log fields", groups, {R"(^(\S+ \S+) ([A-Z]+) \[([^\]]+)\] ([\w.]+): (.*)$)"}, log_lines},
      {"table fields",
       groups,
       {R"((?m)^([0-9A-F]+);([^;]*);([^;]*);(\d+);([^;]*);([^;]*);.*$)"},
       {characters}},
      {"lexer",
       groups,
       {R"((\s+)|(//.*)|([A-Za-z_]\w*)|(\d[\w'.]*)|("(?:[^"\\\n]|\\.)*")|(::|->|&&|\|\||[-+*/<>=!]=?)|(.))"},
       {source}},
      {"short words", any, {"^[a-z]+(?:ed|ing|s)$"}, lines_of(dictionary)},
      {"short lines", any, {R"((?:ERROR|WARN) .*(?:timeout|closed))"}, log_lines},
      {"three stars", matches, {".*.*=.*"}, {assignment}},
      {"nested pluses", any, {"(x+x+)+y"}, {run_of_x}},
      {"quadratic find-all", matches, {".*[^A-Z]|[A-Z]"}, {capitals}},
  };
}

}  // namespace kleene::bench
