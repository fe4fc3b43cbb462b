// Runs a program in a clean environment, with its output captured in files. See process.hpp.
#include "support/process.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace kleene::test {
namespace {

// This process ignores SIGPIPE, since a child may leave its input unread. The child gets the
// default action back, as it would have under a shell.
pid_t spawn(std::vector<std::string> words, const posix_spawn_file_actions_t& actions) {
  std::signal(SIGPIPE, SIG_IGN);
  sigset_t defaults;
  sigemptyset(&defaults);
  sigaddset(&defaults, SIGPIPE);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &defaults);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) throw std::system_error(error, std::generic_category(), words[0]);
  return child;
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  return stream << "status " << outcome.status << ", out " << testing::PrintToString(outcome.out)
                << ", err " << testing::PrintToString(outcome.err);
}

Sandbox::Sandbox() : path_(std::getenv("PATH")) {
  std::string name = std::filesystem::temp_directory_path() / "kleene-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  root_ = name;
  folder_ = root_ / "work";
  std::filesystem::create_directory(folder_);
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

void Sandbox::write(const std::filesystem::path& name, std::string_view content) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  std::ofstream file(folder_ / name, std::ios::binary);
  if (!(file << content).flush()) throw std::runtime_error("cannot write " + name.string());
}

std::string Sandbox::read(const std::filesystem::path& name) const {
  return read_file(folder_ / name);
}

void Sandbox::set(const std::string& name, const std::string& value) {
  variables_.push_back(name + "=" + value);
}

void Sandbox::add_to_path(const std::filesystem::path& program) {
  path_ = program.parent_path().string() + ":" + path_;
}

Outcome Sandbox::run(const std::vector<std::string>& command, std::string_view input) const {
  // A sanitizer's report must not pass for an ordinary exit status.
  std::vector<std::string> words{"env",
                                 "-i",
                                 "PATH=" + path_,
                                 "HOME=" + root_.string(),
                                 "ASAN_OPTIONS=exitcode=99",
                                 "UBSAN_OPTIONS=exitcode=99"};
  words.insert(words.end(), variables_.begin(), variables_.end());
  words.insert(words.end(), command.begin(), command.end());

  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::runtime_error("cannot make a pipe");
  const std::filesystem::path out = root_ / "out";
  const std::filesystem::path err = root_ / "err";
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
  constexpr int overwrite = O_WRONLY | O_CREAT | O_TRUNC;
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out.c_str(), overwrite, 0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err.c_str(), overwrite, 0600);
  posix_spawn_file_actions_addchdir_np(&actions, folder_.c_str());
  const pid_t child = spawn(std::move(words), actions);
  posix_spawn_file_actions_destroy(&actions);

  close(ends[0]);
  while (!input.empty()) {
    const ssize_t written = ::write(ends[1], input.data(), input.size());
    if (written < 0) break;
    input.remove_prefix(static_cast<std::size_t>(written));
  }
  close(ends[1]);
  int status = 0;
  // Unchecked, a failed wait would read as exit status 0.
  if (waitpid(child, &status, 0) != child) throw std::runtime_error("cannot wait for the program");
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_file(out),
          read_file(err)};
}

std::string read_file(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream content;
  content << file.rdbuf();
  return std::move(content).str();
}

}  // namespace kleene::test
