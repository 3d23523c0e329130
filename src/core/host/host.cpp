#include "core/host/host.hpp"

#include <fmt/core.h>

#include "core/base/path.hpp"
#include "core/base/uri.hpp"
#include "core/diagnostics/suggestions.hpp"

namespace oddsmith {

bool is_same_file(const Host& host, const std::string& a, const std::string& b) {
  const FileStatus first = host.status(a);
  if (!first.is_regular() && !first.is_folder()) return false;
  const FileStatus second = host.status(b);
  return second.exists() && first.identity == second.identity;
}

std::string absolute_path(const std::string& current_folder, const std::string& path) {
  const auto whole = (Path(current_folder) / path).normalized();
  return (whole.filename().empty() ? whole.parent() : whole).string();
}

std::vector<FolderEntry> list_if_readable(const Host& host, const std::string& folder) try {
  return host.list(folder);
} catch (const DiagnosticError&) {
  return {};
}

std::optional<std::string> find_existing_variant(const std::string& path, const Host& host) {
  for (std::string& variant : path_variants(path)) {
    if (host.exists(variant)) return std::move(variant);
  }
  return std::nullopt;
}

DiagnosticError missing_file_error(const std::string& path, const Host& host) {
  const Path wanted(path);
  const std::vector<FolderEntry> siblings =
      list_if_readable(host, wanted.parent().empty() ? "." : wanted.parent().string());
  StringViews names;
  for (const FolderEntry& each : siblings) names.push_back(each.name);
  return {Code::unreadable_file, fmt::format("cannot read '{}': No such file or directory", path),
          did_you_mean(wanted.filename(), names)};
}

}  // namespace oddsmith
