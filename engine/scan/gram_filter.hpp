#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scan/filter.hpp"

namespace kleene::detail {

/// Proposes the positions at which one of very many strings may start, by looking up a hash of a
/// few bytes, a gram, in a table of bits. Only every second or fourth position is hashed if the
/// strings are long enough: the table then tells which of the positions before it is meant.
/// If all strings start alike, as IDs and URLs do, only the positions that start so are hashed.
class GramFilter final : public Filter {
 public:
  /// Empty strings are passed over. With `ignore_case`, bytes that differ only as `A` and `a` do
  /// are the same.
  GramFilter(std::span<const std::string_view> strings, bool ignore_case);

  bool mark(const char* text, std::size_t words, Word* out, FilterScratch& scratch) const override;
  [[nodiscard]] std::string describe() const override;

 private:
  struct Lengths {
    std::size_t shortest;
    std::size_t longest;

    bool operator()(std::string_view string) const {
      return string.size() >= shortest && string.size() <= longest;
    }
  };
  // Strings of about the same length, so that the few short ones do not shorten all grams.
  struct Tier {
    Tier(std::span<const std::string_view> all, Lengths belongs, bool ignore_case);

    [[nodiscard]] std::size_t hash(const char* bytes) const;
    [[nodiscard]] std::size_t hash_at(std::string_view string, std::size_t at) const;
    [[nodiscard]] std::size_t best_offset(std::span<const std::string_view> sample,
                                          std::size_t last) const;
    template <std::size_t step>
    void mark(const char* text, std::size_t words, Word* out) const;

    std::size_t stride = 1;
    std::size_t offset = 0;  // of a string's first gram
    std::uint64_t ignored = 0;
    unsigned shift = 0;
    std::vector<std::uint8_t> table;
  };

  GramFilter(std::vector<Tier> tiers, const Probes<MaskedByte>& prefix);
  bool mark_after_prefix(const char* text, std::size_t words, Word* out) const;
  static std::vector<Tier> tiers_for(std::span<const std::string_view> strings, bool ignore_case);
  static Nanoseconds cost_of(const std::vector<Tier>& tiers);

  std::vector<Tier> tiers_;
  Probes<MaskedByte> prefix_;
};

}  // namespace kleene::detail
