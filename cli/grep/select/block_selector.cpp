#include "grep/select/block_selector.hpp"

#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

// A list of this many is no larger than a block. If there are more, the printer finds them again.
constexpr std::size_t max_listed_matches = std::size_t{16} << 10U;

}  // namespace

// Only blocks with NULs or invalid UTF-8 need rewriting. The search detects both as it scans, so
// search first and redo the rare block that has them. Once an input has had such a block, the
// others are checked before they are searched.
void BlockSelector::select(const Block& block, SelectedBlock& selected) {
  BlockText& text = selected.text;
  const bool searches_first = !has_rewritten() && !reader_->starts_binary();
  const bool wants_only_matches = searches_first && policy_->needs_only_matches;
  text.assign(
      block.text,
      searches_first ? search(block.text, block, wants_only_matches, selected) : survey(block.text),
      text_rules());
  if (text.is_rewritten()) has_rewritten_.store(true, std::memory_order_relaxed);

  // A search for matches alone selects lines that have none, and those must not be repaired.
  const bool needs_exact_lines = wants_only_matches && text.may_be_invalid() &&
                                 policy_->invalid == InvalidUtf8Mode::repair_printed &&
                                 !is_valid_utf8(text.view());
  if (!searches_first || text.is_rewritten() || needs_exact_lines)
    search(text.view(), block, false, selected);
}

// No encoding is guessed for a binary file.
BlockText::Rules BlockSelector::text_rules() const {
  const bool keeps_invalid =
      reader_->starts_binary() && policy_->invalid != InvalidUtf8Mode::withhold;
  return {.terminator = reader_->splitter().terminator(),
          .nul_ends_line = reader_->detects_binary(),
          .invalid = keeps_invalid ? InvalidUtf8Mode::keep : policy_->invalid};
}

SearchFacts BlockSelector::run_query(std::string_view text, bool wants_only_matches,
                                     SelectedBlock& selected) const {
  const RecordSplitter& splitter = reader_->splitter();
  const Query& query = policy_->query;
  Selection& selection = selected.selection;
  selected.matches.clear();
  // A time range may drop any of the records, so the search cannot stop at a count.
  const bool needs_all = policy_->has_range() || policy_->selects_in_last_context;
  const std::uint64_t limit = needs_all ? no_limit : policy_->max_selected;
  return wants_only_matches
             ? query.select_matches(text, splitter, policy_->lists_matches ? max_listed_matches : 0,
                                    selection, selected.matches)
             : query.select(text, splitter, limit, selection);
}

// Fills in all of `selected` but its text, and returns what the search saw of the bytes.
TextSurvey BlockSelector::search(std::string_view text, const Block& block, bool wants_only_matches,
                                 SelectedBlock& selected) const {
  const RecordSplitter& splitter = reader_->splitter();
  Selection& selection = selected.selection;
  selected.undecided.reset();
  SearchFacts facts;
  for (std::string_view decidable = text;;) {
    try {
      facts = run_query(decidable, wants_only_matches, selected);
      break;
    } catch (const StepLimitError& error) {  // the records before that line still count
      const std::size_t position = selected.undecided.emplace(error, text).position.value();
      decidable = text.substr(0, splitter.start(text, position, 0));
    }
  }
  if (selected.undecided) facts.survey = survey(text);
  selected.engine = facts.engine;
  if (times_ != nullptr) {
    TimeFilter filter(text, splitter, times_->layout(), *policy_->times, block.file_changed_at);
    selected.times =
        policy_->has_range() ? filter.apply(selection) : BlockTimes{filter.first_stamped()};
  }
  if (policy_->numbers_lines)
    selected.line_count = selection.number_lines(text, splitter, !block.is_last);
  return facts.survey;
}

}  // namespace kleene::grep
