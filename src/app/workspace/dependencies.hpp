#pragma once

#include "app/workspace/open_files.hpp"

/// This header notes what a result was made from, so that it is made again when that changes.
namespace oddsmith::workspace {

/// It is the Host through which the result is made.
class Dependencies : public ForwardingHost {
 public:
  explicit Dependencies(OpenFiles& files) : ForwardingHost(files), files_(files) {}

  /// Tells whether the file at a canonical path was read.
  bool has_read(const std::string& path) const { return read_.contains(path); }
  /// It asks for the status of each file, so it is too slow for each keystroke.
  bool has_changed() const;

  void add(const Dependencies& other);
  void forget(const std::string& path) { read_.erase(path); }

  FileStatus status(const std::string& path) const override;
  std::string read(const std::string& path) const override { return files_.read(note(path)); }
  std::unique_ptr<InputStream> open(const std::string& path) const override {
    return files_.open(note(path));
  }
  std::vector<FolderEntry> list(const std::string& folder) const override;

 private:
  const std::string& note(const std::string& path) const;

  OpenFiles& files_;
  mutable std::map<std::string, FileStatus> read_;
  mutable std::map<std::string, FileStatus::Kind> looked_for_;
  /// Each folder has a hash of the names in it.
  mutable std::map<std::string, std::size_t> listed_;
};

}  // namespace oddsmith::workspace
