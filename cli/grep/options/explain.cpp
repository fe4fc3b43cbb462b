#include "grep/options/explain.hpp"

#include <poll.h>
#include <unistd.h>

#include <stdexcept>

#include "grep/select/input_times.hpp"

namespace kleene::grep {
namespace {

std::string read_sample(const Policy& policy) {
  const std::optional<Target> target = Walker(policy.walking).next();
  if (!target) return "";
  if (target->kind == Target::Kind::unreadable)
    throw std::runtime_error(target->path + ": " + target->problem);
  if (target->kind != Target::Kind::file) return "";
  const std::unique_ptr<File> file = target->open();
  Reader reader(*file, policy.reading, policy.splitter, [&] { file->wait(); });
  Block block;
  return std::string(reader.next(block) ? block.text : "");
}

// Nobody need be writing to standard input, so a stream is read only for as long as it flows.
std::string describe_time_layout(const Policy& policy) {
  constexpr int patience_ms = 1000;
  struct Idle {};
  const std::optional<Target> target = Walker(policy.walking).next();
  if (!target || target->kind == Target::Kind::loop) return "";
  const std::unique_ptr<File> file = target->open();
  if (isatty(file->descriptor()) == 1) return "";
  const auto wait = [&] {
    pollfd request{file->descriptor(), POLLIN, 0};
    if (poll(&request, 1, patience_ms) <= 0) throw Idle();
  };
  InputTimes times(*policy.selecting.times, policy.splitter, last_change_of(*file), true);
  const RecordSplitter lines(policy.splitter.ending());
  Reader reader(*file, policy.reading, lines, wait, &times.detector());
  try {
    for (Block block; reader.is_inspecting() && reader.next(block);) {
    }
  } catch (const Idle&) {
    return times.detector().describe() + "time layout: more lines may add to this\n";
  }
  return times.detector().describe();
}

}  // namespace

std::string explain(const Policy& policy) {
  const std::string sample = read_sample(policy);
  std::string text = policy.selecting.query.main.explain(sample);
  for (const Regex& regex : policy.selecting.query.required)
    text += "\n--and\n" + regex.explain(sample);
  for (const Regex& regex : policy.selecting.query.forbidden)
    text += "\n--not\n" + regex.explain(sample);
  return policy.selecting.times ? text + describe_time_layout(policy) : text;
}

}  // namespace kleene::grep
