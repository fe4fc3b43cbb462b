#include "workbench/io/files.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <limits>
#include <stdexcept>
#include <system_error>

#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

[[noreturn]] void fail(std::string_view name, int error = errno) {
  throw std::system_error(error, std::generic_category(), without_controls(name));
}

FileStart read_from(std::FILE* file, std::string_view name, std::size_t most) {
  FileStart start;
  std::array<char, std::size_t{64} << 10U> block{};
  while (start.bytes.size() < most) {
    const std::size_t wanted = std::min(block.size(), most - start.bytes.size());
    const std::size_t got = std::fread(block.data(), 1, wanted, file);
    start.bytes.append(block.data(), got);
    if (got < wanted) break;
  }
  start.is_whole = std::feof(file) != 0 || std::fgetc(file) == EOF;
  if (std::ferror(file) != 0) fail(name);
  return start;
}

void write_to(std::FILE* file, std::string_view name, std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), file) != bytes.size() || std::fflush(file) != 0) {
    fail(name);
  }
}

OwnedFile temporary_file() {
  OwnedFile file(std::tmpfile());
  if (!file) fail("a temporary file");
  return file;
}

void go_to_start(std::FILE* file) {
  if (std::fseek(file, 0, SEEK_SET) != 0) fail("a temporary file");
}

}  // namespace

FileStart read_file(const std::string& path, std::size_t most) {
  if (path == "-") return read_from(stdin, "standard input", most);
  const OwnedFile file(std::fopen(path.c_str(), "rb"));
  if (!file) fail(path);
  return read_from(file.get(), path, most);
}

void OutputFile::write(std::string_view bytes) {
  if (path_ == "-") {
    write_to(stdout, "standard output", bytes);
    return;
  }
  if (!file_) file_.reset(std::fopen(path_.c_str(), "wb"));
  if (!file_) fail(path_);
  write_to(file_.get(), path_, bytes);
}

void OutputFile::close() {
  if (file_ && std::fclose(file_.release()) != 0) fail(path_);
}

// Files rather than pipes: neither side can block, and no shell sees the user's text.
std::string run_graphviz(std::string_view graph, std::string_view format) {
  const OwnedFile input = temporary_file();
  const OwnedFile output = temporary_file();
  write_to(input.get(), "a temporary file", graph);
  go_to_start(input.get());

  std::string program = "dot";
  std::string option = "-T" + std::string(format);
  const std::array<char*, 3> arguments{program.data(), option.data(), nullptr};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output.get()), STDOUT_FILENO);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error == ENOENT) {
    throw std::runtime_error(
        "pictures need the program dot, which is not installed (Debian: "
        "graphviz); --to dot needs nothing");
  }
  if (error != 0) fail("Graphviz's dot", error);

  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) fail("Graphviz's dot");
  }
  go_to_start(output.get());
  std::string picture =
      read_from(output.get(), "a temporary file", std::numeric_limits<std::size_t>::max()).bytes;
  if (!WIFEXITED(status) || WEXITSTATUS(status) != 0 || picture.empty()) {
    throw std::runtime_error("Graphviz's dot failed to draw the picture");
  }
  return picture;
}

}  // namespace kleene::workbench
