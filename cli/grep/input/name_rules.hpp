// Decides by its name whether a file or directory is searched.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace kleene::grep {

/// The globs of `--include` and `--exclude`. The last one that matches a name decides. If none
/// does, the name is admitted, unless the first glob was one to include.
class NameRules {
 public:
  void include(std::string glob) { rules_.push_back({std::move(glob), true}); }
  void exclude(std::string glob) { rules_.push_back({std::move(glob), false}); }

  /// What the last glob that matches says, if one does. A glob matches a path if it matches all of
  /// it, or all that follows one of its slashes.
  [[nodiscard]] std::optional<bool> verdict(const std::string& path) const;
  [[nodiscard]] bool admit(const std::string& path) const {
    return verdict(path).value_or(admit_unmatched());
  }
  [[nodiscard]] bool admit_unmatched() const { return rules_.empty() || !rules_.front().admits; }
  /// Whether a glob rejects it. A bundle that is merely not admitted may have members that are.
  [[nodiscard]] bool excludes(const std::string& path) const {
    return !verdict(path).value_or(true);
  }

 private:
  struct Rule {
    std::string glob;
    bool admits;
  };

  std::vector<Rule> rules_;
};

}  // namespace kleene::grep
