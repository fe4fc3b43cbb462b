#include "grep/options/line_list.hpp"

#include <stdexcept>

#include "common/encoding.hpp"
#include "grep/input/reader.hpp"
#include "grep/input/walker.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

constexpr std::size_t largest_file = std::size_t{256} << 20U;
constexpr const char* too_large = "a list may have at most 256 MiB";

cli::Buffer read_whole(const std::string& name, bool decodes) {
  const auto file =
      Target{.kind = name == "-" ? Target::Kind::standard_input : Target::Kind::file, .path = name}
          .open();
  const ReadPolicy policy{.decodes = decodes,
                          .heeds_nul = false,
                          .max_unit_size = largest_file,
                          .size_advice = too_large};
  const Units units;
  Reader reader(*file, policy, units, [&] { file->wait(); });
  cli::Buffer content;
  for (Block block; reader.next(block); reader.release_before(block)) {
    if (block.text.size() > largest_file - content.size()) throw InputError(too_large);
    content << block.text;
  }
  if (reader.error()) throw InputError(*reader.error());
  return content;
}

void repair(cli::Buffer& content) {
  std::string repaired;
  cli::append_repaired(content.view(), '\n', repaired);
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

LineList::Oddities LineList::add_file(const std::string& name, Reading reading) {
  try {
    contents_.push_back(read_whole(name, reading.decodes));
  } catch (const InputError& error) {
    throw std::runtime_error(name + ": " + error.what());
  }
  const bool needs_repair = reading.repairs && !is_valid_utf8(contents_.back().view());
  if (needs_repair) repair(contents_.back());

  const std::string_view content = contents_.back().view();
  Oddities oddities{needs_repair, reading.decodes && ends_lines_with_returns(content)};
  const Units units(reading.decodes ? LineEnding::crlf : LineEnding::lf);
  lines_.reserve(lines_.size() + units.count_lines(content));
  for (std::string_view rest = content; !rest.empty();) {
    const std::string_view line = rest.substr(0, units.line_end(rest, 0));
    lines_.push_back(units.without_ending(line));
    oddities.has_empty_line |= lines_.back().empty() && line.size() < content.size();
    rest.remove_prefix(line.size());
  }
  return oddities;
}

}  // namespace kleene::grep
