#pragma once

#include <vector>

#include "core/host/forwarding_host.hpp"
#include "core/host/path_set.hpp"

/// This header confines a run to the folders that --root names.
namespace oddsmith::resolve {

/// The files that --root lets a run see. With no root, those are all.
class ConfinedHost : public ForwardingHost {
 public:
  /// Throws DiagnosticError if a root is no folder.
  ConfinedHost(Host& host, const std::vector<std::string>& roots);

  /// Adds a file or a folder that lies outside. A link inside a root may be a stranger's, and so
  /// gains nothing by being named.
  void allow(const std::string& path);

  bool has_root() const { return has_root_; }
  bool allows(const std::string& path) const;

  /// Throws DiagnosticError unless the path is allowed.
  void require(const std::string& path) const;

  /// Returns whether a link inside a root would lead this path out of all that is allowed.
  bool leads_out(const std::string& path) const {
    return roots_.is_on_way_to(path) && !allows(path);
  }

  FileStatus status(const std::string& path) const override;
  std::string read(const std::string& path) const override;
  std::unique_ptr<InputStream> open(const std::string& path) const override;
  std::vector<FolderEntry> list(const std::string& folder) const override;

 private:
  bool has_root_;
  PathSet roots_{inner()};
  PathSet allowed_{inner()};
  std::set<std::string> names_;  ///< A pipe has no real path, and is known by its name.
};

}  // namespace oddsmith::resolve
