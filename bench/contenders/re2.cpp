// The benchmark's jobs, done with RE2.
#include <re2/re2.h>
#include <re2/set.h>

#include <algorithm>
#include <memory>
#include <stdexcept>

#include "contenders/contender.hpp"

namespace kleene::bench {
namespace {

// Each of RE2's forward DFAs gets a third of this memory, a little more than Kleene's 16 MiB.
RE2::Options generous_options() {
  RE2::Options options;
  options.set_max_mem(std::int64_t{64} << 20U);
  options.set_log_errors(false);
  return options;
}

Counter with_set(const Case& search) {
  const auto set = std::make_shared<RE2::Set>(generous_options(), RE2::UNANCHORED);
  for (const std::string& pattern : search.patterns) {
    if (set->Add(pattern, nullptr) < 0) throw std::runtime_error("RE2 refuses " + pattern);
  }
  if (!set->Compile()) throw std::runtime_error("RE2 refuses the set");
  return [set, found = std::vector<int>()](std::string_view text) mutable {
    set->Match(text, &found);
    return found.size();
  };
}

}  // namespace

Counter with_re2(const Case& search) {
  if (search.job == Job::patterns) return with_set(search);
  const auto regex = std::make_shared<RE2>(search.patterns.front(), generous_options());
  if (!regex->ok()) throw std::runtime_error(regex->error());
  if (search.job == Job::any) {
    return [regex](std::string_view text) -> std::size_t {
      return RE2::PartialMatch(text, *regex) ? 1 : 0;
    };
  }

  const int wanted = 1 + (search.job == Job::groups ? regex->NumberOfCapturingGroups() : 0);
  return [regex, wanted, job = search.job,
          groups = std::vector<re2::StringPiece>(static_cast<std::size_t>(wanted))](
             std::string_view text) mutable {
    std::size_t count = 0;
    for (std::size_t from = 0;
         from < text.size() &&
         regex->Match(text, from, text.size(), RE2::UNANCHORED, groups.data(), wanted);) {
      for (const re2::StringPiece& group : groups) count += group.data() != nullptr ? 1 : 0;
      from = static_cast<std::size_t>(groups[0].data() - text.data()) + groups[0].size();
      if (job == Job::lines) from = std::min(text.find('\n', from), text.size());
    }
    return count;
  };
}

}  // namespace kleene::bench
