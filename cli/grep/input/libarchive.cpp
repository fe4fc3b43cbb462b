#include "grep/input/libarchive.hpp"

#include <dlfcn.h>

#include <string>

#include "grep/input/source.hpp"

namespace kleene::grep {
namespace {

[[noreturn]] void fail_to_load() {
  throw InputError(std::string("libarchive is needed to open zip and tar files: ") + dlerror());
}

Libarchive load_libarchive() {
  void* handle = dlopen("libarchive.so.13", RTLD_LAZY);
  if (handle == nullptr) fail_to_load();
  const auto find = [handle]<class Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(dlsym(handle, name));
    if (function == nullptr) fail_to_load();
  };
  Libarchive library{};
  find(library.read_new, "archive_read_new");
  find(library.read_free, "archive_read_free");
  find(library.read_support_format_by_code, "archive_read_support_format_by_code");
  find(library.read_set_format, "archive_read_set_format");
  find(library.read_set_options, "archive_read_set_options");
  find(library.read_open, "archive_read_open");
  find(library.read_next_header, "archive_read_next_header");
  find(library.read_data_block, "archive_read_data_block");
  find(library.filter_bytes, "archive_filter_bytes");
  find(library.error_string, "archive_error_string");
  find(library.entry_pathname, "archive_entry_pathname");
  find(library.entry_filetype, "archive_entry_filetype");
  find(library.entry_hardlink, "archive_entry_hardlink");
  find(library.entry_size, "archive_entry_size");
  find(library.entry_size_is_set, "archive_entry_size_is_set");
  find(library.entry_is_encrypted, "archive_entry_is_encrypted");
  find(library.entry_mtime, "archive_entry_mtime");
  find(library.entry_mtime_nsec, "archive_entry_mtime_nsec");
  return library;
}

}  // namespace

const Libarchive& libarchive() {
  static const Libarchive library = load_libarchive();
  return library;
}

}  // namespace kleene::grep
