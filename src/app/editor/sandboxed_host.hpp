#pragma once

#include "core/host/forwarding_host.hpp"
#include "core/host/path_set.hpp"

/// This header limits which files an ODD in the editor's page may read.
namespace oddsmith::editor {

/// Links are followed before a path is judged.
class SandboxedHost : public ForwardingHost {
 public:
  using ForwardingHost::ForwardingHost;

  /// Allows a file, or a folder with all that is in it.
  void allow(const std::string& path) { allowed_.add(path); }
  /// Until this is called, whatever is read is allowed from then on.
  void freeze_allow_list() { is_trusting_ = false; }

  FileStatus status(const std::string& path) const override;
  std::string read(const std::string& path) const override;
  std::unique_ptr<InputStream> open(const std::string& path) const override;
  std::vector<FolderEntry> list(const std::string& folder) const override;

 private:
  bool allows(const std::string& path) const { return is_trusting_ || allowed_.contains(path); }
  void require(const std::string& path) const;

  mutable PathSet allowed_{inner()};
  bool is_trusting_ = true;
};

}  // namespace oddsmith::editor
