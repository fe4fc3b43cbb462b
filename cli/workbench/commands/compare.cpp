// `kleene compare PATTERN FILE`: times the engines at finding the lines that hold a match. The NFA
// and the two DFAs run without prefilters, so that the automata themselves are compared. `auto`
// runs with prefilters, as in kgrep, but on one thread.
#include "workbench/commands/compare.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <stdexcept>

#include "common/encoding.hpp"
#include "workbench/commands/answers.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

using Clock = std::chrono::steady_clock;

// A short search is repeated from scratch, until one of these is reached. The best time counts.
constexpr std::chrono::milliseconds min_timed_duration{200};
constexpr int max_rounds = 20;

constexpr auto engines = std::to_array<std::pair<std::string_view, Engine>>({
    {"NFA simulation", Engine::nfa},
    {"lazy DFA", Engine::lazy},
    {"minimal DFA", Engine::dfa},
    {"auto", Engine::automatic},
});

// Never zero, so that it can be divided by.
double seconds_between(Clock::time_point begin, Clock::time_point end) {
  return std::chrono::duration<double>(std::max(end - begin, Clock::duration(1))).count();
}

void measure(Measurement& result, const std::string& pattern, const Options& options,
             std::string_view text) {
  const Clock::time_point first = Clock::now();
  for (int round = 0;; ++round) {
    const Clock::time_point begun = Clock::now();
    const Regex regex(pattern, options);
    const Clock::time_point built = Clock::now();
    result.lines = result.positions_hash = 0;
    for (const Line line : regex.lines(text)) {
      ++result.lines;
      result.positions_hash = (result.positions_hash + line.begin() + 1) * 0x9E3779B97F4A7C15U;
    }
    const Clock::time_point searched = Clock::now();
    const double build = seconds_between(begun, built);
    result.build_seconds = round == 0 ? build : std::min(result.build_seconds, build);
    result.megabytes_per_second =
        std::max(result.megabytes_per_second,
                 static_cast<double>(text.size()) / 1e6 / seconds_between(built, searched));
    if (searched - first < min_timed_duration && round + 1 < max_rounds) continue;
    result.size = footprint(regex, text);
    return;
  }
}

// Only the minimal DFA may fail, by exceeding the memory budget. Any other error ends the command.
std::vector<Measurement> measure_all(const CommandContext& context, std::string_view text) {
  const std::optional<std::string> budget = context.option("memory-budget");
  std::vector<Measurement> results;
  for (const auto& [name, engine] : engines) {
    Options options{.syntax = context.syntax(),
                    .engine = engine,
                    .line_ending = LineEnding::crlf,
                    .within_lines = true,
                    .filter = engine == Engine::automatic};
    if (budget) options.memory_budget = cli::parse_size(*budget, "memory budget");
    context.show_activity("timing " + std::string(name));
    results.push_back({name});
    try {
      measure(results.back(), context.operands()[0], options, text);
    } catch (const Error& error) {
      if (engine != Engine::dfa || error.kind() != ErrorKind::budget) throw;
      results.back() = {
          name, "too large for the --memory-budget of " + memory_text(options.memory_budget)};
    }
  }
  return results;
}

std::string read_sample(const CommandContext& context) {
  const std::string& path = context.operands()[1];
  const FilePrefix start = read_file(path, context.max_file_size());
  if (!start.is_whole) {
    context.warn("only the first " + counted(start.bytes.size(), "byte") +
                 " are searched; --max-file-size raises that");
  }
  if (start.bytes.size() == 0) throw std::runtime_error(without_controls(path) + ": it is empty");
  return cli::decode_text(start.bytes.view());
}

std::string as_json(const Measurement& result) {
  const std::string name = "{\"engine\": " + json_string(result.engine);
  if (!result.failure.empty()) return name + ", \"failure\": " + json_string(result.failure) + "}";
  return name + ", \"states\": " + std::to_string(result.size.states) +
         ", \"bytes\": " + std::to_string(result.size.bytes) +
         ", \"build_seconds\": " + std::to_string(result.build_seconds) +
         ", \"megabytes_per_second\": " + std::to_string(result.megabytes_per_second) +
         ", \"lines\": " + std::to_string(result.lines) + "}";
}

}  // namespace

int run_compare(CommandContext& context) {
  const std::optional<std::string> plot = context.option("plot");
  if (plot && format_of_path(*plot) != Format::svg) {
    throw cli::UsageError("--plot writes SVG, so its file's name must end in .svg");
  }
  const std::string text = read_sample(context);
  const std::vector<Measurement> results = measure_all(context, text);
  const bool agree = std::ranges::all_of(results, [&](const Measurement& result) {
    return !result.failure.empty() ||
           (result.lines == results[0].lines && result.positions_hash == results[0].positions_hash);
  });

  if (context.wants_json()) {
    std::vector<std::string> items;
    items.reserve(results.size());
    for (const Measurement& result : results) items.push_back(as_json(result));
    context.print(decision_json(agree, {}, "\"engines\": " + json_list(items)));
  } else {
    for (const std::string& line : chart_lines(results)) context.print(line);
    context.print(agree ? "\nThe engines agree: " + counted(results[0].lines, "matching line") +
                              " in " + counted(text.size(), "byte") + "."
                        : "\nThe engines disagree about the matching lines. That is a bug.");
  }
  if (plot) {
    OutputFile file(*plot);
    file.write(chart_svg(results, context.operands()[0] + " in " + context.operands()[1]));
    file.close();
  }
  return agree ? exit_yes : exit_no;
}

}  // namespace kleene::workbench
