#include "grep/output/tally.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <tuple>

#include "grep/output/json_printer.hpp"
#include "grep/output/sheet.hpp"

namespace kleene::grep {
namespace {

// A node, its share of the buckets old and new, and its row when all are sorted.
constexpr std::uint64_t bytes_per_entry = 96;

constexpr std::uint64_t bar_width = 24;

void append_bar(std::uint64_t count, std::uint64_t largest, const Style& style, Buffer& out) {
  const std::uint64_t filled = (count * bar_width + largest - 1) / largest;
  std::string bar;
  for (std::uint64_t i = 0; i < bar_width; ++i)
    bar += i >= filled ? " " : style.is_utf8 ? "█" : "#";
  out << bar;
}

}  // namespace

std::unique_ptr<Tally::Table> Tally::borrow() {
  const std::scoped_lock lock(mutex_);
  if (idle_.empty()) return std::make_unique<Table>();
  std::unique_ptr<Table> table = std::move(idle_.back());
  idle_.pop_back();
  return table;
}

void Tally::add(std::string_view lines) {
  if (lines.empty()) return;
  std::unique_ptr<Table> table = borrow();
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, units_->line_end(lines, 0));
    const std::string_view text = units_->without_ending(line);
    if (const auto known = table->counts.find(text); known != table->counts.end()) {
      ++known->second;
    } else {
      insert(text, *table);
    }
    lines.remove_prefix(line.size());
  }
  const std::scoped_lock lock(mutex_);
  idle_.push_back(std::move(table));
}

void Tally::insert(std::string_view text, Table& table) {
  if ((bytes_ += text.size() + bytes_per_entry) > policy_->max_bytes) {
    throw std::runtime_error("the tally needs more than " + std::to_string(policy_->max_bytes) +
                             " bytes (--max-tally raises the limit)");
  }
  auto* copy = static_cast<char*>(table.memory.allocate(text.size() + 1, 1));
  table.counts.emplace(std::string_view(copy, text.copy(copy, text.size())), 1);
}

std::vector<Tally::Row> Tally::top_rows() {
  std::vector<Row> rows;
  if (idle_.empty()) return rows;
  auto& all = idle_.front()->counts;
  for (const std::unique_ptr<Table>& table : std::span(idle_).subspan(1)) {
    for (const auto& [text, count] : table->counts) all[text] += count;
  }
  rows.reserve(all.size());
  for (const auto& [text, count] : all) rows.push_back({count, text});
  const auto comes_first = [](const Row& a, const Row& b) {
    return std::tie(b.count, a.text) < std::tie(a.count, b.text);
  };
  if (policy_->rows < rows.size()) {
    std::ranges::nth_element(rows, rows.begin() + static_cast<std::ptrdiff_t>(policy_->rows),
                             comes_first);
    rows.resize(policy_->rows);
  }
  std::ranges::sort(rows, comes_first);
  return rows;
}

void Tally::print(Console& console, const Style& style) {
  const std::vector<Row> rows = top_rows();
  Buffer out;
  for (const Row& row : rows) {
    out.clear();
    if (policy_->json) {
      append_tally_message(row.count, row.text, out);
    } else {
      append_number(row.count, out);
      if (console.is_terminal()) append_bar(row.count, rows.front().count, style, out << '\t');
      out << (console.is_terminal() ? ' ' : '\t') << row.text << units_->terminator();
    }
    console.write(out.view());
  }
}

}  // namespace kleene::grep
