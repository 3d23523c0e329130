#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/host/host.hpp"

/// This header notices when files are changed, made or removed.
namespace oddsmith {

/// It polls every tenth of a second, which also works on network drives and with editors that save
/// by renaming.
class FileWatcher {
 public:
  explicit FileWatcher(Host& host) : host_(host) {}

  /// A file that was watched before keeps its old status, so a change during a build is not missed.
  void set_files(const std::vector<std::string>& paths);
  /// Returns whether any file has changed since the last call.
  bool refresh();
  void wait_for_change();

 private:
  Host& host_;
  std::map<std::string, FileStatus> statuses_;
};

}  // namespace oddsmith
