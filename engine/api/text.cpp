// The functions of kleene/text.hpp and kleene/version.hpp, on the best kernels for this processor.
#include "kleene/text.hpp"

#include "kleene/version.hpp"
#include "simd/kernels.hpp"

namespace kleene {

std::size_t count_byte(std::string_view text, char byte) {
  return detail::best_kernels().count(text, byte);
}

bool is_valid_utf8(std::string_view text) { return detail::best_kernels().is_valid_utf8(text); }

TextSurvey survey(std::string_view text) { return detail::best_kernels().survey(text); }

std::string_view version() { return KLEENE_VERSION; }

std::string_view vector_target() { return detail::best_kernels().name; }

}  // namespace kleene
