// A matcher without automata, written straight from the definitions of the operators. From a start
// position, an expression yields the list of positions where it can end, in the order in which a
// backtracker would reach them. This is known as the list-of-successes method.
#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <stdexcept>
#include <utility>

#include "engine/support/characters.hpp"
#include "engine/support/oracle.hpp"

namespace kleene::test {
namespace {

using Kind = Expression::Kind;

// The groups of a partial match. The end of group 0 is the current position.
using Path = std::vector<Span>;
using Paths = std::vector<Path>;

std::size_t end_of(const Path& path) { return path[0].end; }

bool reaches(const Paths& paths, std::size_t end) {
  return std::ranges::find(paths, end, end_of) != paths.end();
}

// The number of characters that every match has, if there is such a number.
std::optional<std::size_t> fixed_length(const Expression& expression) {
  if (expression.kind == Kind::letters) return 1;
  if (expression.kind == Kind::look_ahead || expression.kind == Kind::look_behind) return 0;
  if (expression.kind == Kind::reference || expression.kind == Kind::complement ||
      (expression.kind == Kind::repeat && expression.min != expression.max)) {
    return std::nullopt;
  }
  std::size_t sum = 0;
  for (const Expression& child : expression.children) {
    const std::optional<std::size_t> length = fixed_length(child);
    const bool adds = expression.kind == Kind::concatenation || &child == &expression.child();
    if (!length || (!adds && *length != sum)) return std::nullopt;
    if (adds) sum += *length;
  }
  return expression.kind == Kind::repeat ? sum * expression.min : sum;
}

// What such groups capture depends on how the look-behind is spelled.
bool has_groups_behind_at_varying_distance(const Expression& expression) {
  return (expression.kind == Kind::look_behind && !expression.negated &&
          contains(expression, Kind::group) && !fixed_length(expression.child())) ||
         std::ranges::any_of(expression.children, has_groups_behind_at_varying_distance);
}

Path moved_to(Path path, std::size_t end) {
  path[0].end = end;
  return path;
}

// The letters that are the same as this one but for case, itself included.
std::u32string cases_of(char32_t letter, const Options& options) {
  // Perl folds the Kelvin sign to k; POSIX goes by upper case, which joins the dotless i to I.
  const std::array<std::u32string_view, 6> families{
      U"éÉ", U"яЯ", U"жЖ", U"ⱥȺ", U"sSſ", options.syntax == Syntax::perl ? U"kK\u212A" : U"iIı"};
  for (const std::u32string_view family : families) {
    const bool belongs = family.find(letter) != std::u32string_view::npos;
    if (belongs && options.encoding == Encoding::utf8) return std::u32string(family);
  }
  const char32_t small = letter | 0x20U;
  if (small >= 'a' && small <= 'z') return {small, small ^ 0x20U};
  return {letter};
}

class NaiveOracle final : public Oracle {
 public:
  NaiveOracle(const Expression& expression, const Options& options)
      : root_(&expression),
        options_(options),
        tells_groups_(options.syntax == Syntax::perl && !has_empty_loop(expression) &&
                      !has_groups_behind_at_varying_distance(expression)) {
    find_references(expression);
    number_groups(expression);
  }

  [[nodiscard]] std::optional<Found> find(std::string_view text, Span window) const override {
    for (std::size_t origin = window.begin; origin <= window.end; ++origin) {
      Paths paths = matches_at(text, origin);
      std::erase_if(paths, [&](const Path& path) { return end_of(path) > window.end; });
      if (paths.empty()) continue;
      Path best = prefers_longest(options_) ? std::ranges::max(paths, {}, end_of) : paths.front();
      if (!tells_groups_) best.resize(1);
      return Found{origin, best};
    }
    return std::nullopt;
  }

  [[nodiscard]] bool full_match(std::string_view text) const override {
    return reaches(matches_at(text, 0), text.size());
  }

 private:
  // An iteration's number or 0, the position, and the groups that are referred to.
  using Situation = std::vector<std::size_t>;

  void find_references(const Expression& expression) {
    if (expression.kind == Kind::reference) referenced_.emplace(expression.label, 0);
    for (const Expression& child : expression.children) find_references(child);
  }

  [[nodiscard]] Situation situation_of(const Path& path, std::size_t iteration = 0) const {
    Situation situation{iteration, end_of(path)};
    for (const auto& [label, number] : referenced_)
      situation.insert(situation.end(), {path[number].begin, path[number].end});
    return situation;
  }

  // What follows a path depends on its situation alone, so a later path to the same one never wins.
  void add(Paths& paths, const Path& path) const {
    const auto is_alike = [&](const Path& other) {
      return end_of(other) == end_of(path) && situation_of(other) == situation_of(path);
    };
    if (std::ranges::none_of(paths, is_alike)) paths.push_back(path);
  }

  void number_groups(const Expression& expression) {
    if (expression.kind == Kind::group) numbers_.emplace(&expression, numbers_.size() + 1);
    if (expression.kind == Kind::group && referenced_.contains(expression.label))
      referenced_[expression.label] = numbers_.size();
    for (const Expression& child : expression.children) number_groups(child);
  }

  [[nodiscard]] Paths matches_at(std::string_view text, std::size_t origin) const {
    if (is_inside_character(text, origin, options_.encoding)) return {};
    Path start(numbers_.size() + 1, no_span);
    start[0] = {origin, origin};
    Paths paths = follow(*root_, text, start);
    std::erase_if(paths, [&](const Path& path) { return !fills_extent(text, path, origin); });
    return paths;
  }

  [[nodiscard]] bool fills_extent(std::string_view text, const Path& path,
                                  std::size_t origin) const {
    if (options_.extent == Extent::line) return origin == 0 && end_of(path) == text.size();
    return options_.extent == Extent::any ||
           !(is_word(character_before(text, origin, options_.encoding)) ||
             is_word(character_at(text, end_of(path), options_.encoding)));
  }

  [[nodiscard]] Paths follow(const Expression& expression, std::string_view text,
                             const Path& path) const {
    const auto stay_if = [&](bool holds) { return holds ? Paths{path} : Paths(); };
    const std::size_t position = end_of(path);
    Paths paths;
    switch (expression.kind) {
      case Kind::concatenation: return follow_in_turn(expression, text, path);
      case Kind::alternation:
        for (const Expression& branch : expression.children) {
          for (const Path& next : follow(branch, text, path)) add(paths, next);
        }
        return paths;
      case Kind::letters: {
        const std::optional<Character> next = character_at(text, position, options_.encoding);
        if (next && class_contains(expression, next->value))
          paths.push_back(moved_to(path, next->end));
        return paths;
      }
      case Kind::repeat: {
        std::set<Situation> tried;
        iterate(expression, text, path, 0, tried, paths);
        return paths;
      }
      case Kind::group:
        paths = follow(expression.child(), text, path);
        for (Path& next : paths) next[numbers_.at(&expression)] = {position, end_of(next)};
        return paths;
      case Kind::anchor: return stay_if(holds(expression.anchor, text, position));
      case Kind::look_ahead:
      case Kind::look_behind:
        paths = expression.kind == Kind::look_ahead ? follow(expression.child(), text, path)
                                                    : ending_at(expression.child(), text, path);
        if (expression.negated || paths.empty())
          return stay_if(expression.negated && paths.empty());
        return {moved_to(paths.front(), position)};
      case Kind::reference: return follow_reference(expression, text, path);
      case Kind::keep:
        paths = {path};
        paths[0][0].begin = position;
        return paths;
      case Kind::atomic:
        paths = follow(expression.child(), text, path);
        paths.resize(std::min<std::size_t>(paths.size(), 1));
        return paths;
      case Kind::intersection:
      case Kind::complement: return follow_boolean(expression, text, path);
      case Kind::verbatim:
      case Kind::flagged: break;
    }
    throw std::logic_error("the naive oracle knows no named classes and no flags");
  }

  [[nodiscard]] Paths follow_in_turn(const Expression& concatenation, std::string_view text,
                                     const Path& start) const {
    Paths paths{start};
    for (const Expression& part : concatenation.children) {
      Paths further;
      for (const Path& path : paths) {
        for (const Path& next : follow(part, text, path)) add(further, next);
      }
      paths = std::move(further);
    }
    return paths;
  }

  // `tried` memoizes the situations at each iteration. It keeps the time polynomial, and
  // changes no result.
  void iterate(const Expression& repeat, std::string_view text, const Path& path,
               std::size_t iteration, std::set<Situation>& tried, Paths& out) const {
    if (repeat.max == Expression::unbounded) iteration = std::min(iteration, repeat.min);
    if (!tried.insert(situation_of(path, iteration)).second) return;
    if (iteration >= repeat.min && !repeat.greedy) add(out, path);
    if (iteration < repeat.max) {
      for (const Path& next : follow(repeat.child(), text, path)) {
        iterate(repeat, text, next, iteration + 1, tried, out);
      }
    }
    if (iteration >= repeat.min) add(out, path);
  }

  [[nodiscard]] Paths ending_at(const Expression& expression, std::string_view text,
                                const Path& path) const {
    for (std::size_t start = 0; start <= end_of(path); ++start) {
      Paths paths = follow(expression, text, moved_to(path, start));
      std::erase_if(paths, [&](const Path& other) { return end_of(other) != end_of(path); });
      if (!paths.empty()) return paths;
    }
    return {};
  }

  [[nodiscard]] Paths follow_reference(const Expression& reference, std::string_view text,
                                       const Path& path) const {
    const std::size_t number = referenced_.at(reference.label);
    if (number == 0 || path[number] == no_span) return {};
    std::size_t end = end_of(path);
    for (std::size_t at = path[number].begin; at < path[number].end;) {
      const std::optional<Character> wanted = character_at(text, at, options_.encoding);
      const std::optional<Character> found = character_at(text, end, options_.encoding);
      const std::u32string forms = reference.ignore_case || options_.ignore_case
                                       ? cases_of(wanted->value, options_)
                                       : std::u32string{wanted->value};
      if (!found || forms.find(found->value) == std::u32string::npos) return {};
      at = wanted->end;
      end = found->end;
    }
    return {moved_to(path, end)};
  }

  // Lists every span of valid text from the position, longest first. An intersection keeps those
  // that all operands match, and a complement those that its operand does not.
  [[nodiscard]] Paths follow_boolean(const Expression& expression, std::string_view text,
                                     const Path& path) const {
    Paths paths{path};
    while (const auto next = character_at(text, end_of(paths.back()), options_.encoding)) {
      paths.push_back(moved_to(path, next->end));
    }
    std::ranges::reverse(paths);
    for (const Expression& operand : expression.children) {
      const Paths of_operand = follow(operand, text, path);
      std::erase_if(paths, [&](const Path& candidate) {
        return reaches(of_operand, end_of(candidate)) == (expression.kind == Kind::complement);
      });
    }
    return paths;
  }

  [[nodiscard]] bool class_contains(const Expression& letters, char32_t letter) const {
    const auto is_listed = [&](char32_t form) {
      return std::ranges::any_of(letters.intervals, [&](Interval interval) {
        return interval.first <= form && form <= interval.last;
      });
    };
    const bool listed = options_.ignore_case
                            ? std::ranges::any_of(cases_of(letter, options_), is_listed)
                            : is_listed(letter);
    return listed != letters.negated;
  }

  [[nodiscard]] bool is_word(std::optional<Character> character) const {
    if (!character) return false;
    const char32_t value = character->value;
    if (value >= 0x80) {
      constexpr std::u32string_view letters = U"éÉяЯжЖⱥȺſı\u212A語";
      return has_unicode_words(options_) && letters.find(value) != std::u32string_view::npos;
    }
    return value == '_' || (value >= '0' && value <= '9') || cases_of(value, options_).size() > 1;
  }

  [[nodiscard]] bool holds(Anchor anchor, std::string_view text, std::size_t position) const {
    const bool word_before = is_word(character_before(text, position, options_.encoding));
    const bool word_after = is_word(character_at(text, position, options_.encoding));
    switch (anchor) {
      case Anchor::text_start: return position == 0;
      case Anchor::text_end: return position == text.size();
      case Anchor::line_start: return position == 0 || text[position - 1] == '\n';
      case Anchor::line_end: return position == text.size() || text[position] == '\n';
      case Anchor::word_boundary: return word_before != word_after;
      case Anchor::not_word_boundary: return word_before == word_after;
      case Anchor::word_start: return !word_before && word_after;
      case Anchor::word_end: break;
    }
    return word_before && !word_after;
  }

  const Expression* root_;
  Options options_;
  bool tells_groups_;
  std::map<const Expression*, std::size_t> numbers_;
  std::map<std::uint8_t, std::size_t>
      referenced_;  // the number for each label; 0 if no group has it
};

}  // namespace

std::unique_ptr<Oracle> naive_oracle(const Expression& expression, const Options& options) {
  const bool rank_matters = !prefers_longest(options) || contains(expression, Kind::keep) ||
                            contains(expression, Kind::atomic);
  if (contains(expression, Kind::reference) &&
      (has_empty_loop(expression) || has_groups_behind_at_varying_distance(expression)))
    return nullptr;
  if (rank_matters && has_empty_loop(expression)) return nullptr;
  return std::make_unique<NaiveOracle>(expression, options);
}

}  // namespace kleene::test
