// The layer of input that converts another encoding to UTF-8.
#pragma once

#include <string>
#include <string_view>

#include "common/converter.hpp"
#include "grep/input/source.hpp"

namespace kleene::grep {

class Transcoder final : public Source {
 public:
  Transcoder(BufferedSource text, const std::string& encoding)
      : text_(std::move(text)), converter_(encoding) {}

  std::optional<std::size_t> read(std::span<char> into) override;
  [[nodiscard]] bool met_invalid() const { return converter_.met_invalid(); }

 private:
  BufferedSource text_;
  cli::Converter converter_;
  std::string converted_;
  std::string_view unread_;  // of converted_
  bool ended_ = false;
};

}  // namespace kleene::grep
