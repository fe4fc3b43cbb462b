// The benchmark's jobs, done with Hyperscan.
#include <hs/hs.h>

#include <memory>
#include <numeric>
#include <stdexcept>

#include "contenders/contender.hpp"

namespace kleene::bench {
namespace {

int count_match(unsigned /*pattern*/, unsigned long long /*from*/, unsigned long long /*to*/,
                unsigned /*flags*/, void* count) {
  ++*static_cast<std::size_t*>(count);
  return 0;
}

int count_match_and_stop(unsigned pattern, unsigned long long from, unsigned long long to,
                         unsigned flags, void* count) {
  return count_match(pattern, from, to, flags, count) + 1;
}

}  // namespace

// Hyperscan has no groups, and reports every end of a match, overlapping or not.
Counter with_hyperscan(const Case& search) {
  const bool once = search.job == Job::any || search.job == Job::patterns;
  if (!once && !search.has_distinct_ends) return {};
  std::vector<const char*> patterns;
  patterns.reserve(search.patterns.size());
  for (const std::string& pattern : search.patterns) patterns.push_back(pattern.c_str());
  const std::vector<unsigned> flags(patterns.size(),
                                    HS_FLAG_UTF8 | (once ? HS_FLAG_SINGLEMATCH : 0));
  std::vector<unsigned> numbers(patterns.size());
  std::iota(numbers.begin(), numbers.end(), 0);

  hs_database_t* raw_database = nullptr;
  hs_compile_error_t* error = nullptr;
  if (hs_compile_multi(patterns.data(), flags.data(), numbers.data(),
                       static_cast<unsigned>(patterns.size()), HS_MODE_BLOCK, nullptr,
                       &raw_database, &error) != HS_SUCCESS) {
    hs_free_compile_error(error);
    return {};
  }
  const std::shared_ptr<hs_database_t> database(raw_database, hs_free_database);
  hs_scratch_t* raw_scratch = nullptr;
  if (hs_alloc_scratch(raw_database, &raw_scratch) != HS_SUCCESS)
    throw std::runtime_error("Hyperscan has no memory");
  const std::shared_ptr<hs_scratch_t> scratch(raw_scratch, hs_free_scratch);

  return
      [database, scratch, on_match = search.job == Job::any ? count_match_and_stop : count_match](
          std::string_view text) {
        std::size_t count = 0;
        hs_scan(database.get(), text.data(), static_cast<unsigned>(text.size()), 0, scratch.get(),
                on_match, &count);
        return count;
      };
}

}  // namespace kleene::bench
