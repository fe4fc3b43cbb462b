// /proc/self/cgroup names the process's group in each hierarchy, and /proc/self/mountinfo tells
// where a hierarchy's files are. A group is bound by its own quota and by those of its ancestors.
// Version 1 has a hierarchy for each controller, and version 2 has one for all. See cgroups(7).
#include "common/cpu_quota.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <climits>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <string_view>
#include <vector>

namespace kleene::cli {
namespace {

enum class CgroupVersion : std::uint8_t { one, two };

// Empty if the file cannot be read.
std::string system_file(const std::string& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "re"),
                                                             std::fclose);
  std::string text;
  std::array<char, 4096> chunk;
  for (std::size_t size = chunk.size(); file && size == chunk.size();) {
    size = std::fread(chunk.data(), 1, chunk.size(), file.get());
    text.append(chunk.data(), size);
  }
  return text;
}

// Removes the text up to the separator, and returns it.
std::string_view take_field(std::string_view& text, char separator) {
  const std::string_view field = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

bool lists_cpu(std::string_view controllers) {
  while (!controllers.empty()) {
    if (take_field(controllers, ',') == "cpu") return true;
  }
  return false;
}

// mountinfo writes a space as \040.
std::string unescaped_path(std::string_view text) {
  std::string path(take_field(text, '\\'));
  while (text.size() >= 3) {
    unsigned byte = 0;
    std::from_chars(text.data(), text.data() + 3, byte, 8);
    text.remove_prefix(3);
    path.append(1, static_cast<char>(byte)).append(take_field(text, '\\'));
  }
  return path;
}

// 0 for anything else, such as the "max" and "-1" that stand for no quota.
std::uint64_t leading_number(std::string_view text) {
  std::uint64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

std::optional<unsigned> quota_of_group(const std::string& folder, CgroupVersion version) {
  const bool is_one = version == CgroupVersion::one;
  const std::string text = system_file(folder + (is_one ? "/cpu.cfs_quota_us" : "/cpu.max"));
  std::string_view rest = text;
  const std::uint64_t time = leading_number(take_field(rest, ' '));
  if (time == 0) return std::nullopt;
  const std::uint64_t period =
      is_one ? leading_number(system_file(folder + "/cpu.cfs_period_us")) : leading_number(rest);
  if (period == 0) return std::nullopt;
  return static_cast<unsigned>(std::min<std::uint64_t>((time - 1) / period + 1, UINT_MAX));
}

// The folders of a group and of those of its ancestors that are mounted.
std::vector<std::string> folders_of_group(std::string_view group, CgroupVersion version,
                                          std::string_view mounts) {
  std::vector<std::string> folders;
  while (!mounts.empty()) {
    // A line is: ID PARENT DEVICE TOP FOLDER OPTIONS... - TYPE SOURCE OPTIONS
    std::string_view line = take_field(mounts, '\n');
    const bool fits = version == CgroupVersion::two
                          ? line.find(" - cgroup2 ") != std::string_view::npos
                          : line.find(" - cgroup ") != std::string_view::npos &&
                                lists_cpu(line.substr(line.rfind(' ') + 1));
    if (!fits) continue;
    for (int skipped = 0; skipped < 3; ++skipped) take_field(line, ' ');
    // A container may have only its own part of the hierarchy mounted.
    std::string top = unescaped_path(take_field(line, ' '));
    if (!top.ends_with('/')) top += '/';
    if (!(std::string(group) + '/').starts_with(top)) continue;
    folders.push_back(unescaped_path(take_field(line, ' ')));
    for (std::string_view below = group.substr(std::min(top.size(), group.size())); !below.empty();)
      folders.push_back(folders.back() + '/' + std::string(take_field(below, '/')));
  }
  return folders;
}

}  // namespace

std::optional<unsigned> read_cpu_quota(const std::string& root) {
  const std::string groups = system_file(root + "/proc/self/cgroup");
  const std::string mounts = system_file(root + "/proc/self/mountinfo");
  std::optional<unsigned> least;
  for (std::string_view rest = groups; !rest.empty();) {
    // A line is ID:CONTROLLERS:GROUP.
    std::string_view line = take_field(rest, '\n');
    const auto version = take_field(line, ':') == "0" ? CgroupVersion::two : CgroupVersion::one;
    const std::string_view controllers = take_field(line, ':');
    if (version == CgroupVersion::one && !lists_cpu(controllers)) continue;
    for (const std::string& folder : folders_of_group(line, version, mounts)) {
      const std::optional<unsigned> quota = quota_of_group(root + folder, version);
      if (quota && (!least || quota < least)) least = quota;
    }
  }
  return least;
}

unsigned ThreadCount::to_start() const {
  if (!obeys_quota || most == 1) return most;
  static const std::optional<unsigned> quota = read_cpu_quota();
  return std::min(most, quota.value_or(most));
}

}  // namespace kleene::cli
