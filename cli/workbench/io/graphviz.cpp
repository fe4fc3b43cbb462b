// Runs `dot` as a child process. It is started without a shell, so no shell sees the user's text.
// Its input and output are temporary files rather than pipes, so neither process can block the
// other.
#include "workbench/io/graphviz.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <cassert>

#include <array>
#include <cerrno>
#include <stdexcept>
#include <system_error>

#include "workbench/io/files.hpp"

namespace kleene::workbench {

std::string run_graphviz(std::string_view graph, std::string_view format) {
  assert(format == "svg" || format == "png");
  const TemporaryFile input(graph);
  TemporaryFile output;
  std::string program = "dot";
  std::string option = "-T" + std::string(format);
  const std::array<char*, 3> arguments{program.data(), option.data(), nullptr};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input.descriptor(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output.descriptor(), STDOUT_FILENO);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error == ENOENT) {
    throw std::runtime_error(
        "pictures need the program dot, which is not installed (Debian: "
        "graphviz); --to dot needs nothing");
  }
  if (error != 0) throw std::system_error(error, std::generic_category(), "Graphviz's dot");

  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) throw std::system_error(errno, std::generic_category(), "Graphviz's dot");
  }
  std::string picture = output.read_all();
  if (!WIFEXITED(status) || WEXITSTATUS(status) != 0 || picture.empty()) {
    throw std::runtime_error("Graphviz's dot failed to draw the picture");
  }
  return picture;
}

}  // namespace kleene::workbench
