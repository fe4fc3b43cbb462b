// What one input needs for `--since`, `--until` and `--records`: its layout, and records that start
// where that layout finds timestamps.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "grep/input/record_splitter.hpp"
#include "grep/time/layout_detector.hpp"
#include "grep/time/time_policy.hpp"

namespace kleene::grep {

/// For a File or an InputStream.
inline Instant last_change_of(const auto& input) {
  return std::chrono::ceil<std::chrono::microseconds>(input.last_change());
}

class InputTimes {
 public:
  /// `splitter` is the one to use unless records start at timestamps. An input that the user has
  /// not `named`, such as a file in a tree, may lack timestamps as long as none of its lines is
  /// selected.
  InputTimes(const TimePolicy& policy, const RecordSplitter& splitter, Instant last_change,
             bool is_named)
      : detector_(
            policy, splitter.terminator(), last_change,
            is_named ? LayoutDetector::OnRefusal::stop : LayoutDetector::OnRefusal::mark_lines),
        splitter_(policy.starts_records ? RecordSplitter(splitter.ending(),
                                                         [this](std::string_view line) {
                                                           return layout().has_timestamp(line);
                                                         })
                                        : splitter),
        is_named_(is_named) {}

  [[nodiscard]] LayoutDetector& detector() { return detector_; }
  [[nodiscard]] const Layout& layout() const { return detector_.layout(); }
  [[nodiscard]] const std::optional<std::string>& refusal() const { return detector_.refusal(); }
  [[nodiscard]] const RecordSplitter& splitter() const { return splitter_; }
  [[nodiscard]] bool is_named() const { return is_named_; }

 private:
  LayoutDetector detector_;
  RecordSplitter splitter_;
  bool is_named_;
};

}  // namespace kleene::grep
