#pragma once

#include <vector>

#include "core/base/path.hpp"
#include "core/host/host.hpp"

/// This header finds the files of earlier builds that a new build should remove.
namespace oddsmith::cli {

/// Files that a run takes out of its folder, by their names from there.
struct StaleFiles {
  std::vector<std::string> own;       ///< Oddsmith surely wrote these.
  std::vector<std::string> doubtful;  ///< A copy of each of these is kept.
};

/// Returns what earlier builds left in the folder of a site or of a modular DTD, and this one does
/// not write. It must be asked before the new files are written.
StaleFiles find_stale_files(const Host& host, const Path& folder,
                            const std::vector<OutputFile>& files);

}  // namespace oddsmith::cli
