// Decides assertions against the text; see input.hpp.
#include "exec/input.hpp"

#include <cassert>

#include "exec/look_around.hpp"
#include "exec/program.hpp"
#include "unicode/properties.hpp"

namespace kleene::detail {

Input::Input(TextFormat format)
    : format_(format),
      terminator_(
          static_cast<char>(TextFormat::terminator(format.lines.value_or(LineEnding::lf)))) {}

Input::Input(const Program& program) : Input(program.settings().format) {
  program_ = &program;
  look_arounds_.resize(program.look_arounds().size());
}

Input::Input(const Program& program, Input& outer) : Input(program) {
  outermost_ = outer.outermost_;
}

Input::~Input() = default;

LookContext Input::context_after(std::size_t position) const {
  const LookContext context = format_.context_of(symbol_at(position));
  if (context != LookContext::carriage_return) return context;
  return symbol_at(position + 1) == '\n' ? LookContext::edge : LookContext::other;
}

bool Input::holds(Assertion assertion, std::size_t position) {
  const std::optional<bool> decided =
      decide(assertion, format_.context_of(symbol_before(position)), context_after(position));
  if (decided) return *decided;
  if (format_.encoding == Encoding::utf8 && splits_character(text_, position)) return false;
  if (assertion.is_word_assertion()) return holds_among_characters(assertion, position);

  assert(assertion.kind == Assertion::Kind::look_around);
  return look_around(assertion.index).holds(position);
}

LookAroundMatcher& Input::look_around(std::size_t index) {
  assert(index < look_arounds_.size());
  LookAroundMatcher*& matcher = look_arounds_[index];
  if (matcher == nullptr) {
    outermost_->matchers_.push_back(
        std::make_unique<LookAroundMatcher>(program_->look_arounds()[index], *this));
    matcher = outermost_->matchers_.back().get();
  }
  return *matcher;
}

// Decides a word assertion by decoding the whole character on each side.
bool Input::holds_among_characters(Assertion assertion, std::size_t position) const {
  const auto is_word = [&](Decoded character) {
    return is_word_character(character.symbol, assertion.words);
  };
  return assertion.holds_between(position > 0 && is_word(decode_utf8_before(text_, position)),
                                 position < text_.size() && is_word(decode_utf8(text_, position)));
}

}  // namespace kleene::detail
