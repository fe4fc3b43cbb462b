// Reads and writes files through stdio; see files.hpp.
#include "workbench/io/files.hpp"

#include <algorithm>
#include <cerrno>
#include <limits>
#include <system_error>

#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

constexpr std::string_view temporary_name = "a temporary file";
constexpr std::size_t block_size = std::size_t{64} << 10U;

[[noreturn]] void fail(std::string_view name) {
  const int error = errno;
  throw std::system_error(error, std::generic_category(), without_controls(name));
}

FilePrefix read_from(std::FILE* file, std::string_view name, std::size_t max_size) {
  FilePrefix start;
  while (start.bytes.size() < max_size) {
    const std::size_t wanted = std::min(block_size, max_size - start.bytes.size());
    const std::size_t got = std::fread(start.bytes.room(wanted), 1, wanted, file);
    start.bytes.commit(got);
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

}  // namespace

FilePrefix read_file(const std::string& path, std::size_t max_size) {
  if (path == "-") return read_from(stdin, "standard input", max_size);
  const OwnedFile file(std::fopen(path.c_str(), "rb"));
  if (!file) fail(path);
  return read_from(file.get(), path, max_size);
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

TemporaryFile::TemporaryFile(std::string_view bytes) : file_(std::tmpfile()) {
  if (!file_) fail(temporary_name);
  if (!bytes.empty()) write_to(file_.get(), temporary_name, bytes);
  if (std::fseek(file_.get(), 0, SEEK_SET) != 0) fail(temporary_name);
}

std::string TemporaryFile::read_all() {
  if (std::fseek(file_.get(), 0, SEEK_SET) != 0) fail(temporary_name);
  constexpr std::size_t all = std::numeric_limits<std::size_t>::max();
  return std::string(read_from(file_.get(), temporary_name, all).bytes.view());
}

}  // namespace kleene::workbench
