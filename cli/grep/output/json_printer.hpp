// ripgrep's JSON Lines messages. Any text is written as {"text": …} if it is valid UTF-8, and
// otherwise as {"bytes": …} in Base64.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "grep/input/record_splitter.hpp"
#include "grep/output/output_buffer.hpp"
#include "grep/output/printer.hpp"
#include "grep/output/statistics.hpp"

namespace kleene::grep {

/// Prints a `match` or a `context` message for each line or record.
class JsonPrinter final : public Printer {
 public:
  JsonPrinter(const Style& style, const RecordSplitter& splitter, const Label& label,
              const HoleMap& holes, OutputBuffer& buffer);

  void print(const Segment& segment, MatchFinder& finder) override;

 private:
  void print_submatches(std::string_view record, MatchFinder& finder);

  const Style* style_;
  const RecordSplitter* splitter_;
  const HoleMap* holes_;
  OutputBuffer* buffer_;
  cli::Buffer path_;
};

std::string begin_message(const Label& label);
std::string end_message(const Label& label, std::optional<std::uint64_t> binary_offset,
                        const Statistics& statistics);
std::string summary_message(const Statistics& statistics, std::chrono::nanoseconds elapsed);
/// A row of `--tally`, for which ripgrep has no message.
void append_tally_message(std::uint64_t count, std::string_view text, cli::Buffer& out);

}  // namespace kleene::grep
