// Declares the Unicode tables. tools/generate_unicode_tables.py writes them into tables.cpp.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "unicode/char_set.hpp"

namespace kleene::detail::ucd {

/// A class whose members are `ranges().subspan(first, count)`.
struct NamedClass {
  std::string_view name;
  std::uint32_t first;
  std::uint32_t count;
};

/// Following `next` from a letter visits all of its cases and comes back.
struct CaseLink {
  Symbol letter;
  Symbol next;
};

std::span<const Range> ranges();
std::span<const NamedClass> properties();  // general categories and scripts
std::span<const NamedClass> posix_classes();
std::span<const CaseLink> folding_cycles();    // sorted by letter
std::span<const CaseLink> uppercase_cycles();  // sorted by letter

}  // namespace kleene::detail::ucd
