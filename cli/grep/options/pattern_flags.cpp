#include "grep/options/pattern_flags.hpp"

#include <langinfo.h>

#include <algorithm>
#include <array>

#include "grep/options/input_flags.hpp"
#include "grep/options/named_marks.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

Syntax syntax_of(const Flags::Given& given) {
  using enum Syntax;
  if (given.name == "-X")
    return std::array{basic, extended, fixed,
                      perl}[choose(given, {"grep", "egrep", "fgrep", "perl"})];
  if (given.name == "basic-regexp") return basic;
  if (given.name == "extended-regexp") return extended;
  if (given.name == "perl-regexp") return perl;
  return given.name == "course" ? course : fixed;
}

Syntax choose_syntax(const Flags& flags) {
  std::optional<Syntax> chosen;
  for (const Flags::Given& given : flags.all({"basic-regexp", "extended-regexp", "fixed-strings",
                                              "fixed-regexp", "perl-regexp", "course", "-X"})) {
    if (chosen && chosen != syntax_of(given))
      throw std::runtime_error("conflicting matchers specified");
    chosen = syntax_of(given);
  }
  return chosen.value_or(Syntax::basic);
}

Options make_options(const Flags& flags) {
  Options options;
  options.syntax = choose_syntax(flags);
  for (const Flags::Given& given : flags.all({"engine"})) {
    using enum Engine;
    options.engine =
        std::array{automatic, nfa, lazy, dfa}[choose(given, {"auto", "nfa", "lazy", "dfa"})];
  }
  options.encoding =
      std::string_view(nl_langinfo(CODESET)) == "UTF-8" ? Encoding::utf8 : Encoding::bytes;
  const std::string_view casing = flags.last_of({"ignore-case", "-y", "no-ignore-case"});
  options.ignore_case = !casing.empty() && casing != "no-ignore-case";
  options.boolean = flags.has("boolean");
  options.extent = flags.has("line-regexp")   ? Extent::line
                   : flags.has("word-regexp") ? Extent::word
                                              : Extent::any;
  options.line_ending = flags.has("null-data") ? LineEnding::nul
                        : flags.has("binary")  ? LineEnding::lf
                                               : LineEnding::crlf;
  options.within_lines = true;
  options.filter = !flags.has("no-filter");
  options.memory_budget = flags.size("memory-budget").value_or(options.memory_budget);
  options.back_references = true;
  options.max_backtrack_steps = flags.size("max-steps").value_or(options.max_backtrack_steps);
  return options;
}

// Whether a pattern is not valid UTF-8. The user is then looking for those very bytes, so the input
// must not be repaired.
bool names_raw_bytes(const Flags& flags, bool is_operand) {
  const auto is_raw = [](const Flags::Given& given) { return !is_valid_utf8(*given.value); };
  return (is_operand && !is_valid_utf8(flags.operands().front())) ||
         std::ranges::any_of(flags.all({"regexp", "and", "not", "record-start"}), is_raw);
}

Regex compile_lines(std::string_view text, const Options& options) {
  LineList list;
  list.add_argument(text);
  return Regex::any_of(list.lines(), options);
}

bool has_bare_operator(std::string_view pattern) {
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] == '|' || pattern[at] == '+') return true;
    if (pattern[at] == '\\') {
      ++at;
    } else if (pattern[at] == '[') {
      at = std::min(pattern.find(']', at + 2), pattern.size());
    }
  }
  return false;
}

}  // namespace

PatternFlags::PatternFlags(const Flags& flags, Console& console)
    : flags_(&flags),
      options_(make_options(flags)),
      is_operand_(flags.last_of({"regexp", "file"}).empty()) {
  if (is_operand_ && flags.operands().empty()) throw cli::UsageError("no pattern is given");
  allows_guess_ = options_.encoding == Encoding::utf8 && !flags.has("binary") &&
                  !flags.has("encoding") && binary_mode(flags) != BinaryMode::text &&
                  !names_raw_bytes(flags, is_operand_);

  if (is_operand_) main_.add_argument(flags.operands().front());
  for (const Flags::Given& given : flags.all({"regexp", "file"})) {
    if (given.name == "regexp") {
      main_.add_argument(*given.value);
    } else {
      add_file(std::string(*given.value), console);
    }
  }
}

// --encoding applies only to the files that are searched, so a list of patterns is still repaired.
void PatternFlags::add_file(const std::string& name, Console& console) {
  const bool repairs =
      allows_guess_ || (flags_->has("encoding") && options_.encoding == Encoding::utf8);
  const LineList::Notices notices = main_.add_file(name, {!flags_->has("binary"), repairs});
  if (flags_->has("no-messages")) return;
  if (notices.is_repaired) {
    console.warn(name +
                 ": bytes that are not UTF-8 were read as Windows-1252; -a takes them as they are");
  }
  if (notices.has_only_cr_endings)
    console.warn(name + ": it has CRs but no LF, and is one pattern");
  if (notices.has_empty_line && options_.extent == Extent::any) {
    console.hint(name + " has an empty line, and that pattern matches every line");
  }
}

std::vector<std::string> PatternFlags::files() const {
  return {flags_->operands().begin() + (is_operand_ ? 1 : 0), flags_->operands().end()};
}

// Such patterns match every line.
bool PatternFlags::has_only_empty_patterns() const {
  const std::vector<std::string_view>& patterns = main_.lines();
  return options_.extent == Extent::any && options_.syntax != Syntax::course && !patterns.empty() &&
         std::ranges::all_of(patterns, &std::string_view::empty);
}

std::vector<std::string_view> PatternFlags::named_marks() const {
  std::vector<std::string_view> marks;
  add_named_marks(main_.lines(), options_, marks);
  for (const Flags::Given& given : flags_->all({"and", "not"}))
    add_named_marks({&*given.value, 1}, options_, marks);
  return marks;
}

bool PatternFlags::selects_nothing() const {
  if (!flags_->has("invert-match")) return main_.lines().empty();
  return has_only_empty_patterns() && flags_->last_of({"and", "not"}).empty();
}

bool PatternFlags::looks_extended() const {
  return options_.syntax == Syntax::basic && std::ranges::any_of(main_.lines(), has_bare_operator);
}

std::vector<Regex> PatternFlags::compile_each(std::string_view name) const {
  std::vector<Regex> compiled;
  for (const Flags::Given& given : flags_->all({name}))
    compiled.push_back(compile_lines(*given.value, options_));
  return compiled;
}

Query PatternFlags::query() const {
  return {Regex::any_of(main_.lines(), options_), compile_each("and"), compile_each("not"),
          flags_->has("invert-match"),
          // --stats and --engine are about the engine that runs.
          has_only_empty_patterns() && flags_->last_of({"stats", "engine"}).empty()};
}

Regex PatternFlags::shown(const Query& query) const {
  if (query.required.empty()) return query.main;
  LineList required;
  for (const Flags::Given& given : flags_->all({"and"})) required.add_argument(*given.value);
  std::vector<std::string_view> all = main_.lines();
  all.insert(all.end(), required.lines().begin(), required.lines().end());
  return Regex::any_of(all, options_);
}

// The shape of a log does not depend on what is looked for in it, so -i, -w and -x do not apply.
std::optional<Regex> PatternFlags::record_start() const {
  const std::optional<std::string_view> pattern = flags_->text("record-start");
  if (!pattern) return std::nullopt;
  Options options = options_;
  options.ignore_case = false;
  options.extent = Extent::any;
  return compile_lines(*pattern, options);
}

}  // namespace kleene::grep
