#include "grep/input/directory.hpp"

#include <algorithm>
#include <climits>
#include <utility>

namespace kleene::grep {

std::shared_ptr<const File> DirectoryCache::find(const Directory* directory) {
  const auto entry = std::ranges::find(entries_, directory, &Entry::directory);
  if (entry == entries_.end()) return nullptr;
  std::rotate(entry, entry + 1, entries_.end());
  return entries_.back().file;
}

void DirectoryCache::add(const Directory* directory, std::shared_ptr<const File> file) {
  if (entries_.size() == capacity_) entries_.erase(entries_.begin());
  entries_.push_back({directory, std::move(file)});
}

std::shared_ptr<const File> DirectoryCache::remove(const Directory* directory) {
  std::shared_ptr<const File> file = find(directory);
  if (file) entries_.pop_back();
  return file;
}

Directory::Directory(Place place, std::shared_ptr<const File> file,
                     std::shared_ptr<DirectoryCache> cache)
    : place_(std::move(place)),
      device_(file->status().st_dev),
      inode_(file->status().st_ino),
      cache_(std::move(cache)) {
  const std::scoped_lock lock(cache_->mutex_);
  cache_->add(this, std::move(file));
}

Directory::~Directory() {
  std::unique_lock lock(cache_->mutex_);
  std::shared_ptr<const File> file = cache_->remove(this);
  lock.unlock();
  file.reset();  // no other thread waits for the closing
  // Ancestors are released in a loop, as a recursion could overflow the stack in a deep tree.
  std::shared_ptr<const Directory> ancestor = std::move(place_.parent);
  while (ancestor.use_count() == 1) ancestor = std::shared_ptr(ancestor->place_.parent);
}

std::shared_ptr<const File> Directory::open() const {
  const std::scoped_lock lock(cache_->mutex_);
  std::shared_ptr<const File> file = cache_->find(this);
  if (!file) {
    file = reopen();
    cache_->add(this, file);
  }
  return file;
}

// Goes down in as few steps as it can. The system limits the length of a path and the links in it.
std::shared_ptr<const File> Directory::reopen() const {
  std::vector<const Place*> way;  // the next is last
  std::shared_ptr<const File> file;
  for (const Directory* closed = this; closed != nullptr && !file;) {
    way.push_back(&closed->place_);
    closed = closed->place_.parent.get();
    file = cache_->find(closed);
  }
  while (!way.empty()) {
    std::string path;
    do {
      path += way.back()->name + '/';
      way.pop_back();
    } while (!way.empty() && !way.back()->may_be_link &&
             path.size() + way.back()->name.size() + 1 < PATH_MAX);
    file = std::make_shared<File>(path.c_str(), file ? file->descriptor() : AT_FDCWD);
  }
  if (!is(*file)) throw InputError("its directory was replaced while it was being searched");
  return file;
}

}  // namespace kleene::grep
