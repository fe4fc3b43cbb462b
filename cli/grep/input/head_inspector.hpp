// Lets a later stage see the start of an input before any of it is searched, and hold back the
// lines that it cannot yet make sense of.
#pragma once

#include <cstdint>
#include <string_view>

namespace kleene::grep {

class HeadInspector {
 public:
  enum class State : std::uint8_t {
    looking,  ///< Only the cleared text may be searched so far.
    done,     ///< All of the input may be searched.
    refused,  ///< Only the cleared text may ever be searched.
  };
  struct Verdict {
    State state = State::looking;
    std::uint64_t cleared = 0;  ///< The offset of the end of a line. It never decreases.
  };

  HeadInspector() = default;
  HeadInspector(const HeadInspector&) = delete;
  HeadInspector& operator=(const HeadInspector&) = delete;
  virtual ~HeadInspector() = default;

  /// `text` starts at `offset`, which has been cleared, and may end within a line. The same bytes
  /// may be shown several times. If the text `ends_input`, the state is no longer `looking`.
  virtual Verdict inspect(std::string_view text, std::uint64_t offset, bool ends_input) = 0;
};

}  // namespace kleene::grep
