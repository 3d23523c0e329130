#include "core/host/file_watcher.hpp"

#include <utility>

namespace oddsmith {

void FileWatcher::set_files(const std::vector<std::string>& paths) {
  auto earlier = std::exchange(statuses_, {});
  for (const auto& path : paths)
    statuses_[path] = earlier.contains(path) ? earlier[path] : host_.status(path);
}

bool FileWatcher::refresh() {
  bool has_changed = false;
  for (auto& [path, status] : statuses_) {
    const FileStatus now = host_.status(path);
    if (now != status) has_changed = true;
    status = now;
  }
  return has_changed;
}

void FileWatcher::wait_for_change() {
  // Many files are polled less often, so that the machine stays mostly idle.
  const std::chrono::milliseconds interval(100 + statuses_.size() / 20);
  while (!refresh()) host_.sleep(interval);
  // A file may be saved in several steps, so this waits until it has come to rest.
  do {
    host_.sleep(interval);
  } while (refresh());
}

}  // namespace oddsmith
