#include <malloc.h>
#include <pthread.h>

#include <clocale>
#include <csignal>
#include <new>
#include <span>
#include <string>

#include "grep/options/explain.hpp"
#include "grep/options/make_policy.hpp"
#include "grep/options/manual.hpp"
#include "grep/schedule/file_pipeline.hpp"
#include "kleene/version.hpp"

namespace kleene::grep {
namespace {

constexpr int found = 0;
constexpr int not_found = 1;
constexpr int trouble = 2;

// Buffers are freed and taken again for each file. Without this the C library would hand them back
// to the system in between.
void keep_freed_buffers() {
#ifdef M_MMAP_THRESHOLD
  mallopt(M_MMAP_THRESHOLD, 2 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
}

// The deepest patterns need this much, and under `ulimit -s unlimited` a thread would get less.
void give_threads_room() {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return;
  pthread_attr_setstacksize(&attributes, std::size_t{8} << 20U);
  pthread_setattr_default_np(&attributes);
  pthread_attr_destroy(&attributes);
}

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
    return found;
  }
  if (flags.has("unix-byte-offsets")) console.warn("warning: --unix-byte-offsets (-u) is obsolete");

  const PatternFlags patterns(flags, console);
  const Policy policy = make_policy(flags, patterns, console);
  if (flags.has("explain")) {
    console.write(explain(policy));
    return found;
  }
  const bool has_summary = policy.report == Report::name_if_not || policy.counts_matches();
  if (!has_summary && (policy.selecting.max_selected == 0 || patterns.selects_nothing()))
    return not_found;

  const Outcome outcome = search(policy, console);
  const bool is_quiet = policy.report == Report::nothing;
  if (outcome.has_selected) return outcome.has_failed && !is_quiet ? trouble : found;
  if (outcome.has_failed) return trouble;
  if (!is_quiet && patterns.looks_extended()) {
    console.hint("in a basic pattern | and + stand for themselves; -E makes them operators");
  }
  return not_found;
}

// A search that is cut short has no answer, unless it has selected a line already.
int leave_quietly(const Console& console) {
  if (console.has_group()) return found;
  std::raise(SIGPIPE);
  return trouble;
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
  } catch (const Error& error) {
    console.warn(cli::with_advice(error, "memory-budget"));
  } catch (const std::bad_alloc&) {
    console.warn("memory exhausted");
  } catch (const std::exception& error) {
    console.warn(error.what());
  }
  return trouble;
}

}  // namespace
}  // namespace kleene::grep

int main(int argc, char** argv) {
  using namespace kleene::grep;
  std::setlocale(LC_CTYPE, "");
  keep_freed_buffers();
  give_threads_room();
  Console console;
  try {
    return run_and_report(std::span(argv, static_cast<std::size_t>(argc)).subspan(argc > 0 ? 1 : 0),
                          console);
  } catch (const OutputClosed&) {
    return leave_quietly(console);
  } catch (const std::system_error& error) {
    console.warn(error.what());  // flushing failed too, on the way to another message
    return trouble;
  }
}
