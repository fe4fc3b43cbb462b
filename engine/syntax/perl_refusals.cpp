// See perl_refusals.hpp.
#include "syntax/perl_refusals.hpp"

#include <initializer_list>
#include <string_view>

namespace kleene::detail {

void refuse_group(Reader& reader, std::size_t start) {
  const std::size_t reached = reader.position();
  reader.seek(start);
  const auto refuse_any = [&](std::initializer_list<std::string_view> openings,
                              std::string_view what) {
    if (reader.skip_any(openings)) reader.refuse(start, what);
  };
  constexpr std::string_view recursion = "recursion and subroutine calls are not regular, and";

  refuse_any({"(?R", "(?&", "(?P>", "(?+", "(?(DEFINE)"}, recursion);
  refuse_any({"(?|"}, "branch reset groups are");
  refuse_any({"(?C", "(?(?C"}, "callouts are");
  refuse_any({"(?["}, "extended character classes are");
  refuse_any({"(?(VERSION"}, "conditions on PCRE2's version are");
  refuse_any({"(?("}, "conditions on groups or on recursion are");
  refuse_any({"(?*", "(?<*", "(*napla:", "(*naplb:", "(*non_atomic_positive_look"},
             "non-atomic look-around is");
  refuse_any({"(*sr:", "(*asr:", "(*script_run:", "(*atomic_script_run:"}, "script runs are");
  refuse_any({"(*scs:", "(*scan_substring:"}, "substring scans are");

  refuse_any({"(*CR)", "(*CRLF)", "(*ANYCRLF)", "(*ANY)", "(*NUL)"}, "other newlines than LF are");
  refuse_any({"(*NOTEMPTY)", "(*NOTEMPTY_ATSTART)"}, "forbidding empty matches is");
  refuse_any({"(*LIMIT_"}, "limits that a pattern sets are");
  refuse_any({"(*CASELESS_RESTRICT)", "(*TURKISH_CASING)"}, "other rules for ignoring case are");
  refuse_any({"(*UCP)", "(*UTF)", "(*UTF8)", "(*LF)", "(*BSR_", "(*NO_"},
             "a setting after the start of the pattern is");

  if (reader.skip("(*")) {
    reader.take_until(")");
    reader.refuse(start, "backtracking control verbs are");
  }
  if (reader.skip_any({"(?-", "(?"}) && reader.take_number()) reader.refuse(start, recursion);
  reader.seek(reached);
  reader.fail(start, "unknown kind of group or flag");
}

}  // namespace kleene::detail
