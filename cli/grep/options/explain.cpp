#include "grep/options/explain.hpp"

#include <poll.h>
#include <unistd.h>

#include <functional>
#include <stdexcept>
#include <utility>

#include "grep/select/input_times.hpp"

namespace kleene::grep {
namespace {

// Calls `read` with the input, or with the first member that a search of it would read. Tells
// whether there was one.
bool read_first_text_in(InputStream input, bool is_admitted, const Target& target,
                        const Policy& policy, const std::function<void(InputStream)>& read) {
  const WalkPolicy& walking = policy.walking;
  const std::optional<BundleFormat> format = policy.bundle_format(input);
  if (!format || !walking.opens_bundles(!target.directory)) {
    if (is_admitted) read(std::move(input));
    return is_admitted;
  }
  const std::unique_ptr<Bundle> bundle = input.open_bundle(*format);
  const bool is_whole = input.has_name() ? is_admitted : walking.file_rules.admit_unmatched();
  while (const std::optional<Member> member = bundle->next()) {
    if (!walking.excludes_member(member->path) &&
        read_first_text_in(InputStream(input, *bundle, *member),
                           is_whole || walking.file_rules.admit(member->path), target, policy,
                           read))
      return true;
  }
  return false;
}

// As `read_first_text_in`, for the first target that has a text. `wait` is for that target's file.
void read_first_text(const Policy& policy, bool reads_streams,
                     const std::function<void(const File&)>& wait,
                     const std::function<void(InputStream)>& read) {
  Walker walker(policy.walking);
  while (const std::optional<Target> target = walker.next()) {
    if (target->kind == Target::Kind::unreadable)
      throw std::runtime_error(target->path + ": " + target->problem);
    if (target->kind == Target::Kind::loop) return;
    if (target->kind != Target::Kind::file && !reads_streams) return;
    try {
      const std::unique_ptr<File> file = target->open();
      if (isatty(file->descriptor()) == 1) return;
      InputStream input(*file, policy.splitter.terminator(), [&] { wait(*file); });
      if (read_first_text_in(std::move(input), target->is_admitted, *target, policy, read)) return;
    } catch (const InputError& error) {
      if (!target->is_admitted) continue;
      const bool is_standard_input = target->kind == Target::Kind::standard_input;
      throw std::runtime_error((is_standard_input ? policy.input_label : target->path) + ": " +
                               error.what());
    }
  }
}

std::string read_sample(const Policy& policy) {
  std::string sample;
  read_first_text(policy, false, &File::wait, [&](InputStream input) {
    Reader reader(std::move(input), policy.reading, policy.splitter);
    if (Block block; reader.next(block)) sample = block.text;
  });
  return sample;
}

// Nobody need be writing to standard input, so a stream is read only for as long as it flows.
std::string describe_time_layout(const Policy& policy) {
  constexpr int patience_ms = 1000;
  struct Idle {};
  const auto wait = [](const File& file) {
    pollfd request{file.descriptor(), POLLIN, 0};
    if (poll(&request, 1, patience_ms) <= 0) throw Idle();
  };
  std::optional<InputTimes> times;
  try {
    read_first_text(policy, true, wait, [&](InputStream input) {
      times.emplace(*policy.selecting.times, policy.splitter, last_change_of(input), true);
      const RecordSplitter lines(policy.splitter.ending());
      Reader reader(std::move(input), policy.reading, lines, &times->detector());
      for (Block block; reader.is_inspecting() && reader.next(block);) {
      }
    });
  } catch (const Idle&) {
    if (!times) times.emplace(*policy.selecting.times, policy.splitter, Instant(), true);
    return times->detector().describe() + "time layout: more lines may add to this\n";
  }
  return times ? times->detector().describe() : "";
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
