// Turns the operands into the files to search, descending into directories for `-r`.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "grep/input/directory.hpp"
#include "grep/input/file.hpp"
#include "grep/input/name_rules.hpp"

namespace kleene::grep {

struct WalkPolicy {
  enum class Directories : std::uint8_t { read, recurse, skip };
  enum class Devices : std::uint8_t { read_operands, read, skip };
  enum class Bundles : std::uint8_t { open_none, open_operands, open_all };

  std::vector<std::string> operands;
  Directories directories = Directories::read;
  Devices devices = Devices::read_operands;
  Bundles bundles = Bundles::open_operands;
  bool follows_links = false;  ///< Within directories; operands are always followed.
  NameRules file_rules;
  NameRules directory_rules;

  [[nodiscard]] bool opens_bundles(bool is_operand) const {
    return bundles == Bundles::open_all || (bundles == Bundles::open_operands && is_operand);
  }
  /// Whether a glob rejects a member of a bundle, or one of the directories in its path.
  [[nodiscard]] bool excludes_member(const std::string& path) const;
};

/// An input to search, or a problem to report at that place in the output.
struct Target {
  enum class Kind : std::uint8_t {
    file,
    stream,  ///< A pipe or a device: opening or reading it may wait, and affect others.
    standard_input,
    unreadable,
    loop,  ///< A directory inside itself.
  };

  Kind kind = Kind::file;
  std::string path;
  std::shared_ptr<const Directory> directory;  ///< The one that holds it; null for an operand.
  std::string problem;                         ///< Why it is unreadable.
  /// If not, it is opened only to see whether it is a bundle with members that are.
  bool is_admitted = true;

  /// Throws InputError.
  [[nodiscard]] std::unique_ptr<File> open() const;
};

/// Goes through the operands, and through directories depth first in the byte order of names.
class Walker {
 public:
  explicit Walker(const WalkPolicy& policy, std::size_t max_open_directories = 1)
      : policy_(&policy), cache_(std::make_shared<DirectoryCache>(max_open_directories)) {}

  std::optional<Target> next();

 private:
  struct Entry {
    std::string name;
    mode_t type;  // 0 if the listing does not tell it
  };
  // A directory that is being walked.
  struct Level {
    std::shared_ptr<const Directory> directory;
    std::size_t prefix_size;       // how much of prefix_ goes before the names of its entries
    std::vector<Entry> unvisited;  // the next is last
  };

  std::optional<Target> visit_operand(const std::string& operand);
  std::optional<Target> visit(Target target, const Entry& entry);
  std::optional<Target> descend(Target target, const Entry& entry);
  static std::vector<Entry> list(const File& directory);

  const WalkPolicy* policy_;
  std::size_t next_operand_ = 0;
  std::shared_ptr<DirectoryCache> cache_;
  std::vector<Level> levels_;
  std::string prefix_;  // the path of the directory that was entered last
};

}  // namespace kleene::grep
