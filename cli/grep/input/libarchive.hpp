// The functions of libarchive that kgrep calls. The library is loaded when the first bundle is
// opened, as linking it would add milliseconds to every start.
#pragma once

#include <archive.h>
#include <archive_entry.h>

namespace kleene::grep {

/// Each member is the library's function of that name, less its prefix `archive_`.
struct Libarchive {
  decltype(&archive_read_new) read_new;
  decltype(&archive_read_free) read_free;
  decltype(&archive_read_support_format_by_code) read_support_format_by_code;
  decltype(&archive_read_set_format) read_set_format;
  decltype(&archive_read_set_options) read_set_options;
  decltype(&archive_read_open) read_open;
  decltype(&archive_read_next_header) read_next_header;
  decltype(&archive_read_data_block) read_data_block;
  decltype(&archive_filter_bytes) filter_bytes;
  decltype(&archive_error_string) error_string;
  decltype(&archive_entry_pathname) entry_pathname;
  decltype(&archive_entry_filetype) entry_filetype;
  decltype(&archive_entry_hardlink) entry_hardlink;
  decltype(&archive_entry_size) entry_size;
  decltype(&archive_entry_size_is_set) entry_size_is_set;
  decltype(&archive_entry_is_encrypted) entry_is_encrypted;
  decltype(&archive_entry_mtime) entry_mtime;
  decltype(&archive_entry_mtime_nsec) entry_mtime_nsec;
};

/// Throws InputError if the library cannot be loaded.
const Libarchive& libarchive();

}  // namespace kleene::grep
