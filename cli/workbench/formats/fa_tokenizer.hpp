// Splits one line of a `.fa` file into keywords, names and labels.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "workbench/formats/automaton_builder.hpp"

namespace kleene::workbench {

/// Each `take_` function consumes one token, and the spaces after it.
class FaTokenizer {
 public:
  /// Mistakes are reported through the builder.
  FaTokenizer(std::string_view line, const AutomatonBuilder& builder);

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool at_end_or_comment() const { return rest_.empty() || rest_.front() == '#'; }
  [[nodiscard]] bool at_quoted() const;

  /// Consumes the character if it comes next, and returns whether it did.
  bool take_char(char sign);
  /// The word before a colon, in lower case, if the line starts with one.
  [[nodiscard]] std::optional<std::string> keyword() const;
  /// The line must start with a keyword.
  void take_keyword();

  /// A quoted text, or else the text up to a space or a comma. A comma within brackets, as in
  /// `{p,q}`, is part of the name.
  std::string take_name();
  /// The text up to the next space.
  std::string_view take_word();
  /// A list with commas, such as `a, b`. The spaces after its commas are removed.
  std::string take_list();

 private:
  std::string take_quoted();
  void skip(std::size_t bytes);

  std::string_view rest_;
  const AutomatonBuilder* builder_;
};

}  // namespace kleene::workbench
