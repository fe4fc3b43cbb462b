// Runs programs as a user would.
#pragma once

#include <filesystem>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace kleene::test {

struct Outcome {
  int status = 0;  ///< The exit status, or 128 plus the number of the signal that ended it.
  std::string out;
  std::string err;

  friend bool operator==(const Outcome&, const Outcome&) = default;
  friend std::ostream& operator<<(std::ostream& stream, const Outcome& outcome);
};

/// A temporary folder, and programs run in it.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  /// Writes a file, and creates its parent folders.
  void write(const std::filesystem::path& name, std::string_view content) const;
  [[nodiscard]] std::string read(const std::filesystem::path& name) const;

  /// Sets a variable for the programs run from now on. `LC_ALL` starts as C.UTF-8 and `TZ` as UTC.
  void set(const std::string& name, const std::string& value);
  /// Lets the programs run from now on find this one by its name.
  void add_to_path(const std::filesystem::path& program);

  /// Standard input is a pipe that holds `input`.
  [[nodiscard]] Outcome run(const std::vector<std::string>& command,
                            std::string_view input = {}) const;
  [[nodiscard]] Outcome shell(const std::string& script, std::string_view input = {}) const {
    return run({"bash", "-c", script}, input);
  }

 private:
  std::filesystem::path root_;
  std::filesystem::path folder_;
  std::string path_;
  std::vector<std::string> variables_{"LC_ALL=C.UTF-8", "TZ=UTC"};
};

std::string read_file(const std::filesystem::path& path);

/// A path from the project's root.
inline std::filesystem::path source_path(std::string_view relative) {
  return std::filesystem::path(KLEENE_SOURCE_DIR) / relative;
}

}  // namespace kleene::test
