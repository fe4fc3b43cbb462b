// What stands behind a Regex: the parsed pattern, and the choice of a Strategy for each kind of
// search.
//
// A long list of plain strings gets a StringListStrategy, a list with back-references a
// BackReferenceStrategy, and any other pattern an AutomatonStrategy. A search that only asks
// whether or in which lines there is a match can use a simpler pattern than one that needs the
// match's span.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "exec/settings.hpp"
#include "kleene/options.hpp"
#include "meta/cost_model.hpp"
#include "meta/strategy.hpp"
#include "meta/string_list_strategy.hpp"
#include "syntax/ast.hpp"
#include "syntax/parse.hpp"
#include "util/lazy.hpp"

namespace kleene::detail {

struct BackReferenceList;

/// Whether a search takes its text as one, or each line as a text of its own.
enum class Scope : std::uint8_t { text, lines };

/// The first strategy is built at once, so that a pattern over a limit is refused when it is
/// compiled. That is put off only if it is costly and sure to be within the limits. The other
/// strategies are built when first needed.
class CompiledPattern {
 public:
  /// For the alternation of the patterns. Throws Error.
  CompiledPattern(std::span<const std::string_view> patterns, const Options& options,
                  const Tuning& tuning = {});
  CompiledPattern(ParsedPattern parsed, const Options& options, const Tuning& tuning);

  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] Scope scope() const { return options_.within_lines ? Scope::lines : Scope::text; }
  [[nodiscard]] Settings settings(Scope scope) const;
  /// By group number, from 0; empty for a group without a name.
  [[nodiscard]] std::span<const std::string> group_names() const { return group_names_; }
  [[nodiscard]] bool has_keep() const { return has_keep_; }
  [[nodiscard]] bool has_back_references() const { return references_ != nullptr; }
  [[nodiscard]] bool sees_only_ascii() const;
  /// Throws Error if the pattern is a list too long for a tree, or has back-references.
  [[nodiscard]] std::shared_ptr<const Ast> tree() const;

  /// The strategy for `Searcher::find`, which has the whole pattern.
  [[nodiscard]] const Strategy& find_strategy(Scope scope) const {
    return finders_[static_cast<std::size_t>(scope)].get(
        [&] { return make_strategy(ast_, scope); });
  }
  /// The strategy for `Searcher::locate` alone, which has the trimmed pattern (see `trim`).
  [[nodiscard]] const Strategy& locate_strategy(Scope scope) const {
    if (!trimmed_) return find_strategy(scope);
    return locators_[static_cast<std::size_t>(scope)].get(
        [&] { return make_strategy(trimmed_, scope); });
  }
  /// The strategy for locating the matching lines of this text. If the text is short and ASCII,
  /// large classes are cut down to ASCII.
  [[nodiscard]] const Strategy& line_strategy(std::string_view text) const;

 private:
  void compile(ParsedPattern parsed);
  [[nodiscard]] std::unique_ptr<const Strategy> make_strategy(const std::shared_ptr<const Ast>& ast,
                                                              Scope scope) const;

  Options options_;
  Tuning tuning_;
  // Exactly one of these three is set.
  std::shared_ptr<const StringList> list_;
  std::shared_ptr<const BackReferenceList> references_;
  std::shared_ptr<const Ast> ast_;
  std::shared_ptr<const Ast> trimmed_;  // null if there is nothing to trim
  std::vector<std::string> group_names_{""};
  bool has_keep_ = false;
  bool has_literal_cr_ = false;
  bool has_ascii_shortcut_ = false;  // whether `ascii_locator_` is worth building
  Lazy<Strategy> ascii_locator_;
  std::array<Lazy<Strategy>, 2> finders_;  // by Scope
  std::array<Lazy<Strategy>, 2> locators_;
};

/// The settings of a search with these options. A pattern that names CR sees it as any other byte.
Settings settings_for(const Options& options, Scope scope, bool has_literal_cr,
                      const Tuning& tuning);

}  // namespace kleene::detail
