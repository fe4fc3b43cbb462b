#include "grep/output/json_printer.hpp"

#include <algorithm>

#include "grep/output/decimal_writer.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

void append_base64(std::string_view bytes, cli::Buffer& out) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view group = bytes.substr(at, 3);
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < 3; ++i)
      bits = bits << 8U | (i < group.size() ? static_cast<std::uint8_t>(group[i]) : 0U);
    for (std::size_t i = 0; i < 4; ++i)
      out << (i <= group.size() ? digits[bits >> (18 - 6 * i) & 63U] : '=');
  }
}

void append_escaped(std::string_view text, cli::Buffer& out) {
  constexpr std::string_view escaped_bytes = "\"\\\n\r\t";
  constexpr std::string_view escape_letters = "\"\\nrt";
  constexpr std::string_view hex_digits = "0123456789abcdef";
  const auto is_special = [](unsigned char byte) {
    return byte < ' ' || byte == '"' || byte == '\\';
  };
  while (true) {
    const auto plain =
        static_cast<std::size_t>(std::ranges::find_if(text, is_special) - text.begin());
    out << text.substr(0, plain);
    if (plain == text.size()) return;
    const auto byte = static_cast<std::uint8_t>(text[plain]);
    if (const std::size_t index = escaped_bytes.find(text[plain]);
        index != std::string_view::npos) {
      out << '\\' << escape_letters[index];
    } else {
      out << "\\u00" << hex_digits[byte / 16U] << hex_digits[byte % 16U];
    }
    text.remove_prefix(plain + 1);
  }
}

void append_data(std::string_view text, cli::Buffer& out) {
  if (is_valid_utf8(text)) {
    append_escaped(text, out << R"({"text":")");
  } else {
    append_base64(text, out << R"({"bytes":")");
  }
  out << "\"}";
}

void append_field(std::string_view name, std::uint64_t number, cli::Buffer& out) {
  DecimalWriter().append(number, out << ",\"" << name << "\":");
}

void append_duration(std::chrono::nanoseconds duration, cli::Buffer& out) {
  const auto seconds = std::chrono::floor<std::chrono::seconds>(duration);
  DecimalWriter().append(static_cast<std::uint64_t>(seconds.count()), out << R"({"secs":)");
  append_field("nanos", static_cast<std::uint64_t>((duration - seconds).count()), out);
  out << R"(,"human":")" << describe_duration(duration) << "\"}";
}

// Appends the statistics as the message's last field, and returns the whole message.
std::string with_statistics(cli::Buffer& out, const Statistics& statistics) {
  append_duration(statistics.elapsed, out << R"(,"stats":{"elapsed":)");
  append_field("searches", statistics.files, out);
  append_field("searches_with_match", statistics.files_with_matches, out);
  append_field("bytes_searched", statistics.bytes_searched, out);
  append_field("bytes_printed", statistics.bytes_printed, out);
  append_field("matched_lines", statistics.selected, out);
  append_field("matches", statistics.matches, out);
  return std::string((out << "}}}\n").view());
}

}  // namespace

JsonPrinter::JsonPrinter(const Style& style, const RecordSplitter& splitter, const Label& label,
                         const HoleMap& holes, OutputBuffer& buffer)
    : style_(&style), splitter_(&splitter), holes_(&holes), buffer_(&buffer) {
  append_data(label.name, path_);
}

void JsonPrinter::print(const Segment& segment, MatchFinder& finder) {
  cli::Buffer& out = buffer_->out;
  std::uint64_t line = segment.line;
  for (std::size_t at = 0; at < segment.text.size();) {
    const std::string_view record = segment.text.substr(at, splitter_->end(segment.text, at) - at);
    out << R"({"type":")" << (segment.is_selected ? "match" : "context") << R"(","data":{"path":)"
        << path_.view();
    append_data(record, out << R"(,"lines":)");
    append_field("line_number", line, out);
    append_field("absolute_offset", holes_->with_holes(segment.offset + at), out);
    out << R"(,"submatches":[)";
    if (segment.is_selected != style_->inverts) print_submatches(record, finder);
    out << "]}}\n";
    buffer_->flush_if_full();
    line += splitter_->count_lines(record);
    at += record.size();
  }
}

void JsonPrinter::print_submatches(std::string_view record, MatchFinder& finder) {
  cli::Buffer& out = buffer_->out;
  for (std::string_view comma; const std::optional<ShownMatch> match = finder.next_in(record);
       comma = ",") {
    append_data(match->original, out << comma << R"({"match":)");
    if (style_->replacement) append_data(match->shown, out << R"(,"replacement":)");
    const auto start = static_cast<std::uint64_t>(match->original.data() - record.data());
    append_field("start", start, out);
    append_field("end", start + match->original.size(), out);
    out << '}';
    buffer_->flush_if_full();
  }
}

std::string begin_message(const Label& label) {
  cli::Buffer out;
  append_data(label.name, out << R"({"type":"begin","data":{"path":)");
  return std::string((out << "}}\n").view());
}

std::string end_message(const Label& label, std::optional<std::uint64_t> binary_offset,
                        const Statistics& statistics) {
  cli::Buffer out;
  append_data(label.name, out << R"({"type":"end","data":{"path":)");
  out << R"(,"binary_offset":)" << (binary_offset ? std::to_string(*binary_offset) : "null");
  return with_statistics(out, statistics);
}

std::string summary_message(const Statistics& statistics, std::chrono::nanoseconds elapsed) {
  cli::Buffer out;
  append_duration(elapsed, out << R"({"type":"summary","data":{"elapsed_total":)");
  return with_statistics(out, statistics);
}

void append_tally_message(std::uint64_t count, std::string_view text, cli::Buffer& out) {
  append_data(text, out << R"({"type":"tally","data":{"item":)");
  append_field("count", count, out);
  out << "}}\n";
}

}  // namespace kleene::grep
