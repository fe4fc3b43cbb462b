// The directories of a walk, of which only a few are open at a time.
//
// A file is opened through its directory's descriptor, which is faster than by its path and works
// at any depth. But a walk has a directory for each level, and more for files that wait to be
// searched. So descriptors are kept in a least-recently-used cache. A directory that has lost its
// descriptor is opened again from the nearest ancestor that has one.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "grep/input/file.hpp"

namespace kleene::grep {

class Directory;

class DirectoryCache {
 public:
  explicit DirectoryCache(std::size_t capacity) : capacity_(capacity) { assert(capacity > 0); }

 private:
  friend class Directory;
  struct Entry {
    const Directory* directory;
    std::shared_ptr<const File> file;
  };

  // These need the lock.
  std::shared_ptr<const File> find(const Directory* directory);
  void add(const Directory* directory, std::shared_ptr<const File> file);
  std::shared_ptr<const File> remove(const Directory* directory);

  std::size_t capacity_;
  std::mutex mutex_;
  std::vector<Entry> entries_;  // the one that was used last is last
};

/// For any number of threads.
class Directory {
 public:
  struct Place {
    std::shared_ptr<const Directory> parent;  ///< Null for an operand, whose name is its path.
    std::string name;
    bool may_be_link;
  };

  /// `file` is the directory at that place, just opened.
  Directory(Place place, std::shared_ptr<const File> file, std::shared_ptr<DirectoryCache> cache);
  Directory(const Directory&) = delete;
  Directory& operator=(const Directory&) = delete;
  ~Directory();

  /// The result keeps a descriptor open, so hold it briefly. Throws InputError.
  [[nodiscard]] std::shared_ptr<const File> open() const;
  [[nodiscard]] bool is(const File& file) const {
    return file.status().st_ino == inode_ && file.status().st_dev == device_;
  }

 private:
  [[nodiscard]] std::shared_ptr<const File> reopen() const;

  Place place_;
  dev_t device_;
  ino_t inode_;
  std::shared_ptr<DirectoryCache> cache_;
};

}  // namespace kleene::grep
