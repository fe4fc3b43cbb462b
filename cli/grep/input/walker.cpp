#include "grep/input/walker.hpp"

#include <dirent.h>
#include <unistd.h>

#include <algorithm>
#include <functional>
#include <string_view>
#include <utility>

namespace kleene::grep {
namespace {

// Calls `use` with the name and the descriptor by which openat() and fstatat() find a target.
template <class Use>
auto with_location(const Target& target, Use use) {
  if (!target.directory) return use(target.path.c_str(), AT_FDCWD);
  const std::shared_ptr<const File> directory = target.directory->open();
  return use(target.path.c_str() + (target.path.rfind('/') + 1), directory->descriptor());
}

mode_t type_of(const Target& target, bool follows_links) {
  return with_location(target, [&](const char* name, int directory) -> mode_t {
    struct stat status{};
    if (fstatat(directory, name, &status, follows_links ? 0 : AT_SYMLINK_NOFOLLOW) != 0)
      throw InputError::from_errno();
    return status.st_mode & S_IFMT;
  });
}

// Whether it names an open descriptor, as a shell's <(...) does. Opening another pipe may block.
bool is_inherited(std::string_view path) {
  return path == "/dev/stdin" || path.starts_with("/dev/fd/") || path.starts_with("/proc/self/fd/");
}

}  // namespace

bool WalkPolicy::excludes_member(const std::string& path) const {
  for (std::size_t begin = 0, end = 0; (end = path.find('/', begin)) != std::string::npos;
       begin = end + 1) {
    const std::string name = path.substr(begin, end - begin);
    if (name != "." && directory_rules.excludes(name)) return true;
  }
  return file_rules.excludes(path);
}

std::unique_ptr<File> Target::open() const {
  if (kind == Kind::standard_input) return std::make_unique<File>(File::StandardInput());
  return with_location(
      *this, [](const char* name, int base) { return std::make_unique<File>(name, base); });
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
      prefix_.resize(level.prefix_size);
      found = visit({.path = prefix_ + entry.name, .directory = level.directory}, entry);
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
      return policy_->directories == WalkPolicy::Directories::recurse ? descend(target, entry)
                                                                      : target;
    }
  } catch (const InputError& error) {
    if (!is_operand && !S_ISDIR(type) && !policy_->file_rules.admit(entry.name))
      return std::nullopt;
    return Target{.kind = Target::Kind::unreadable, .path = target.path, .problem = error.what()};
  }
  if (S_ISLNK(type)) return std::nullopt;
  target.is_admitted = policy_->file_rules.admit(entry.name);
  if (!target.is_admitted) {
    const bool may_be_bundle = S_ISREG(type) || (S_ISFIFO(type) && is_inherited(target.path));
    if (!may_be_bundle || !policy_->opens_bundles(is_operand) ||
        policy_->file_rules.excludes(entry.name))
      return std::nullopt;
  }
  if (S_ISREG(type)) return target;

  using enum WalkPolicy::Devices;
  if (policy_->devices == skip || (policy_->devices == read_operands && !follows_links))
    return std::nullopt;
  target.kind = Target::Kind::stream;
  return target;
}

std::optional<Target> Walker::descend(Target target, const Entry& entry) {
  std::shared_ptr<const File> file = target.open();
  if (std::ranges::any_of(levels_,
                          [&](const Level& level) { return level.directory->is(*file); })) {
    target.kind = Target::Kind::loop;
    return target;
  }
  std::vector<Entry> entries = list(*file);
  prefix_ = target.path.substr(0, target.path.find_last_not_of('/') + 1) + "/";
  if (levels_.empty() && policy_->operands.empty()) prefix_.clear();
  Directory::Place place{std::move(target.directory), entry.name, !S_ISDIR(entry.type)};
  levels_.push_back({std::make_shared<Directory>(std::move(place), std::move(file), cache_),
                     prefix_.size(), std::move(entries)});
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
