// The benchmark's jobs, done with PCRE2's JIT.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <memory>
#include <stdexcept>

#include "contenders/contender.hpp"

namespace kleene::bench {
namespace {

class Compiled {
 public:
  explicit Compiled(const std::string& pattern) {
    int error = 0;
    PCRE2_SIZE offset = 0;
    code_.reset(pcre2_compile(bytes(pattern), pattern.size(), PCRE2_UTF, &error, &offset, nullptr),
                pcre2_code_free);
    if (!code_ || pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE) != 0)
      throw std::runtime_error("PCRE2 refuses the pattern");
    data_.reset(pcre2_match_data_create_from_pattern(code_.get(), nullptr), pcre2_match_data_free);
  }

  // The starts and ends of the groups; empty if there is no match.
  [[nodiscard]] std::span<const PCRE2_SIZE> find(std::string_view text, std::size_t from) const {
    const int groups =
        pcre2_jit_match(code_.get(), bytes(text), text.size(), from, 0, data_.get(), nullptr);
    if (groups == PCRE2_ERROR_NOMATCH) return {};
    if (groups < 0) throw std::runtime_error("PCRE2 has reached a limit");
    return {pcre2_get_ovector_pointer(data_.get()), 2 * static_cast<std::size_t>(groups)};
  }

 private:
  static PCRE2_SPTR bytes(std::string_view text) {
    return reinterpret_cast<PCRE2_SPTR>(text.data());
  }

  std::shared_ptr<pcre2_code> code_;
  std::shared_ptr<pcre2_match_data> data_;
};

}  // namespace

Counter with_pcre2(const Case& search) {
  if (search.job == Job::lines) return {};
  const std::vector<Compiled> all(search.patterns.begin(), search.patterns.end());
  if (search.job == Job::any || search.job == Job::patterns) {
    return [all](std::string_view text) {
      std::size_t count = 0;
      for (const Compiled& regex : all) count += regex.find(text, 0).empty() ? 0 : 1;
      return count;
    };
  }
  return [regex = all.front(), job = search.job](std::string_view text) {
    std::size_t count = 0;
    for (auto found = regex.find(text, 0); !found.empty(); found = regex.find(text, found[1])) {
      ++count;
      for (std::size_t i = 2; job == Job::groups && i < found.size(); i += 2)
        count += found[i] != PCRE2_UNSET ? 1 : 0;
    }
    return count;
  };
}

}  // namespace kleene::bench
