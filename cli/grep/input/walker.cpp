#include "grep/input/walker.hpp"

#include <dirent.h>
#include <unistd.h>

#include <algorithm>
#include <functional>
#include <string_view>
#include <utility>

namespace kleene::grep {
namespace {

// These two are the arguments with which openat() and fstatat() find a target.
int base_of(const Target& target) {
  return target.directory ? target.directory->descriptor() : AT_FDCWD;
}

const char* name_of(const Target& target) {
  return target.path.c_str() + (target.directory ? target.path.rfind('/') + 1 : 0);
}

mode_t type_of(const Target& target, bool follows_links) {
  struct stat status{};
  if (fstatat(base_of(target), name_of(target), &status, follows_links ? 0 : AT_SYMLINK_NOFOLLOW) !=
      0) {
    throw InputError::from_errno();
  }
  return status.st_mode & S_IFMT;
}

}  // namespace

std::unique_ptr<File> Target::open() const {
  if (kind == Kind::standard_input) return std::make_unique<File>(File::StandardInput());
  return std::make_unique<File>(name_of(*this), base_of(*this));
}

std::optional<Target> Walker::next() {
  const std::vector<std::string>& operands = policy_->operands;
  std::optional<Target> found;
  while (!found) {
    if (levels_.empty()) {
      if (next_operand_ >= std::max<std::size_t>(operands.size(), 1)) break;
      const bool recurses = policy_->directories == WalkPolicy::Directories::recurse;
      found = visit_operand(!operands.empty() ? operands[next_operand_] : recurses ? "." : "-");
      ++next_operand_;
    } else if (Level& level = levels_.back(); level.unvisited.empty()) {
      levels_.pop_back();
    } else {
      const Entry entry = std::move(level.unvisited.back());
      level.unvisited.pop_back();
      found = visit({.path = level.prefix + entry.name, .directory = level.directory}, entry);
    }
  }
  return found;
}

std::optional<Target> Walker::visit_operand(const std::string& operand) {
  if (operand == "-") return Target{.kind = Target::Kind::standard_input};
  return visit({.path = operand}, {operand, 0});
}

// Returns nothing for an entry that is skipped, or for a directory that has been entered.
std::optional<Target> Walker::visit(Target target, const Entry& entry) {
  const bool is_operand = !target.directory;
  const bool follows_links = is_operand || policy_->follows_links;
  mode_t type = entry.type;
  try {
    if (type == 0 || (S_ISLNK(type) && follows_links)) type = type_of(target, follows_links);
    if (S_ISDIR(type)) {
      const bool is_implied = is_operand && policy_->operands.empty();
      if (policy_->directories == WalkPolicy::Directories::skip) return std::nullopt;
      if (!is_implied && !policy_->directory_rules.admit(entry.name)) return std::nullopt;
      return policy_->directories == WalkPolicy::Directories::recurse ? descend(target) : target;
    }
  } catch (const InputError& error) {
    if (!is_operand && !S_ISDIR(type) && !policy_->file_rules.admit(entry.name))
      return std::nullopt;
    return Target{.kind = Target::Kind::unreadable, .path = target.path, .problem = error.what()};
  }
  if (S_ISLNK(type) || !policy_->file_rules.admit(entry.name)) return std::nullopt;
  if (S_ISREG(type)) return target;

  using enum WalkPolicy::Devices;
  if (policy_->devices == skip || (policy_->devices == read_operands && !follows_links))
    return std::nullopt;
  target.kind = Target::Kind::stream;
  return target;
}

std::optional<Target> Walker::descend(Target target) {
  const std::shared_ptr<const File> directory = target.open();
  const auto is_same = [&](const Level& level) {
    return level.directory->status().st_ino == directory->status().st_ino &&
           level.directory->status().st_dev == directory->status().st_dev;
  };
  if (std::ranges::any_of(levels_, is_same)) {
    target.kind = Target::Kind::loop;
    return target;
  }
  std::string prefix = target.path.substr(0, target.path.find_last_not_of('/') + 1) + "/";
  if (levels_.empty() && policy_->operands.empty()) prefix.clear();
  levels_.push_back({directory, std::move(prefix), list(*directory)});
  return std::nullopt;
}

std::vector<Walker::Entry> Walker::list(const File& directory) {
  const int copy = dup(directory.descriptor());  // as the listing closes the one that it is given
  if (copy < 0) throw InputError::from_errno();
  const std::unique_ptr<DIR, int (*)(DIR*)> listing(fdopendir(copy), closedir);
  if (!listing) {
    close(copy);
    throw InputError::from_errno();
  }
  std::vector<Entry> entries;
  while (true) {
    errno = 0;
    const dirent* entry = readdir(listing.get());
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..")
      entries.push_back({std::string(name), static_cast<mode_t>(DTTOIF(entry->d_type))});
  }
  if (errno != 0) throw InputError::from_errno();
  std::ranges::sort(entries, std::greater(), &Entry::name);
  return entries;
}

}  // namespace kleene::grep
