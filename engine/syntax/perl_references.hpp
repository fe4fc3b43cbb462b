// Parses Perl's back-references: `\1`, `\g1`, `\g{-1}`, `\g{name}`, `\k<name>` and `(?P=name)`.
//
// A reference may come before its group. So its node first holds an index into a list of what was
// written, and `resolve` puts in the group's number once the whole pattern has been read.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "syntax/ast.hpp"
#include "syntax/reader.hpp"

namespace kleene::detail {

/// The references of one pattern. Each `start` is where the construct began, for errors.
class PerlReferences {
 public:
  explicit PerlReferences(Reader& reader) : reader_(&reader) {}

  /// After a backslash, reads a back-reference if one is next.
  std::optional<Ast> parse_escape(std::size_t start, bool ignore_case);
  /// Reads the name of `(?P=name)`, but not the `)`.
  Ast parse_group(std::size_t start, bool ignore_case);
  /// Throws Error if a reference names no group.
  void resolve(Ast& pattern) const;

 private:
  struct Written {
    std::uint32_t number = 0;  // within the pattern; 0 if the group is named
    std::string_view name;
    Span place;
  };

  std::optional<std::uint32_t> take_plain_number();
  Written parse_after_g(std::size_t start);
  Written parse_name(std::size_t start, std::string_view closing);
  Ast add(Written written, std::size_t start, bool ignore_case);

  Reader* reader_;
  std::vector<Written> written_;
};

}  // namespace kleene::detail
