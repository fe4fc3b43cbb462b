// Declares the Unicode tables. tools/generate_unicode_tables.py writes them into tables.cpp.
//
// Names are arrays and classes are offsets, because the loader would have to relocate a pointer at
// each start of the program. As it is, a table costs nothing until it is read.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "unicode/char_set.hpp"

namespace kleene::detail::ucd {

/// The room for a name and its NUL. A longer one does not compile.
inline constexpr std::size_t name_size = 32;

/// A class whose members are `ranges().subspan(first, count)`.
struct NamedClass {
  char name[name_size];
  std::uint16_t first;
  std::uint16_t count;
};

/// The two names of a property that has values, such as `script` and `sc`.
struct Alias {
  char name[name_size];
  char short_name[name_size];
};

/// Following `next` from a letter visits all of its cases and comes back.
struct CaseLink {
  Symbol letter;
  Symbol next;
};

std::span<const Range> ranges();

// These are sorted by name. Names are in lower case, without spaces, hyphens and underscores.
std::span<const Alias> property_aliases();
std::span<const NamedClass> property_values();  // such as gc=lu and gc=uppercaseletter
std::span<const NamedClass> binary_properties();
std::span<const NamedClass> posix_classes();
std::span<const NamedClass> ucp_classes();

std::span<const CaseLink> folding_cycles();    // sorted by letter
std::span<const CaseLink> uppercase_cycles();  // sorted by letter

}  // namespace kleene::detail::ucd
