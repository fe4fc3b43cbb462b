// kgrep's entry point: sets up the process, runs the search, and turns its outcome or its error
// into an exit status.
#include <malloc.h>

#include <clocale>
#include <csignal>
#include <new>
#include <span>
#include <string>

#include "grep/options/explain.hpp"
#include "grep/options/make_policy.hpp"
#include "grep/options/manual.hpp"
#include "grep/schedule/file_pipeline.hpp"
#include "grep/select/step_limit.hpp"
#include "kleene/version.hpp"

namespace kleene::grep {
namespace {

constexpr int status_found = 0;
constexpr int status_not_found = 1;
constexpr int status_error = 2;

// Buffers are freed and taken again for each file. Without this the C library would hand them back
// to the system in between.
void keep_freed_buffers() {
#ifdef M_MMAP_THRESHOLD
  mallopt(M_MMAP_THRESHOLD, 2 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
}

// What --version, --help or --generate prints, if one of them is given.
std::optional<std::string> informational_text(const Flags& flags) {
  if (flags.has("version")) {
    return "kgrep (Kleene) " + std::string(version()) +
           "\nvector target: " + std::string(vector_target()) + "\n";
  }
  if (flags.has("help")) return cli::help_text(manual());
  if (const auto kind = flags.text("generate")) return cli::generate(manual(), *kind);
  return std::nullopt;
}

int run(const Flags& flags, Console& console) {
  if (const std::optional<std::string> text = informational_text(flags)) {
    console.write(*text);
    return status_found;
  }
  if (flags.has("unix-byte-offsets")) console.warn("warning: --unix-byte-offsets (-u) is obsolete");

  const PatternFlags patterns(flags, console);
  const Policy policy = make_policy(flags, patterns, console);
  if (flags.has("explain")) {
    console.write(explain(policy));
    return status_found;
  }
  // With -m0, ripgrep prints no JSON at all.
  const bool has_summary = policy.report == Report::name_if_not || policy.shows_statistics;
  if (!has_summary && policy.selecting.max_selected == 0) return status_not_found;
  if (!has_summary && !policy.prints_json_lines() && patterns.selects_nothing())
    return status_not_found;

  const Outcome outcome = search(policy, console);
  const bool is_quiet = policy.report == Report::nothing || policy.hides_lines;
  if (outcome.has_selected) return outcome.has_failed && !is_quiet ? status_error : status_found;
  if (!is_quiet && outcome.unopened_bundles > 0) {
    const std::uint64_t count = outcome.unopened_bundles;
    console.hint(std::to_string(count) + " zip or tar " + (count == 1 ? "file was" : "files were") +
                 " not opened; --containers searches inside");
  }
  if (outcome.has_failed) return status_error;
  if (!is_quiet && patterns.looks_extended()) {
    console.hint("in a basic pattern | and + stand for themselves; -E makes them operators");
  }
  return status_not_found;
}

// Nobody reads the output any more. If a line has been selected, the status is known all the same.
// Otherwise die of SIGPIPE, as a write would have.
int status_after_closed_output(const Console& console) {
  if (console.has_group()) return status_found;
  std::raise(SIGPIPE);
  return status_error;
}

int run_and_report(std::span<const char* const> arguments, Console& console) {
  try {
    const int status = run(Flags(arguments), console);
    console.close();
    return status;
  } catch (const OutputClosed&) {
    throw;
  } catch (const cli::UsageError& error) {
    console.warn(error.what());
    console.note("Usage: kgrep " + std::string(manual().usage) +
                 "\nTry 'kgrep --help' for more information.\n");
  } catch (const StepLimitError& error) {
    console.warn(step_limit_message(error));
  } catch (const Error& error) {
    console.warn(cli::with_advice(error, "memory-budget"));
  } catch (const std::bad_alloc&) {
    console.warn("memory exhausted");
  } catch (const std::exception& error) {
    console.warn(error.what());
  }
  return status_error;
}

}  // namespace
}  // namespace kleene::grep

int main(int argc, char** argv) {
  using namespace kleene::grep;
  std::setlocale(LC_CTYPE, "");
  keep_freed_buffers();
  Console console;
  try {
    return run_and_report(std::span(argv, static_cast<std::size_t>(argc)).subspan(argc > 0 ? 1 : 0),
                          console);
  } catch (const OutputClosed&) {
    return status_after_closed_output(console);
  } catch (const std::system_error& error) {
    console.warn(error.what());  // flushing failed too, on the way to another message
    return status_error;
  }
}
