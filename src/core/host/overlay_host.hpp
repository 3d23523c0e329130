#pragma once

#include "core/host/forwarding_host.hpp"
#include "core/host/memory_host.hpp"

/// This header lets the commands work on texts that an editor has not saved yet.
namespace oddsmith {

/// Any number of unsaved files stand in front of those of another Host. What is written goes to
/// that Host, and does not change them.
class OverlayHost : public ForwardingHost {
 public:
  explicit OverlayHost(Host& inner, const MemoryHost::Files& unsaved = {})
      : ForwardingHost(inner), unsaved_(unsaved, inner.current_folder()) {}

  void set_unsaved(const std::string& path, std::string bytes) {
    unsaved_.set_file(path, std::move(bytes));
  }
  void forget_unsaved(const std::string& path) { unsaved_.remove(path); }

  FileStatus status(const std::string& path) const override;
  std::string read(const std::string& path) const override;
  std::unique_ptr<InputStream> open(const std::string& path) const override;
  std::vector<FolderEntry> list(const std::string& folder) const override;

 private:
  bool is_unsaved(const std::string& path) const { return unsaved_.status(path).is_regular(); }

  MemoryHost unsaved_;
};

}  // namespace oddsmith
