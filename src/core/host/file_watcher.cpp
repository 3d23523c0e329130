#include "core/host/file_watcher.hpp"

#include <sys/stat.h>

#include <chrono>
#include <thread>
#include <utility>

namespace oddsmith {

FileWatcher::Stamp FileWatcher::stamp_of(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) return {};
  return {status.st_ino, status.st_size,
          status.st_ctim.tv_sec * 1'000'000'000 + status.st_ctim.tv_nsec};
}

void FileWatcher::set_files(const std::vector<std::string>& paths) {
  auto earlier = std::exchange(stamps_, {});
  for (const auto& path : paths)
    stamps_[path] = earlier.contains(path) ? earlier[path] : stamp_of(path);
}

bool FileWatcher::refresh() {
  bool has_changed = false;
  for (auto& [path, stamp] : stamps_) {
    const Stamp now = stamp_of(path);
    has_changed = std::exchange(stamp, now) != now || has_changed;
  }
  return has_changed;
}

void FileWatcher::wait_for_change() {
  const auto pause = [] { std::this_thread::sleep_for(std::chrono::milliseconds(100)); };
  while (!refresh()) pause();
  // Wait until the saving is over.
  do {
    pause();
  } while (refresh());
}

}  // namespace oddsmith
