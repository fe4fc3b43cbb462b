// Boost.Program_options runs the parse and holds the results. GNU's conventions go in through its
// hook for extra styles, because its own differ: it takes no empty value and none that looks like
// an option, has no -NUM and no value that only `=` introduces, and is quadratic in the operands.
#include "common/command_line.hpp"

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <charconv>
#include <cstdlib>
#include <limits>
#include <utility>

namespace kleene::cli {
namespace {

namespace po = boost::program_options;

constexpr std::string_view digits = "0123456789";

std::string key_of(const Option& option) {
  return option.name.empty() ? std::string{'-', option.letter} : std::string(option.name);
}

class GnuStyle {
 public:
  GnuStyle(const Manual& manual, std::string_view number_option)
      : manual_(&manual), number_option_(number_option) {}

  // Takes all the words.
  std::vector<po::option> parse(std::vector<std::string>& words) {
    words_ = std::exchange(words, {});
    const bool strict_order = std::getenv("POSIXLY_CORRECT") != nullptr;
    for (bool options_ended = false; next_ < words_.size();) {
      const std::string& word = words_[next_++];
      if (options_ended || word.size() < 2 || word[0] != '-') {
        operands_.push_back(word);
        options_ended |= strict_order;
      } else if (word == "--") {
        options_ended = true;
      } else if (word[1] == '-') {
        parse_long(std::string_view(word).substr(2));
      } else {
        parse_cluster(std::string_view(word).substr(1));
      }
    }
    return std::move(found_);
  }

  [[nodiscard]] const std::vector<const Option*>& options() const { return options_; }
  std::vector<std::string> take_operands() { return std::move(operands_); }

 private:
  void add(const Option& option, std::optional<std::string_view> value) {
    found_.emplace_back(key_of(option),
                        value ? std::vector{std::string(*value)} : std::vector<std::string>());
    options_.push_back(&option);
  }

  void parse_long(std::string_view word) {
    const std::size_t equals = word.find('=');
    const Option& option = by_name(word.substr(0, equals));
    const std::string quoted = "option '--" + std::string(option.name) + "'";
    if (equals != std::string_view::npos) {
      if (option.value.empty()) throw UsageError(quoted + " doesn't allow an argument");
      add(option, word.substr(equals + 1));
    } else if (option.value.empty() || option.use == Option::Use::optional_value) {
      add(option, std::nullopt);
    } else {
      add(option, next_word(quoted));
    }
  }

  void parse_cluster(std::string_view letters) {
    while (!letters.empty()) {
      const std::string_view number = letters.substr(0, letters.find_first_not_of(digits));
      if (!number.empty() && !number_option_.empty()) {
        add(by_name(number_option_), number);
        letters.remove_prefix(number.size());
        continue;
      }
      const Option& option = by_letter(letters.front());
      letters.remove_prefix(1);
      if (option.value.empty()) {
        add(option, std::nullopt);
      } else {
        add(option,
            letters.empty() ? next_word(std::string("option '-") + option.letter + "'") : letters);
        return;
      }
    }
  }

  std::string_view next_word(const std::string& option) {
    if (next_ == words_.size()) throw UsageError(option + " requires an argument");
    return words_[next_++];
  }

  [[nodiscard]] const Option& by_letter(char letter) const {
    for (const OptionGroup& group : manual_->groups) {
      const auto found = std::ranges::find(group.options, letter, &Option::letter);
      if (found != group.options.end()) return *found;
    }
    throw UsageError(std::string("invalid option -- '") + letter + "'");
  }

  [[nodiscard]] const Option& by_name(std::string_view name) const {
    std::vector<const Option*> fitting;
    std::vector<const Option*> yielding;
    for (const OptionGroup& group : manual_->groups) {
      for (const Option& option : group.options) {
        if (name.empty() || !option.name.starts_with(name)) continue;
        if (option.name == name) return option;
        (group.yields_abbreviations ? yielding : fitting).push_back(&option);
      }
    }
    if (fitting.empty()) fitting = yielding;
    if (fitting.empty()) throw UsageError("unrecognized option '--" + std::string(name) + "'");
    // Two spellings of one option have the same help.
    const auto same = [&](const Option* option) { return option->help == fitting.front()->help; };
    if (std::ranges::all_of(fitting, same)) return *fitting.front();
    std::string message = "option '--" + std::string(name) + "' is ambiguous; possibilities:";
    for (const Option* option : fitting) message += " '--" + std::string(option->name) + "'";
    throw UsageError(message);
  }

  const Manual* manual_;
  std::string_view number_option_;
  std::vector<std::string> words_;
  std::size_t next_ = 0;
  std::vector<po::option> found_;
  std::vector<const Option*> options_;
  std::vector<std::string> operands_;
};

}  // namespace

CommandLine parse_command_line(std::span<const char* const> arguments, const Manual& manual,
                               std::string_view number_option) {
  GnuStyle style(manual, number_option);
  const po::options_description none;
  po::parsed_options parsed =
      po::command_line_parser({arguments.begin(), arguments.end()})
          .options(none)
          .allow_unregistered()
          .extra_style_parser([&](std::vector<std::string>& words) { return style.parse(words); })
          .run();
  CommandLine line{{}, style.take_operands()};
  for (std::size_t i = 0; i < parsed.options.size(); ++i) {
    std::vector<std::string>& values = parsed.options[i].value;
    line.settings.push_back({style.options()[i], std::nullopt});
    if (!values.empty()) line.settings.back().value = std::move(values.front());
  }
  return line;
}

std::uint64_t parse_number(std::string_view text, std::string_view what) {
  const std::string_view unsigned_text = text.substr(text.starts_with('+') ? 1 : 0);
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

}  // namespace kleene::cli
