// A compiled pattern together with a text, which is what every engine needs.
#pragma once

#include <string_view>

#include "engine/automata/helpers.hpp"
#include "exec/input.hpp"
#include "exec/program.hpp"
#include "exec/window.hpp"

namespace kleene::detail::unit_test {

inline Program program_of(std::string_view pattern, const Settings& settings = {}) {
  const Ast ast = tree_of(pattern);
  return {{&ast, 1}, settings};
}

struct Example {
  /// The text must outlive this object.
  Example(std::string_view pattern, std::string_view text, const Settings& settings = {})
      : program(program_of(pattern, settings)), input(program) {
    input.reset(text);
  }

  [[nodiscard]] SearchWindow whole_text() const { return {0, input.text().size()}; }

  Program program;
  Input input;
};

}  // namespace kleene::detail::unit_test
