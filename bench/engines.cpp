// NFA against DFA: times each engine without prefilters, then Kleene's defaults, then RE2.
// Usage: engines [--benchmark_…] [LOG]
#include <benchmark/benchmark.h>

#include <cstdio>
#include <deque>
#include <exception>
#include <random>

#include "contenders/contender.hpp"
#include "log_generator.hpp"
#include "texts.hpp"

namespace kleene::bench {
namespace {

Contender engine(const std::string& name, Engine kind) {
  return {name, [kind](const Case& search) {
            return with_kleene(search, {.engine = kind,
                                        .within_lines = search.job == Job::lines,
                                        .filter = kind == Engine::automatic});
          }};
}

// Lines of random a and b, which lead the DFA of "the nth letter from the end is a" to every state.
std::string random_words() {
  constexpr std::size_t size = std::size_t{1} << 20U;
  std::mt19937 random(1);
  std::string text;
  while (text.size() < size) text += text.size() % 64 == 63 ? '\n' : "ab"[random() % 2];
  return text;
}

void run(const std::string& log) {
  const std::string words = random_words();
  const std::string letters(1000, 'a');
  std::deque<Case> cases{
      {"word", Job::lines, {"Failed password"}, {log}},
      {"levels", Job::lines, {R"(\b(?:ERROR|FATAL|WARN)\b)"}, {log}},
      {"address", Job::lines, {R"((?:[0-9]{1,3}\.){3}[0-9]{1,3})"}, {log}},
      {"uuid", Job::lines, {"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"}, {log}},
  };
  for (const int n : {5, 10, 15, 20}) {
    cases.push_back({"2^" + std::to_string(n),
                     Job::lines,
                     {"(?m)a[ab]{" + std::to_string(n - 1) + "}$"},
                     {words}});
  }
  for (const std::size_t n : {10U, 100U, 1000U}) {
    const std::string times = "{" + std::to_string(n) + "}";
    std::string name = "(a?)";
    name.append(times).append("a").append(times);
    cases.push_back({name, Job::any, {"^" + name + "$"}, {std::string_view(letters).substr(0, n)}});
  }
  const std::vector<Contender> contenders{engine("NFA", Engine::nfa),
                                          engine("lazy DFA", Engine::lazy),
                                          engine("minimal DFA", Engine::dfa),
                                          engine("auto", Engine::automatic),
                                          {"RE2", with_re2}};
  for (const Case& search : cases) register_race(search, contenders);
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace
}  // namespace kleene::bench

int main(int argc, char** argv) try {
  using namespace kleene::bench;
  benchmark::Initialize(&argc, argv);
  run(argc > 1 ? read_file(argv[1]) : generate_log(std::size_t{4} << 20U));
} catch (const std::exception& error) {
  std::fprintf(stderr, "engines: %s\n", error.what());
  return 2;
}
