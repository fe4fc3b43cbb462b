// Times each contender's searching and compiling with Google Benchmark, and checks its counts.
#include <benchmark/benchmark.h>

#include <memory>
#include <optional>
#include <stdexcept>

#include "contenders/contender.hpp"

namespace kleene::bench {
namespace {

// RE2's count for a case. The first benchmark that needs it computes it for all contenders.
using Expected = std::shared_ptr<std::optional<std::size_t>>;

void time_search(benchmark::State& state, const Case& search, const Contender& contender,
                 const Expected& expected) {
  if (!*expected) *expected = count_all(with_re2(search), search);
  try {
    const Counter counter = contender.compile(search);
    if (!counter) return state.SkipWithError("cannot");
    for (auto iteration : state) {
      benchmark::DoNotOptimize(iteration);
      if (count_all(counter, search) != *expected) return state.SkipWithError("wrong count");
    }
  } catch (const std::runtime_error&) {
    return state.SkipWithError("gives up");
  }
  std::size_t bytes = 0;
  for (const std::string_view text : search.texts) bytes += text.size();
  state.counters["bytes"] = static_cast<double>(bytes);
  state.counters["count"] = static_cast<double>(**expected);
}

// Includes a first search of one byte, so that work which a library defers is counted too.
void time_compile(benchmark::State& state, const Case& search, const Contender& contender) {
  try {
    for (auto iteration : state) {
      benchmark::DoNotOptimize(iteration);
      const Counter counter = contender.compile(search);
      if (!counter) return state.SkipWithError("cannot");
      benchmark::DoNotOptimize(counter("x"));
    }
  } catch (const std::runtime_error&) {
    state.SkipWithError("gives up");
  }
}

}  // namespace

std::size_t count_all(const Counter& counter, const Case& search) {
  std::size_t count = 0;
  for (const std::string_view text : search.texts) count += counter(text);
  return count;
}

void register_race(const Case& search, std::span<const Contender> contenders) {
  const Expected expected = std::make_shared<Expected::element_type>();
  for (const Contender& contender : contenders) {
    const std::string name = search.name + "/" + contender.name;
    benchmark::RegisterBenchmark(("search/" + name).c_str(), time_search, std::cref(search),
                                 contender, expected);
    benchmark::RegisterBenchmark(("compile/" + name).c_str(), time_compile, std::cref(search),
                                 contender);
  }
}

}  // namespace kleene::bench
