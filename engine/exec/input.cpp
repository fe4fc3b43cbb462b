#include "exec/input.hpp"

#include "exec/look_around.hpp"
#include "exec/program.hpp"
#include "unicode/properties.hpp"

namespace kleene::detail {

Subject::Subject(TextFormat format)
    : format_(format),
      terminator_(
          static_cast<char>(TextFormat::terminator(format.lines.value_or(LineEnding::lf)))) {}

Subject::Subject(const Program& program) : Subject(program.settings().format) {
  program_ = &program;
  oracles_.resize(program.look_arounds().size());
}

Subject::~Subject() = default;

Side Subject::side_after(std::size_t position) const {
  const Side side = format_.side_of(symbol_at(position));
  if (side != Side::carriage_return) return side;
  return symbol_at(position + 1) == '\n' ? Side::edge : Side::other;
}

bool Subject::holds(Assertion assertion, std::size_t position) {
  const std::optional<bool> settled =
      decide(assertion, format_.side_of(symbol_before(position)), side_after(position));
  if (settled) return *settled;
  if (format_.encoding == Encoding::utf8 && splits_character(text_, position)) return false;
  if (assertion.is_about_words()) return holds_among_characters(assertion, position);

  std::unique_ptr<LookAroundOracle>& oracle = oracles_[assertion.index];
  if (!oracle)
    oracle = std::make_unique<LookAroundOracle>(program_->look_arounds()[assertion.index]);
  return oracle->holds(text_, generation_, position);
}

bool Subject::holds_among_characters(Assertion assertion, std::size_t position) const {
  const auto is_word = [&](Decoded character) {
    return assertion.unicode ? is_word_character(character.symbol)
                             : is_ascii_word(character.symbol);
  };
  return assertion.holds_between(position > 0 && is_word(decode_utf8_before(text_, position)),
                                 position < text_.size() && is_word(decode_utf8(text_, position)));
}

}  // namespace kleene::detail
