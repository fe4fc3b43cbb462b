#include "grep/time/proposals.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "grep/fields/json_fields.hpp"
#include "grep/fields/logfmt_fields.hpp"
#include "grep/time/ascii.hpp"
#include "grep/time/calendar.hpp"
#include "grep/time/tags.hpp"
#include "grep/time/time_keys.hpp"
#include "grep/time/unreadable_date.hpp"

namespace kleene::grep {
namespace {

using Proposals = std::vector<Proposal>;
using SpellingKind = Spelling::Kind;

// A line with more keys or dates than this is data, and the rest would tell nothing new.
constexpr std::size_t max_proposals = 12;
constexpr std::size_t max_nested_depth = 3;
// A clock without a date follows at most this many fields.
constexpr std::size_t max_fields_before_clock = 4;
// An epoch with a fraction follows at most this many, as the process does in strace's output.
constexpr std::size_t max_fields_before_epoch = 1;
// A bare number that opens a line is taken for an epoch only from 2010 on, unless it has a
// fraction.
constexpr std::chrono::seconds earliest_bare_epoch{1'262'304'000};

bool may_be_in_message(char byte) {
  return ascii::is_alphanumeric(byte) || static_cast<unsigned char>(byte) >= 0x80;
}

// The spellings in which a timestamp starts the text: one, or each order that fits its digits.
class SpellingFinder {
 public:
  struct Allowed {
    bool bare = false;
    bool epoch = false;
    bool clock = false;
  };

  explicit SpellingFinder(const TimePolicy& policy) : policy_(&policy) {}

  /// Appends a copy of `model` for each, and returns the timestamp's size, or 0.
  std::size_t propose(std::string_view text, const Proposal& model, Allowed allowed,
                      Proposals& out) const {
    Timestamp stamp;
    std::size_t size = 0;
    const auto add = [&](const Spelling& spelling) {
      Proposal& proposal = out.emplace_back(model);
      proposal.place.spelling = &spelling;
      proposal.example = text.substr(0, size = stamp.size);
      proposal.has_date = stamp.has_date();
    };
    if (policy_->format) {
      const Spelling& own = policy_->spellings().front();
      if (own.parse(text, stamp)) add(own);
    } else if (const Spelling* known = parse_unambiguous(text, stamp)) {
      add(*known);
    } else if (std::ranges::any_of(text.substr(0, std::string_view("Wednesday, 1").size()),
                                   ascii::is_digit)) {
      for (const Spelling& spelling : known_spellings()) {
        const bool is_allowed =
            spelling.kind == SpellingKind::one_order ? allowed.bare || !spelling.is_bare
            : spelling.kind == SpellingKind::epoch
                ? allowed.epoch
                : spelling.kind == SpellingKind::clock && allowed.clock && size == 0;
        if (is_allowed && spelling.parse(text, stamp)) add(spelling);
      }
    }
    return size;
  }

 private:
  const TimePolicy* policy_;
};

// A key whose value starts with a timestamp, with a proposal for each spelling that fits.
struct TimeKey {
  Proposals proposals;
  bool is_whole_value = false;

  [[nodiscard]] const std::string& path() const { return proposals.front().place.key; }
  [[nodiscard]] std::size_t rank() const {
    return usual_key_rank(path(), proposals.front().example).value_or(std::string::npos);
  }
  [[nodiscard]] bool has_date() const { return proposals.front().has_date; }
};

class Proposer {
 public:
  Proposer(std::string_view line, const TimePolicy& policy)
      : line_(line), policy_(&policy), spellings_(policy), start_(line) {}

  Proposals propose() && {
    const std::string_view object = json_object_in(line_, true);
    const bool is_json = !object.empty() && object == json_object_in(line_, false);
    if (!policy_->field.empty()) {
      propose_named_field(object);
    } else {
      const bool is_logfmt = starts_with_pair(line_);
      if (is_json) propose_json(object, false);
      if (is_logfmt) propose_logfmt(false);
      // A key that is found this way is surer than a position, which the message before it shifts.
      if (found_.empty() && (!is_json || policy_->format)) {
        if (!object.empty() && !is_json) propose_json(object, true);
        if (!is_logfmt && !is_json) propose_logfmt(true);
        propose_in_text(found_.empty() ? line_.size() : first_key_offset_);
        if (!found_.empty()) trust_key_after_name(found_.front());
      } else if (is_logfmt && !found_.front().is_self_evident) {
        // As in `pid=7 2024-…`, or after auditd's tag, which ends in a key.
        propose_in_text(
            std::max(std::min(first_key_offset_, line_.find('"')), tag_size(line_) + 1));
      }
    }
    if (found_.empty()) propose_last_resorts();
    return std::move(found_);
  }

 private:
  [[nodiscard]] Proposal model_for_key(Place::Kind kind, std::string_view path,
                                       bool has_prefix) const {
    const bool is_named = !policy_->field.empty();
    Proposal model{
        .place = Place{.kind = kind,
                       .key = std::string(path),
                       .yields_to_usual_key = !is_named && !is_trusted_key(path),
                       .allows_epoch = is_named || key_suggests_epoch(path),
                       .allows_prefix = has_prefix},
        .is_self_evident = is_named || (!has_prefix && start_.indent == 0 && usual_key_rank(path)),
        .is_doubtful = !is_named && (has_prefix || start_.indent > 0)};
    model.place.start.indent = start_.indent;
    return model;
  }

  // JSON or logfmt after other text is mostly a payload. But after a name and its delimiter, as in
  // `web-1 | {…}`, it is the line itself.
  void trust_key_after_name(Proposal& proposal) const {
    if (!proposal.place.allows_prefix || start_.indent > 0) return;
    const std::size_t end =
        proposal.place.kind == Place::Kind::json_key
            ? first_key_offset_
            : std::min(first_key_offset_, line_.rfind(' ', line_.find('=')) + 1);
    PrefixScanner scanner(line_);
    while (scanner.next() && scanner.offset() < end) {
    }
    const Position& position = scanner.position();
    if (position.is_prose || (position.mark != '|' && position.mark != ']')) return;
    proposal.is_doubtful = false;
    proposal.is_self_evident = true;
  }

  void add_if_time(std::string_view text, std::size_t value_size, const Proposal& model,
                   std::vector<TimeKey>& keys) const {
    if (keys.size() == max_proposals) return;
    const SpellingFinder::Allowed allowed{.bare = true,
                                          .epoch = model.place.allows_epoch,
                                          .clock = usual_key_rank(model.place.key).has_value()};
    TimeKey key;
    std::size_t size = spellings_.propose(text, model, allowed, key.proposals);
    if (const std::size_t offset = opening_offset(text); size == 0 && offset > 0)
      size = spellings_.propose(text.substr(offset), model, allowed, key.proposals);
    key.is_whole_value = size >= std::min(value_size, text.size());
    // A message may start with a date.
    for (Proposal& proposal : key.proposals)
      proposal.is_doubtful |= !key.is_whole_value && !proposal.is_self_evident;
    if (size > 0) keys.push_back(std::move(key));
  }

  // A usual key wins. Otherwise a key counts if it is the only one whose whole value is a time, or
  // failing that, the only one whose value starts with a time.
  void choose_key(std::vector<TimeKey> keys, bool needs_usual) {
    if (std::ranges::any_of(keys, &TimeKey::has_date))
      std::erase_if(keys, [](const TimeKey& key) { return !key.has_date(); });
    const auto best = std::ranges::min_element(keys, {}, &TimeKey::rank);
    if (best == keys.end()) return;
    if (usual_key_rank(best->path())) return take(*best, {});
    if (needs_usual) return;
    if (std::ranges::any_of(keys, &TimeKey::is_whole_value))
      std::erase_if(keys, [](const TimeKey& key) { return !key.is_whole_value; });
    take(keys.front(), keys.size() > 1 ? std::span(keys) : std::span<TimeKey>());
  }

  void take(const TimeKey& key, std::span<const TimeKey> rivals) {
    for (Proposal proposal : key.proposals) {
      for (const TimeKey& rival : rivals) proposal.rival_keys.push_back(rival.path());
      found_.push_back(std::move(proposal));
    }
  }

  // Collects the time keys that lie exactly `depth` objects down.
  void collect_json(std::string_view object, const std::string& path, std::size_t depth,
                    bool has_prefix, std::vector<TimeKey>& keys) const {
    JsonFields fields(object);
    for (Field field; fields.next(field);) {
      const std::string own_path = path + std::string(field.key);
      if (depth == 0) {
        Proposal model = model_for_key(Place::Kind::json_key, own_path, has_prefix);
        model.place.allows_epoch |= key_suggests_epoch(field.key);
        if (!own_path.empty()) add_if_time(json_time_text(field), std::string::npos, model, keys);
      } else if (field.is_object()) {
        collect_json(field.value, own_path + ".", depth - 1, has_prefix, keys);
      }
    }
  }

  void propose_json(std::string_view object, bool has_prefix) {
    std::vector<TimeKey> keys;
    collect_json(object, "", 0, has_prefix, keys);
    choose_key(std::move(keys), has_prefix);
    first_key_offset_ = line_.size() - object.size();
    if (!found_.empty() || has_prefix) return;
    // A nested time may be that of anything, so it is only offered to the user.
    std::vector<TimeKey> nested;
    for (std::size_t depth = 1; depth <= max_nested_depth; ++depth)
      collect_json(object, "", depth, false, nested);
    if (!nested.empty()) take(nested.front(), nested);
  }

  void propose_logfmt(bool has_prefix) {
    if (!found_.empty()) return;
    std::vector<TimeKey> keys;
    LogfmtFields fields(line_);
    first_key_offset_ = line_.size();
    for (Field field; fields.next(field);) {
      add_if_time(logfmt_time_text(field, line_), field.value.size(),
                  model_for_key(Place::Kind::logfmt_key, field.key, has_prefix), keys);
      if (!keys.empty())
        first_key_offset_ =
            std::min(first_key_offset_, static_cast<std::size_t>(field.key.data() - line_.data()));
    }
    choose_key(std::move(keys), has_prefix);
  }

  void propose_named_field(std::string_view object) {
    const std::string& path = policy_->field;
    std::vector<TimeKey> keys;
    if (const std::optional<Field> member = find_json_field(object, path)) {
      add_if_time(json_time_text(*member), 0, model_for_key(Place::Kind::json_key, path, true),
                  keys);
    } else if (const std::optional<Field> pair = find_logfmt_field(line_, path)) {
      add_if_time(logfmt_time_text(*pair, line_), 0,
                  model_for_key(Place::Kind::logfmt_key, path, true), keys);
    }
    if (!keys.empty()) take(keys.front(), {});
  }

  [[nodiscard]] Proposal model_after(const PrefixScanner& scanner) const {
    const Position& position = scanner.position();
    const auto marks = std::ranges::count(line_.substr(0, scanner.offset()), position.mark);
    const bool has_label = position.mark != '\0' && is_trusted_key(scanner.last_word());
    return {.place = Place{.kind = Place::Kind::after_prefix,
                           .start = start_,
                           .position = position,
                           .mark_count = static_cast<std::size_t>(marks),
                           .label = std::string(has_label ? scanner.last_word() : "")},
            .follows_tag = scanner.offset() > 0 && scanner.offset() == tag_size(line_),
            .is_doubtful = position.is_prose || start_.indent > 0};
  }

  // Proposes the timestamps that start before `end`, ahead of what has been found so far.
  void propose_in_text(std::size_t end) {
    Proposals in_text;
    const std::size_t opening = opening_offset(line_);
    std::size_t taken_end = 0;
    bool follows_number = false;
    for (PrefixScanner scanner(line_);
         scanner.next() && scanner.offset() < end && in_text.size() < max_proposals;) {
      const std::size_t offset = scanner.offset();
      const std::string_view text = line_.substr(offset);
      if (offset < taken_end) continue;
      const Position& position = scanner.position();
      const bool is_opening = offset == opening;
      const SpellingFinder::Allowed allowed{
          .bare = is_opening,
          .epoch = is_opening || (position.field <= max_fields_before_epoch && !position.is_prose),
          .clock =
              position.field <= max_fields_before_clock && (!position.is_prose || follows_number)};
      const std::size_t first = in_text.size();
      taken_end = offset + spellings_.propose(text, is_opening ? Proposal() : model_after(scanner),
                                              allowed, in_text);
      // A timestamp is followed by its message, but a date that is mentioned often ends the line.
      if (taken_end > offset && !scanner.last_word().empty() &&
          std::ranges::none_of(line_.substr(taken_end), may_be_in_message)) {
        for (Proposal& proposal : std::span(in_text).subspan(first)) proposal.is_doubtful = true;
      }
      if (ascii::is_alphanumeric(text[0])) follows_number = ascii::is_digit(text[0]);
    }
    std::erase_if(in_text, [&](Proposal& proposal) { return !settle_epoch(proposal); });
    // Beside a whole timestamp, a clock is a duration or a number.
    if (std::ranges::any_of(
            in_text, [](const Proposal& other) { return other.has_date && !other.is_doubtful; }))
      std::erase_if(in_text, [](const Proposal& proposal) { return !proposal.has_date; });
    if (!in_text.empty()) {
      recognize_access_log(in_text.front());
      recognize_tag(in_text);
    }
    found_.insert(found_.begin(), std::make_move_iterator(in_text.begin()),
                  std::make_move_iterator(in_text.end()));
  }

  // Tells whether a number near the start of the line is credible as an epoch, and if so notes its
  // value.
  [[nodiscard]] bool settle_epoch(Proposal& proposal) const {
    if (proposal.place.spelling != &epoch_spelling()) return true;
    Timestamp stamp;
    epoch_spelling().parse(proposal.example, stamp);
    proposal.place.typical_epoch = stamp.time;
    const bool has_fraction = proposal.example.find('.') != std::string::npos;
    if (!has_fraction && proposal.place.kind != Place::Kind::opening) return false;
    const bool is_bare = !has_fraction && !line_.starts_with('[');
    return Instant(stamp.time) <= policy_->now + max_clock_lead &&
           (!is_bare || stamp.time >= earliest_bare_epoch);
  }

  void recognize_access_log(Proposal& first) const {
    const Place place{.kind = Place::Kind::access_log, .spelling = first.place.spelling};
    Timestamp stamp;
    if (first.place.position.lead != '[' || first.example.find('/') != 2 ||
        place.find(line_, stamp) != Found::timestamp)
      return;
    first.place = place;
    first.is_self_evident = true;
    first.is_doubtful = false;
  }

  static void recognize_tag(Proposals& proposals) {
    for (Proposal& proposal : proposals)
      proposal.follows_tag &= proposal.place.spelling->kind == SpellingKind::unambiguous;
    const Proposal& first = proposals.front();
    if (!first.follows_tag || first.place.spelling->format != nullptr) return;
    proposals.push_back(
        {.place = Place{.kind = Place::Kind::after_tag, .spelling = first.place.spelling},
         .example = first.example,
         .is_self_evident = true});
  }

  // What opens a line that has nothing better: under an option, any known spelling or a short
  // number for %s; or else a date that cannot be read.
  void propose_last_resorts() {
    const auto try_place = [&](const Place& place) {
      Timestamp stamp;
      if (!found_.empty() || place.find(line_, stamp) != Found::timestamp) return;
      found_.push_back({.place = place,
                        .example = std::string(line_.substr(opening_offset(line_), stamp.size)),
                        .has_date = stamp.has_date()});
    };
    if (policy_->is_explicit()) try_place({.kind = Place::Kind::opening});
    if (policy_->format && policy_->field.empty())
      try_place({.kind = Place::Kind::opening, .spelling = &policy_->spellings().back()});
    try_place({.kind = Place::Kind::unreadable});
  }

  std::string_view line_;
  const TimePolicy* policy_;
  SpellingFinder spellings_;
  LineStart start_;
  Proposals found_;
  std::size_t first_key_offset_ = 0;
};

}  // namespace

// Every known spelling has a mark between two digits, or else many digits in a row.
bool may_hold_timestamp(std::string_view line, const TimePolicy& policy) {
  const std::size_t enough_digits = policy.format ? 1 : 6;
  std::size_t digits = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char byte = line[at];
    const bool is_mark = byte == ':' || (byte >= '-' && byte <= '/');
    if (is_mark && digits > 0 && at + 1 < line.size() && ascii::is_digit(line[at + 1])) return true;
    digits = ascii::is_digit(byte) ? digits + 1 : 0;
    if (digits == enough_digits) return true;
  }
  return unreadable_date_size(line.substr(opening_offset(line))) > 0;
}

std::vector<Proposal> propose_places(std::string_view line, const TimePolicy& policy) {
  if (!may_hold_timestamp(line, policy)) return {};
  return Proposer(line, policy).propose();
}

}  // namespace kleene::grep
