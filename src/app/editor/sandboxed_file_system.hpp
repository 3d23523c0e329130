#pragma once

#include <filesystem>
#include <vector>

#include "core/host/file_system.hpp"
#include "core/host/path_set.hpp"

namespace oddsmith::editor {

/// The disk, as far as an ODD in the page may see it. Links are followed before a path is judged.
class SandboxedFileSystem : public FileSystem {
 public:
  /// A file, or a folder with all that is in it.
  void allow(const std::string& path);

  /// Until then, whatever is read is allowed from there on.
  void freeze_allow_list() { is_trusting_ = false; }

  bool exists(const std::string& path) const override;
  std::string read(const std::string& path) const override;

 private:
  bool allows(const std::string& path) const;

  RealFileSystem disk_;
  mutable PathSet allowed_;
  bool is_trusting_ = true;
};

/// The ODDs in a folder and those near its top, by their paths from there.
std::vector<std::string> odds_in(const std::filesystem::path& folder);

}  // namespace oddsmith::editor
