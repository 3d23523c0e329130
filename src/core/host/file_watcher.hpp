#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace oddsmith {

/// Notices when files are changed, made or removed. It asks the file system every tenth of a
/// second, which also works on network drives and with editors that save by renaming.
class FileWatcher {
 public:
  /// A file that was watched before keeps its old stamp, so a change during a build is not missed.
  void set_files(const std::vector<std::string>& paths);

  /// Whether any has changed since the last call.
  bool refresh();
  void wait_for_change();

 private:
  struct Stamp {
    std::uint64_t inode = 0;
    std::int64_t size = -1;
    std::int64_t nanoseconds = 0;

    friend bool operator==(const Stamp&, const Stamp&) = default;
  };

  static Stamp stamp_of(const std::string& path);

  std::map<std::string, Stamp> stamps_;
};

}  // namespace oddsmith
