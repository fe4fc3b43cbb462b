#include "grep/options/line_list.hpp"

#include <stdexcept>

#include "common/encoding.hpp"
#include "grep/input/reader.hpp"
#include "grep/input/walker.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

constexpr std::size_t max_file_size = std::size_t{256} << 20U;
constexpr const char* too_large = "a list may have at most 256 MiB";

cli::Buffer read_whole(const std::string& name, bool decodes) {
  const auto file =
      Target{.kind = name == "-" ? Target::Kind::standard_input : Target::Kind::file, .path = name}
          .open();
  const ReadPolicy policy{.decodes = decodes,
                          .detects_binary = false,
                          .max_record_size = max_file_size,
                          .size_advice = too_large};
  const RecordSplitter splitter;
  Reader reader(*file, policy, splitter, [&] { file->wait(); });
  cli::Buffer content;
  for (Block block; reader.next(block); reader.release_before(block)) {
    if (block.text.size() > max_file_size - content.size()) throw InputError(too_large);
    content << block.text;
  }
  if (reader.error()) throw InputError(*reader.error());
  return content;
}

void repair(cli::Buffer& content) {
  std::string repaired;
  cli::append_repaired(content.view(), repaired);
  content.clear();
  content << repaired;
}

}  // namespace

void LineList::add_argument(std::string_view text) {
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find('\n');
    lines_.push_back(text.substr(0, end));
  }
}

LineList::Notices LineList::add_file(const std::string& name, Reading reading) {
  try {
    contents_.push_back(read_whole(name, reading.decodes));
  } catch (const InputError& error) {
    throw std::runtime_error(name + ": " + error.what());
  }
  const bool needs_repair = reading.repairs && !is_valid_utf8(contents_.back().view());
  if (needs_repair) repair(contents_.back());

  const std::string_view content = contents_.back().view();
  Notices notices{needs_repair, reading.decodes && has_only_cr_line_endings(content)};
  const RecordSplitter splitter(reading.decodes ? LineEnding::crlf : LineEnding::lf);
  lines_.reserve(lines_.size() + splitter.count_lines(content));
  for (std::string_view rest = content; !rest.empty();) {
    const std::string_view line = rest.substr(0, splitter.line_end(rest, 0));
    lines_.push_back(splitter.without_ending(line));
    notices.has_empty_line |= lines_.back().empty() && line.size() < content.size();
    rest.remove_prefix(line.size());
  }
  return notices;
}

}  // namespace kleene::grep
