#include "grep/options/make_policy.hpp"

#include <sched.h>

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <utility>

#include "grep/options/input_flags.hpp"
#include "grep/options/time_flags.hpp"

namespace kleene::grep {
namespace {

// More threads than this gain nothing, as they saturate the memory bus.
constexpr std::uint64_t max_default_threads = 16;
constexpr std::uint64_t max_threads = 256;

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

cli::ThreadCount count_threads(const Flags& flags) {
  const std::uint64_t wanted = flags.number("threads", "number of threads").value_or(0);
  if (wanted > 0) return {static_cast<unsigned>(std::min(wanted, max_threads))};
  cpu_set_t cores;
  const int count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : INT_MAX;
  return {.most = static_cast<unsigned>(std::clamp<int>(count, 1, max_default_threads)),
          .obeys_quota = true};
}

bool is_quiet(const Flags& flags) { return !flags.last_of({"quiet", "silent"}).empty(); }

Report choose_report(const Flags& flags) {
  if (is_quiet(flags)) {
    const bool has_summary =
        flags.has("json") &&
        flags.last_of({"tally", "count", "files-with-matches", "files-without-match"}).empty();
    return has_summary ? Report::lines : Report::nothing;
  }
  for (const std::string_view name : {"tally", "json"})
    flags.forbid(name, {"count", "files-with-matches", "files-without-match"});
  const std::string_view names = flags.last_of({"files-with-matches", "files-without-match"});
  if (!names.empty())
    return names == "files-with-matches" ? Report::name_if_selected : Report::name_if_not;
  return flags.has("count") ? Report::count : Report::lines;
}

// The value of -m. A negative one means no limit, as in GNU grep.
std::uint64_t max_count(const Flags& flags) {
  std::uint64_t limit = no_limit;
  for (const Flags::Given& given : flags.all({"max-count"})) {
    const bool is_negative = given.value->starts_with('-');
    const std::uint64_t count =
        cli::parse_number(given.value->substr(is_negative ? 1 : 0), "max count");
    limit = is_negative && count > 0 ? no_limit : count;
  }
  return limit;
}

bool wants_colour(const Flags& flags, const Console& console) {
  bool wants = false;
  for (const Flags::Given& given : flags.all({"color", "colour"})) {
    std::string when(given.value.value_or("auto"));
    for (char& letter : when)
      letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    // The spellings come in threes: for always, for never, and for only on a terminal.
    const std::size_t choice = choose({given.name, when}, {"always", "yes", "force", "never", "no",
                                                           "none", "auto", "tty", "if-tty"}) /
                               3;
    const std::string_view terminal = variable("TERM");
    wants = choice == 0 ||
            (choice == 2 && console.is_terminal() && !terminal.empty() && terminal != "dumb");
  }
  return wants;
}

void set_context(const Flags& flags, Policy& policy) {
  const auto length = [&](std::string_view name) {
    return flags.number(name, "context length argument");
  };
  const std::uint64_t both = length("context").value_or(0);
  const std::uint64_t before = length("before-context").value_or(both);
  const std::uint64_t after = length("after-context").value_or(both);
  if (policy.report != Report::lines ||
      flags.last_of({"context", "before-context", "after-context"}).empty())
    return;
  ContextPolicy& context = policy.selecting.context;
  context = {.before = before, .after = after, .inverts = policy.style.inverts};
  if (policy.tally || policy.style.json ||
      flags.last_of({"group-separator", "no-group-separator"}) == "no-group-separator")
    return;
  context.separates_groups = true;
  policy.style.group_separator =
      policy.style.palette.separator.painted(flags.text("group-separator").value_or("--")) + "\n";
}

void set_style(const Flags& flags, const PatternFlags& patterns, Console& console, Policy& policy) {
  Style& style = policy.style;
  const bool prints_lines = policy.report == Report::lines;
  style.json = prints_lines && flags.has("json");
  const bool prints_messages = policy.prints_json_lines();
  const bool has_prefixes = prints_lines && !policy.tally;
  style.numbers_lines = prints_messages || (has_prefixes && flags.has("line-number"));
  style.shows_offsets = prints_messages || (has_prefixes && flags.has("byte-offset"));
  style.aligns_with_tabs = flags.has("initial-tab");
  style.ends_names_with_nul = flags.has("null");
  style.only_matching = flags.has("only-matching") && !prints_messages;
  style.inverts = policy.selecting.query.inverts;
  style.is_utf8 = patterns.options().encoding == Encoding::utf8;
  style.max_columns = flags.number("max-columns", "number of columns").value_or(0);

  const bool has_colour = wants_colour(flags, console) && !policy.tally && !style.json;
  if (has_colour)
    style.palette = Palette::from(variable("GREP_COLOR"), variable("GREP_COLORS"), style.inverts);
  const std::optional<std::string_view> replacement = flags.text("replace");
  if (has_colour || style.only_matching || style.max_columns > 0 || replacement ||
      policy.counts_matches()) {
    style.shown = patterns.shown(policy.selecting.query);
  }
  if (replacement) style.replacement.emplace(*replacement, *style.shown);

  const std::string_view naming =
      policy.tally ? "no-filename" : flags.last_of({"with-filename", "no-filename"});
  if (!naming.empty()) policy.shows_names = naming == "with-filename";
  policy.input_label = flags.text("label").value_or(style.json ? "<stdin>" : "(standard input)");
}

// Lines that are not valid UTF-8 are repaired as late as is safe. If the patterns see only ASCII, a
// repair cannot change what matches, so only printed lines need one.
InvalidUtf8Mode choose_invalid(const PatternFlags& patterns, const Policy& policy,
                               bool records_see_only_ascii) {
  if (!policy.style.is_utf8 || policy.selecting.binary == BinaryMode::text)
    return InvalidUtf8Mode::keep;
  if (!patterns.allows_guess())
    return policy.report == Report::lines && !policy.style.json ? InvalidUtf8Mode::withhold
                                                                : InvalidUtf8Mode::keep;
  const Query& query = policy.selecting.query;
  const bool is_unaffected = records_see_only_ascii && !policy.style.shows_offsets &&
                             query.main.sees_only_ascii() &&
                             std::ranges::all_of(query.required, &Regex::sees_only_ascii) &&
                             std::ranges::all_of(query.forbidden, &Regex::sees_only_ascii);
  if (!is_unaffected) return InvalidUtf8Mode::repair;
  return policy.report == Report::lines ? InvalidUtf8Mode::repair_printed : InvalidUtf8Mode::keep;
}

// Tells selection what the output needs of it, once all else has been decided.
void set_output_needs(const Flags& flags, Policy& policy) {
  SelectPolicy& selecting = policy.selecting;
  const Style& style = policy.style;
  const bool prints_lines = policy.report == Report::lines;
  const std::uint64_t limit = max_count(flags);
  selecting.max_selected =
      prints_lines || policy.report == Report::count ? limit : std::min<std::uint64_t>(limit, 1);
  selecting.selects_in_last_context =
      policy.prints_json_lines() && limit != no_limit && selecting.context.after > 0;
  selecting.needs_segments = prints_lines || policy.counts_matches();
  // An error at the step limit names its line.
  selecting.numbers_lines = style.numbers_lines || selecting.query.has_back_references();
  selecting.hides_binary =
      selecting.binary == BinaryMode::skip || (prints_lines && !policy.prints_json_lines());
  selecting.withholds_invalid_lines =
      selecting.invalid == InvalidUtf8Mode::withhold && !style.only_matching;
  selecting.needs_only_matches = prints_lines && style.only_matching &&
                                 selecting.query.is_simple() && !selecting.has_range() &&
                                 !policy.counts_matches() && limit == no_limit &&
                                 !selecting.context.separates_groups;
  selecting.lists_matches = !style.replacement;
  selecting.query.needs_count = !selecting.has_range();  // the time filter counts what it keeps
  selecting.query.needs_survey =
      policy.reading.detects_binary || selecting.invalid != InvalidUtf8Mode::keep;
}

}  // namespace

Policy make_policy(const Flags& flags, const PatternFlags& patterns, Console& console) {
  // What can throw stays out of the braces: g++ 12.2 destroys a nested aggregate twice if an
  // initializer after it throws.
  Query query = patterns.query();
  const LineEnding ending = patterns.options().line_ending;
  Policy policy{.selecting = {.query = std::move(query)}, .splitter = RecordSplitter(ending)};
  policy.selecting.binary = binary_mode(flags);
  policy.walking = make_walk_policy(flags, patterns.files());
  policy.reading = make_read_policy(flags);
  policy.report = choose_report(flags);
  policy.opens_tars = policy.selecting.binary != BinaryMode::text || flags.has("containers");
  policy.flushes_lines = flags.has("line-buffered") || console.is_terminal();
  policy.hides_file_errors = flags.has("no-messages");
  policy.shows_statistics = flags.has("stats");
  policy.threads = count_threads(flags);
  policy.hides_lines = policy.report == Report::lines && is_quiet(flags);
  policy.reading.kept_marks = patterns.named_marks();
  if (flags.has("tally") && policy.report == Report::lines) {
    TallyPolicy& tally = policy.tally.emplace();
    tally.rows = flags.number("tally", "number of rows").value_or(tally.rows);
    tally.max_bytes = flags.size("max-tally").value_or(tally.max_bytes);
    tally.json = flags.has("json");
  }
  set_style(flags, patterns, console, policy);
  set_context(flags, policy);
  SelectPolicy& selecting = policy.selecting;
  selecting.times = make_time_policy(flags);

  flags.forbid("records", {"record-start"});
  const std::optional<Regex> start = patterns.record_start();
  if (start) {
    policy.splitter = RecordSplitter(
        ending, [regex = *start](std::string_view line) { return regex.is_match(line); });
  }
  selecting.invalid = choose_invalid(patterns, policy, !start || start->sees_only_ascii());
  set_output_needs(flags, policy);
  return policy;
}

}  // namespace kleene::grep
