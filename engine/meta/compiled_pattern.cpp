// See compiled_pattern.hpp.
#include "meta/compiled_pattern.hpp"

#include <algorithm>
#include <cassert>
#include <optional>
#include <utility>

#include "automata/thompson.hpp"
#include "kleene/text.hpp"
#include "meta/ast_analysis.hpp"
#include "meta/automaton_strategy.hpp"
#include "meta/back_reference_strategy.hpp"
#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

bool is_long_string_list(std::span<const std::string_view> patterns, const Options& options,
                         const Tuning& tuning) {
  return options.engine == Engine::automatic && options.filter &&
         patterns.size() > tuning.max_probed_strings &&
         std::ranges::all_of(
             patterns, [&](std::string_view pattern) { return is_plain_string(pattern, options); });
}

MatchKind match_kind_for(const Options& options) {
  const bool first = options.order == MatchOrder::by_syntax ? options.syntax == Syntax::perl
                                                            : options.order == MatchOrder::first;
  return first ? MatchKind::leftmost_first : MatchKind::leftmost_longest;
}

}  // namespace

Settings settings_for(const Options& options, Scope scope, bool has_literal_cr,
                      const Tuning& tuning) {
  TextFormat format{options.encoding, std::nullopt};
  if (scope == Scope::lines) format.lines = options.line_ending;
  if (format.lines == LineEnding::crlf && has_literal_cr) format.lines = LineEnding::lf;
  return {options.engine,        format,         options.filter,
          options.memory_budget, tuning.kernels, engine_thresholds(options.memory_budget, tuning)};
}

CompiledPattern::CompiledPattern(std::span<const std::string_view> patterns, const Options& options,
                                 const Tuning& tuning)
    : options_(options_in_force(patterns, options)), tuning_(tuning) {
  if (is_long_string_list(patterns, options_, tuning)) {
    list_ = StringList::of(patterns, options_);
    has_literal_cr_ = list_->bytes.contains('\r');
    return;
  }
  compile(parse(patterns, options_));
}

CompiledPattern::CompiledPattern(ParsedPattern parsed, const Options& options, const Tuning& tuning)
    : options_(options), tuning_(tuning) {
  compile(std::move(parsed));
}

void CompiledPattern::compile(ParsedPattern parsed) {
  has_literal_cr_ = parsed.has_literal_cr;
  has_keep_ = contains(parsed.ast, Ast::Kind::keep);
  if (!parsed.referring.empty()) {
    group_names_ = parsed.group_names;
    for (const ReferringPattern& pattern : parsed.referring)
      has_keep_ |= contains(pattern.ast, Ast::Kind::keep);
    references_ = std::make_shared<const BackReferenceList>(std::move(parsed), options_, tuning_);
    return;
  }
  group_names_ = std::move(parsed.group_names);
  ast_ = std::make_shared<const Ast>(std::move(parsed.ast));
  has_ascii_shortcut_ = options_.engine == Engine::automatic && options_.within_lines &&
                        has_large_class(*ast_) &&
                        max_edge_count(*ast_) <= cost::max_deferred_nfa_edges;
  if (!has_ascii_shortcut_) static_cast<void>(find_strategy(scope()));
  if (options_.engine != Engine::automatic) return;
  if (std::optional<Ast> trimmed = trim(*ast_)) {
    trimmed_ = std::make_shared<const Ast>(std::move(*trimmed));
  }
}

// A class such as Unicode's \w takes longer to build than a short text takes to search.
const Strategy& CompiledPattern::line_strategy(std::string_view text) const {
  if (!has_ascii_shortcut_ || text.size() > cost::max_ascii_shortcut_bytes ||
      !survey(text).is_ascii)
    return locate_strategy(Scope::lines);
  return ascii_locator_.get([&] {
    return make_strategy(std::make_shared<const Ast>(within_ascii(trimmed_ ? *trimmed_ : *ast_)),
                         Scope::lines);
  });
}

Settings CompiledPattern::settings(Scope scope) const {
  return settings_for(options_, scope, has_literal_cr_, tuning_);
}

std::unique_ptr<const Strategy> CompiledPattern::make_strategy(
    const std::shared_ptr<const Ast>& ast, Scope scope) const {
  if (references_)
    return std::make_unique<BackReferenceStrategy>(*references_, settings(scope),
                                                   match_kind_for(options_));
  assert((list_ != nullptr) != (ast != nullptr));
  if (list_)
    return std::make_unique<StringListStrategy>(list_, settings(scope).format,
                                                match_kind_for(options_));
  auto strategy = std::make_unique<AutomatonStrategy>(
      ast, settings(scope), tuning_, match_kind_for(options_), group_names_.size() - 1);
  if (options_.engine == Engine::dfa) {
    // Built now, so that a DFA over the budget is refused before any search.
    static_cast<void>(
        strategy->program().required_dfa({MatchKind::earliest, strategy->is_anchored()}));
  }
  return strategy;
}

bool CompiledPattern::sees_only_ascii() const {
  // Under ignore_case, a few letters beyond ASCII are the same as letters within it.
  if (list_) {
    const bool unicode_words =
        options_.extent == Extent::word && word_rule(options_) != WordRule::ascii;
    return !unicode_words && !options_.ignore_case &&
           (list_->bytes & ByteSet::range(last_ascii + 1, last_byte)).empty();
  }
  return references_ ? references_->sees_only_ascii : detail::sees_only_ascii(*ast_);
}

std::shared_ptr<const Ast> CompiledPattern::tree() const {
  if (ast_) return ast_;
  if (references_) {
    throw Error(ErrorKind::unsupported,
                "back-references are not regular, so they have no automaton to stream or measure");
  }
  std::vector<std::string_view> strings(list_->set.size());
  for (std::size_t i = 0; i < strings.size(); ++i) strings[i] = list_->set[i];
  return std::make_shared<const Ast>(parse(strings, options_).ast);
}

}  // namespace kleene::detail
