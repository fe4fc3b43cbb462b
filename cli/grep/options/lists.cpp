#include "grep/options/lists.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "common/encoding.hpp"
#include "grep/input/reader.hpp"
#include "grep/input/walk.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

constexpr std::size_t largest_file = std::size_t{256} << 20U;

std::string read_whole(const std::string& name, bool decodes) {
  const auto file =
      Target{.kind = name == "-" ? Target::Kind::standard_input : Target::Kind::file, .path = name}
          .open();
  const ReadPolicy policy{.decodes = decodes, .heeds_nul = false, .max_unit_size = largest_file};
  const Units units;
  Reader reader(*file, policy, units, [&] { file->wait(); });
  std::string content;
  content.reserve(std::min<std::uint64_t>(file->size(), largest_file));
  for (Block block; content.size() <= largest_file && reader.next(block);
       reader.release_before(block))
    content += block.text;
  if (content.size() > largest_file || file->bytes_read() > largest_file) {
    throw InputError("a list may have at most 256 MiB");
  }
  if (reader.error()) throw InputError(*reader.error());
  return content;
}

}  // namespace

void LineList::add_argument(std::string_view text) {
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find('\n');
    lines_.push_back(text.substr(0, end));
  }
}

LineList::Oddities LineList::add_file(const std::string& name, Reading reading) {
  std::string& content = contents_.emplace_back();
  try {
    content = read_whole(name, reading.decodes);
  } catch (const InputError& error) {
    throw std::runtime_error(name + ": " + error.what());
  }
  const bool needs_repair = reading.repairs && !is_valid_utf8(content);
  if (needs_repair) cli::append_repaired(std::exchange(content, {}), '\n', content);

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
