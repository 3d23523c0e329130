#include "core/host/backups.hpp"

#include <fmt/core.h>

namespace oddsmith {

std::vector<OutputFile> name_backups(const Host& host, const std::string& folder,
                                     std::vector<OutputFile> files) {
  if (files.empty()) return files;
  const auto is_taken = [&](int run) {
    const FileStatus status =
        host.status(fmt::format("{}/{}/{}", folder.empty() ? "." : folder, backup_folder, run));
    return status.exists() || status.is_link;
  };
  int run = 1;
  while (is_taken(run)) ++run;
  for (OutputFile& file : files) file.name = fmt::format("{}/{}/{}", backup_folder, run, file.name);
  return files;
}

}  // namespace oddsmith
