// Boost.Program_options parses the command line, but its conventions are not quite GNU's. So
// GnuStyleParser sees each word before Boost does, and handles the differences:
//
// - A value may be empty, or may look like an option.
// - Digits in a cluster form a number, as in `-n15`.
// - Some options give way to others when an abbreviation fits both.
//
// It also takes whole runs of operands, because Boost's time is quadratic in their number.
#include "common/command_line.hpp"

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <cassert>
#include <charconv>
#include <cstdlib>
#include <iterator>
#include <limits>
#include <utility>

namespace kleene::cli {
namespace {

namespace po = boost::program_options;
using Words = std::vector<std::string>;
using Parsed = std::vector<po::option>;

bool is_digit(char character) { return character >= '0' && character <= '9'; }

bool is_option(const std::string& word) { return word.size() > 1 && word[0] == '-'; }

// The key under which Boost reports the option: its long name, or else `-x`.
std::string key_of(const Option& option) {
  return option.name.empty() ? std::string{'-', option.letter} : std::string(option.name);
}

// An option is registered with Boost only when it occurs. Registering all of them would take a
// tenth of the time of a short search.
void register_option(const Option& option, po::options_description& description) {
  if (description.find_nothrow(key_of(option), false) != nullptr) return;
  std::string names(option.name);
  if (option.letter != 0) names += {',', option.letter};
  if (option.value.empty()) {
    description.add_options()(names.c_str(), "");
    return;
  }
  auto* value = po::value<std::string>();
  if (option.use == Option::Use::optional_value) value->implicit_value("", "");
  description.add_options()(names.c_str(), value);
}

const Option* by_letter(const Manual& manual, char letter) {
  for (const OptionGroup& group : manual.groups) {
    const auto found = std::ranges::find(group.options, letter, &Option::letter);
    if (found != group.options.end()) return &*found;
  }
  return nullptr;
}

// The option with this long name or unambiguous abbreviation. Throws UsageError if there is none.
const Option& by_name(const Manual& manual, std::string_view name) {
  std::vector<const Option*> candidates;
  std::vector<const Option*> fallbacks;
  for (const OptionGroup& group : manual.groups) {
    for (const Option& option : group.options) {
      if (name.empty() || !option.name.starts_with(name) || !name.starts_with(option.shortest))
        continue;
      if (option.name == name) return option;
      (group.yields_abbreviations ? fallbacks : candidates).push_back(&option);
    }
  }
  if (candidates.empty()) candidates = fallbacks;
  if (candidates.empty()) throw UsageError("unrecognized option '--" + std::string(name) + "'");
  // Two spellings of one option have the same help.
  const auto same = [&](const Option* option) { return option->help == candidates.front()->help; };
  if (std::ranges::all_of(candidates, same)) return *candidates.front();
  std::string message = "option '--" + std::string(name) + "' is ambiguous; possibilities:";
  for (const Option* option : candidates) message += " '--" + std::string(option->name) + "'";
  throw UsageError(message);
}

// Boost calls this with the words that are left. It either removes words from the front and returns
// the options that they set, or returns nothing, and Boost then parses the first word itself.
class GnuStyleParser {
 public:
  GnuStyleParser(const Manual& manual, std::string_view number_option,
                 po::options_description& description, Words& operands)
      : manual_(&manual),
        number_option_(number_option),
        description_(&description),
        operands_(&operands) {}

  Parsed operator()(Words& words) const {
    if (words[0] == "--" || !is_option(words[0])) {
      take_operands(words);
      return {};
    }
    return words[0][1] == '-' ? long_option(words) : cluster(words);
  }

 private:
  // Takes the operands up to the next option. After `--`, or with POSIXLY_CORRECT, all words are
  // operands.
  void take_operands(Words& words) const {
    const bool ends_options = words[0] == "--";
    const auto end = ends_options || std::getenv("POSIXLY_CORRECT") != nullptr
                         ? words.end()
                         : std::ranges::find_if(words, is_option);
    std::move(words.begin() + (ends_options ? 1 : 0), end, std::back_inserter(*operands_));
    words.erase(words.begin(), end);
  }

  // Removes the `count` words that gave the option its value.
  static Parsed take(const Option& option, std::string value, Words& words, std::ptrdiff_t count) {
    words.erase(words.begin(), words.begin() + count);
    return {po::option(key_of(option), {std::move(value)})};
  }

  // Handles `--name=` and `--name VALUE`. Other forms go to Boost, with the name written in full.
  Parsed long_option(Words& words) const {
    assert(words[0].starts_with("--"));
    std::string& word = words[0];
    const std::size_t name_end = std::min(word.find('='), word.size());
    const Option& option = by_name(*manual_, std::string_view(word).substr(2, name_end - 2));
    register_option(option, *description_);
    if (name_end + 1 == word.size()) return take(option, "", words, 1);
    const bool needs_value = !option.value.empty() && option.use != Option::Use::optional_value;
    if (needs_value && name_end == word.size() && words.size() > 1) {
      return take(option, words[1], words, 2);
    }
    word.replace(2, name_end - 2, option.name);
    return {};
  }

  // Handles short options, such as `-inA3`. A cluster with no value and no digit goes to Boost,
  // which also reports a missing value.
  Parsed cluster(Words& words) const {
    assert(is_option(words[0]));
    const std::string word = words[0];
    Parsed flags;
    for (std::size_t at = 1; at < word.size(); ++at) {
      if (is_digit(word[at]) && !number_option_.empty()) {
        const std::size_t end = std::min(word.find_first_not_of("0123456789", at), word.size());
        register_option(by_name(*manual_, number_option_), *description_);
        flags.emplace_back(std::string(number_option_), Words{word.substr(at, end - at)});
        at = end - 1;
        continue;
      }
      const Option* option = by_letter(*manual_, word[at]);
      if (option == nullptr) throw UsageError(std::string("invalid option -- '") + word[at] + "'");
      register_option(*option, *description_);
      flags.emplace_back(key_of(*option), Words());
      if (option->value.empty()) continue;
      const bool is_last = at + 1 == word.size();
      if (is_last && words.size() == 1) break;
      flags.back().value = {is_last ? words[1] : word.substr(at + 1)};
      if (is_last) words.erase(words.begin());
      break;
    }
    const bool has_value = !flags.back().value.empty();
    if (!has_value && std::ranges::none_of(word, is_digit)) return {};
    words.erase(words.begin());
    return flags;
  }

  const Manual* manual_;
  std::string_view number_option_;
  po::options_description* description_;
  Words* operands_;
};

}  // namespace

CommandLine parse_command_line(std::span<const char* const> arguments, const Manual& manual,
                               std::string_view number_option) {
  CommandLine line;
  po::options_description description;
  try {
    po::parsed_options parsed =
        po::command_line_parser(Words(arguments.begin(), arguments.end()))
            .options(description)
            .style(po::command_line_style::unix_style ^ po::command_line_style::allow_guessing)
            .extra_style_parser(GnuStyleParser(manual, number_option, description, line.operands))
            .run();
    for (po::option& option : parsed.options) {
      const std::string& key = option.string_key;
      line.settings.push_back(
          {key[0] == '-' ? by_letter(manual, key[1]) : &by_name(manual, key), {}});
      assert(line.settings.back().option != nullptr);  // Boost knows only the manual's options
      if (!option.value.empty()) line.settings.back().value = std::move(option.value.front());
    }
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }
  return line;
}

std::uint64_t parse_number(std::string_view text, std::string_view what) {
  const std::string_view unsigned_text = text.substr(text.starts_with('+') ? 1 : 0);
  // On overflow, from_chars leaves this value as it is.
  std::uint64_t number = std::numeric_limits<std::uint64_t>::max();
  const auto [end, error] = std::from_chars(unsigned_text.begin(), unsigned_text.end(), number);
  if (error == std::errc::invalid_argument || end != unsigned_text.end()) {
    throw UsageError("invalid " + std::string(what) + " '" + std::string(text) + "'");
  }
  return number;
}

std::uint64_t parse_size(std::string_view text, std::string_view what) {
  const std::size_t unit =
      text.size() < 2 ? std::string_view::npos : std::string_view("kKmMgG").find(text.back());
  if (unit == std::string_view::npos) return parse_number(text, what);
  const std::size_t shift = 10 * (unit / 2 + 1);
  const std::uint64_t count = parse_number(text.substr(0, text.size() - 1), what);
  return std::min(count, std::numeric_limits<std::uint64_t>::max() >> shift) << shift;
}

std::string with_advice(const Error& error, std::string_view budget_option) {
  std::string text = error.what();
  if (error.kind() == ErrorKind::budget) {
    text.insert(error.message().size(), "; --" + std::string(budget_option) + " raises the limit");
  }
  return text;
}

}  // namespace kleene::cli
