// Fuzzes the workbench's file readers. Each reader must either refuse the input with an Error, or
// return an automaton. That automaton must crash no writer, and must survive a round trip through
// `.fa` and through JSON.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>

#include "common/encoding.hpp"
#include "workbench/formats/formats.hpp"

namespace kleene::workbench {
namespace {

// The AT&T writer prints a line for each letter of a class, which is slow for a larger alphabet.
constexpr std::size_t max_att_letters = 1000;

Work small_work() { return {.max_states = 20'000}; }

Automaton read(std::string_view text, Format format, bool loose_labels = false) {
  return read_automaton({.name = "input",
                         .text = text,
                         .warn = [](const std::string& /*message*/) {},
                         .work = small_work(),
                         .max_size = std::size_t{1} << 30U,
                         .loose_labels = loose_labels},
                        format);
}

std::string written(const Automaton& automaton, Format format) {
  std::string text;
  Sink sink([&](std::string_view piece) { text += piece; });
  write_automaton(automaton, format, sink, [](const std::string& /*message*/) {}, small_work());
  sink.flush();
  return text;
}

void require(bool condition, const char* claim, const std::string& text) {
  if (condition) return;
  std::fprintf(stderr, "not true: %s\n%s\n", claim, text.c_str());
  std::abort();
}

void check_round_trip(const Automaton& automaton, Format format) {
  const std::string text = written(automaton, format);
  require(format_of_text(text) == format, "the format is recognized", text);
  const Automaton again = read(text, format);
  require(again.size() == automaton.size() && again.alphabet() == automaton.alphabet() &&
              again.name(again.start()) == automaton.name(automaton.start()),
          "the states, the alphabet and the start are the same", text);
  try {
    require(!separating_word(automaton, again, small_work()), "the language is the same", text);
  } catch (const Error& error) {
    require(error.kind() == ErrorKind::budget, error.what(), text);
  }
}

void check(std::string_view text, Format format, bool loose_labels) {
  Automaton automaton;
  try {
    automaton = read(text, format, loose_labels);
  } catch (const Error&) {
    return;
  }
  check_round_trip(automaton, Format::fa);
  check_round_trip(automaton, Format::json);
  for (const Format other : {Format::table, Format::dot, Format::jflap, Format::att}) {
    if (other == Format::att && automaton.alphabet().size() > max_att_letters) continue;
    std::string output;
    try {
      output = written(automaton, other);
    } catch (const std::runtime_error&) {
      continue;  // the format cannot hold it
    }
    if (is_readable(other)) read(output, other);
  }
}

}  // namespace
}  // namespace kleene::workbench

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kleene::workbench;
  const std::string text = kleene::cli::decode_text({reinterpret_cast<const char*>(data), size});
  for (const Format format : {Format::fa, Format::json, Format::jflap, Format::att}) {
    check(text, format, false);
  }
  check(text, Format::jflap, true);
  return 0;
}
