#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "workbench/formats/automaton_builder.hpp"

namespace kleene::workbench {

/// The words of one line of a `.fa` file. Each `take` moves past the spaces after what it takes.
class FaTokenizer {
 public:
  /// Mistakes are reported through the draft.
  FaTokenizer(std::string_view line, const AutomatonBuilder& builder);

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool at_end_or_comment() const { return rest_.empty() || rest_.front() == '#'; }
  [[nodiscard]] bool at_quoted() const;

  bool take_char(char sign);
  /// The word before a colon, in small letters, if the line starts with one.
  [[nodiscard]] std::optional<std::string> keyword() const;
  void take_keyword();

  /// Up to a space or a comma, but for commas within brackets; or a text in quotes.
  std::string take_name();
  /// Up to a space.
  std::string_view take_word();
  /// Up to a space that follows no comma, without such spaces.
  std::string take_list();

 private:
  std::string take_quoted();
  void skip(std::size_t bytes);

  std::string_view rest_;
  const AutomatonBuilder* builder_;
};

}  // namespace kleene::workbench
