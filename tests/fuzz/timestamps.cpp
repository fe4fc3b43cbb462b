// Any bytes are read as a log under several sets of options, and as a TIME and a --time-format. The
// layout must not depend on how the bytes arrive, and every timestamp must be a possible one.
#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "grep/time/advice.hpp"
#include "grep/time/layout_detector.hpp"
#include "grep/time/time_argument.hpp"

namespace kleene::grep {
namespace {

constexpr Instant now{std::chrono::seconds(1'750'000'000)};

void require(bool holds) {
  if (!holds) std::abort();
}

// What the detector says, and the time of each line, if the text arrives in parts of this size.
std::string read_log(std::string_view text, const TimePolicy& policy, std::size_t step) {
  LayoutDetector detector(policy, '\n', now, LayoutDetector::OnRefusal::mark_lines);
  for (std::size_t size = step; size < text.size(); size += step)
    detector.inspect(text.substr(0, size), 0, false);
  require(detector.inspect(text, 0, true).state != HeadInspector::State::looking);

  std::string result = detector.describe();
  const Layout& layout = detector.layout();
  Calendar calendar(layout.zone(policy), now);
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    Timestamp stamp;
    const Found found = layout.find(line, stamp);
    if (found == Found::nothing || !policy.range) continue;
    require(found == Found::unclear || (stamp.is_in_calendar() && stamp.size > 0));
    const std::optional<Instant> time =
        found == Found::timestamp ? calendar.resolve(stamp) : std::nullopt;
    require(!time || stamp.year || *time < now + max_clock_lead + std::chrono::minutes(15));
    result += time ? std::to_string(time->time_since_epoch().count()) : line_problem(layout, line);
  }
  return result;
}

void check(std::string_view bytes) {
  const TimePolicy range{.range = TimeRange(), .zone = Zone::fixed({}), .now = now};
  std::vector<TimePolicy> policies(4, range);
  policies[1].range.reset();
  policies[2].field = "job.ended";
  policies[3].format = std::make_shared<TimeFormat>("%d/%m/%Y %I:%M:%S.%f %p", true);

  const std::string_view first_line = bytes.substr(0, bytes.find('\n'));
  try {
    TimePolicy own_format = range;
    own_format.format = std::make_shared<TimeFormat>(first_line, true);
    policies.push_back(own_format);
  } catch (const std::runtime_error& error) {
    require(std::string_view(error.what()).starts_with("the time format"));
  }
  for (const TimePolicy& policy : policies)
    require(read_log(bytes, policy, 37) == read_log(bytes, policy, bytes.size()));
  try {
    parse_time_argument(first_line, range.zone, now);
  } catch (const std::invalid_argument& error) {
    require(*error.what() != '\0');
  }
}

}  // namespace
}  // namespace kleene::grep

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  kleene::grep::check({bytes, size});
  return 0;
}
