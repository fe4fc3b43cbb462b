#include "grep/select/sequencer.hpp"

namespace kleene::grep {

void Ledger::apply_earlier_time(Piece& piece) {
  if (!time_ || !policy_->range->contains(*time_)) {
    piece.selection.clip(piece.times.undated_end, piece.text.size(), piece.text, policy_->units);
  }
  if (piece.times.last) time_ = piece.times.last;
}

// Where the part of the piece ends that counts as text.
std::size_t Ledger::text_end(const Piece& piece, bool starts_binary) {
  const bool was_binary = starts_binary || first_nul_;
  const bool has_nul = piece.first_nul != std::string_view::npos;
  if (has_nul && !first_nul_) first_nul_ = offset_ + piece.first_nul;

  const bool hides_binary =
      policy_->binary == Binary::skip ||
      (policy_->report == Report::lines && (!policy_->style.json || policy_->tally));
  if (!hides_binary) return piece.text.size();
  if (was_binary) return 0;
  return has_nul ? policy_->units.start(piece.text, piece.first_nul, 0) : piece.text.size();
}

void Ledger::enter(Piece& piece, const Reader& reader) {
  const Units& units = policy_->units;
  Selection& selection = piece.selection;
  if (policy_->range) apply_earlier_time(piece);
  selection.keep_first(policy_->enough() - selected_, piece.text, units);
  const std::string_view text = piece.text.substr(0, text_end(piece, reader.starts_binary()));
  const bool has_hidden = selection.clip(0, text.size(), piece.text, units);
  selected_ += selection.count;
  piece.has_group = selection.count > 0;

  if (policy_->report == Report::lines || policy_->counts_matches()) {
    const bool withholds =
        piece.has_invalid && policy_->invalid == Invalid::withhold && !policy_->style.only_matching;
    arranger_.arrange({text, offset_, line_, withholds}, selection.runs, piece.lines, piece.layout);
  }
  offset_ += piece.text.size();
  line_ += piece.lines;

  const bool turns_binary = text.size() < piece.text.size();
  if (selected_ == policy_->enough()) {
    if (piece.has_group)
      satisfied_at_ = piece.block.offset + piece.block_position(selection.runs.back().end, units);
    piece.is_last = turns_binary || !arranger_.owes_context();
  } else if (turns_binary && policy_->binary == Binary::skip) {
    selected_ = 0;
    piece.is_last = true;
  } else if (has_hidden) {
    has_binary_match_ = true;
    // The NULs of an archive may come from damage, which shows only at its end.
    piece.is_last = !reader.is_archive();
  }
}

}  // namespace kleene::grep
