// The library against its peers, and against itself on two threads.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdio>
#include <exception>

#include "library_cases.hpp"

namespace kleene::bench {
namespace {

std::vector<Contender> contenders() {
  std::vector<Contender> all{{"Kleene", [](const Case& search) { return with_kleene(search); }},
                             {"RE2", with_re2}};
#ifdef KLEENE_HAS_PCRE2
  all.push_back({"PCRE2 JIT", with_pcre2});
#endif
#ifdef KLEENE_HAS_HYPERSCAN
  all.push_back({"Hyperscan", with_hyperscan});
#endif
  return all;
}

// Times one Regex on one thread and shared by two. Contention shows most in many short searches.
void register_shared(const Case& search) {
  const auto time = [&search, shared = with_kleene(search)](benchmark::State& state) {
    for (auto iteration : state) {
      benchmark::DoNotOptimize(iteration);
      benchmark::DoNotOptimize(count_all(shared, search));
    }
  };
  benchmark::RegisterBenchmark(("shared/" + search.name).c_str(), time)
      ->Threads(1)
      ->Threads(2)
      ->UseRealTime();
}

}  // namespace
}  // namespace kleene::bench

int main(int argc, char** argv) try {
  using namespace kleene::bench;
  benchmark::Initialize(&argc, argv);
  const Corpus corpus;
  const std::vector<Case> cases = corpus.cases();
  for (const Case& search : cases) register_race(search, contenders());
  register_shared(*std::ranges::find(cases, "log fields", &Case::name));
  benchmark::RunSpecifiedBenchmarks();
} catch (const std::exception& error) {
  std::fprintf(stderr, "library: %s\n", error.what());
  return 2;
}
