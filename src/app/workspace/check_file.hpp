#pragma once

#include "analysis/ide/check_past_faults.hpp"
#include "app/workspace/workspace.hpp"

/// This header checks a file of a workspace as the commands `validate` and `check` would.
namespace oddsmith::workspace {

struct FileCheck {
  /// They may lie in other files too: in its parts, in its schemas and in the project file.
  std::vector<ide::Finding> findings;
  std::vector<std::string> schemas;
  bool has_dtd = false;
  bool is_odd = false;
};

/// It notes in `dependencies` all that the result was made from. Where a text is not well-formed,
/// `on_interim` gets the findings up to its faults before the rest is checked.
FileCheck check_file(const std::string& path, Workspace& workspace, Dependencies& dependencies,
                     const std::function<void(FileCheck)>& on_interim);

}  // namespace oddsmith::workspace
