#include "grep/output/tally.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <string>
#include <tuple>

#include "grep/output/decimal_writer.hpp"
#include "grep/output/json_printer.hpp"

namespace kleene::grep {
namespace {

// The most that an entry costs beside its text: its share of the old and new slots as a table
// grows.
constexpr std::uint64_t bytes_per_entry = 4 * sizeof(CountTable::Row);
constexpr std::uint64_t bar_width = 24;

void append_bar(std::uint64_t count, std::uint64_t largest, const Style& style, cli::Buffer& out) {
  assert(count > 0 && count <= largest);
  const std::uint64_t filled = (count * bar_width + largest - 1) / largest;
  std::string bar;
  for (std::uint64_t i = 0; i < bar_width; ++i)
    bar += i >= filled ? " " : style.is_utf8 ? "█" : "#";
  out << bar;
}

}  // namespace

std::unique_ptr<CountTable> Tally::borrow() {
  const std::scoped_lock lock(mutex_);
  if (idle_.empty()) return std::make_unique<CountTable>();
  std::unique_ptr<CountTable> table = std::move(idle_.back());
  idle_.pop_back();
  return table;
}

void Tally::add(std::string_view lines) {
  if (lines.empty()) return;
  std::unique_ptr<CountTable> table = borrow();
  std::uint64_t added = 0;
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, splitter_->line_end(lines, 0));
    if (table->add(splitter_->without_ending(line))) added += line.size() + bytes_per_entry;
    lines.remove_prefix(line.size());
  }

  const std::scoped_lock lock(mutex_);
  idle_.push_back(std::move(table));
  bytes_ += added;
  if (bytes_ > policy_->max_bytes) {
    throw std::runtime_error("the tally needs more than " + std::to_string(policy_->max_bytes) +
                             " bytes (--max-tally raises the limit)");
  }
}

std::vector<Tally::Row> Tally::top_rows() {
  if (idle_.empty()) return {};
  for (; idle_.size() > 1; idle_.pop_back()) {
    // Rows that are added in the order of their slots would cluster at the front of a smaller
    // table.
    std::vector<Row> others = idle_.back()->take_rows();
    std::ranges::sort(others, std::less(), [](const Row& row) { return row.text.data(); });
    for (const Row& row : others) idle_.front()->add(row.text, row.count);
  }
  std::vector<Row> rows = idle_.front()->take_rows();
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
  cli::Buffer out;
  for (const Row& row : rows) {
    out.clear();
    if (policy_->json) {
      append_tally_message(row.count, row.text, out);
    } else {
      DecimalWriter().append(row.count, out);
      if (console.is_terminal()) append_bar(row.count, rows.front().count, style, out << '\t');
      out << (console.is_terminal() ? ' ' : '\t') << row.text << splitter_->terminator();
    }
    console.write(out.view());
  }
}

}  // namespace kleene::grep
