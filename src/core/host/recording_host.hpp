#pragma once

#include <mutex>
#include <set>

#include "core/host/forwarding_host.hpp"

/// This header notes what a command depends on, so that it can be run again when that changes.
namespace oddsmith {

/// It notes each file that is read or looked for, and each folder that is listed.
class RecordingHost : public ForwardingHost {
 public:
  using ForwardingHost::ForwardingHost;

  FileStatus status(const std::string& path) const override {
    const FileStatus status = inner().status(path);
    if (!status.is_folder()) note(path);
    return status;
  }
  std::string read(const std::string& path) const override { return inner().read(note(path)); }
  std::unique_ptr<InputStream> open(const std::string& path) const override {
    return inner().open(note(path));
  }
  std::vector<FolderEntry> list(const std::string& folder) const override {
    return inner().list(note(folder));
  }

  std::vector<std::string> paths() const {
    const std::scoped_lock lock(mutex_);
    return {paths_.begin(), paths_.end()};
  }

 private:
  const std::string& note(const std::string& path) const {
    const std::scoped_lock lock(mutex_);
    paths_.insert(path);
    return path;
  }

  mutable std::mutex mutex_;
  mutable std::set<std::string> paths_;
};

}  // namespace oddsmith
