#include "grep/input/record_splitter.hpp"

#include "kleene/text.hpp"

namespace kleene::grep {

std::uint64_t RecordSplitter::count_lines(std::string_view text) const {
  return text.empty() ? 0 : count_byte(text.substr(0, text.size() - 1), terminator_) + 1;
}

std::size_t RecordSplitter::start(std::string_view text, std::size_t position,
                                  std::size_t floor) const {
  std::size_t begin = line_start(text, position, floor);
  if (!has_records()) return begin;
  for (std::size_t end = line_end(text, position); begin > floor;) {
    if (starts_record_(text.substr(begin, end - begin))) break;
    end = begin;
    begin = line_start(text, end - 1, floor);
  }
  return begin;
}

std::size_t RecordSplitter::end(std::string_view text, std::size_t position) const {
  position = line_end(text, position);
  while (has_records() && position < text.size()) {
    const std::size_t next = line_end(text, position);
    if (starts_record_(text.substr(position, next - position))) break;
    position = next;
  }
  return position;
}

std::uint64_t RecordSplitter::count(std::string_view text) const {
  if (!has_records()) return count_lines(text);
  std::uint64_t records = 0;
  for (std::size_t position = 0; position < text.size(); position = end(text, position)) ++records;
  return records;
}

std::size_t RecordSplitter::last_boundary(std::string_view text, std::size_t examined) const {
  std::size_t end = line_start(text, text.size(), examined);
  if (!has_records()) return end > examined ? end : 0;
  // A record is known to be whole only once the whole first line of the next has been seen.
  while (end > examined) {
    const std::size_t begin = line_start(text, end - 1, 0);
    if (starts_record_(text.substr(begin, end - begin))) return begin;
    end = begin;
  }
  return 0;
}

}  // namespace kleene::grep
