#include "core/resolve/confined_files.hpp"

#include <fmt/core.h>

#include "core/diagnostics/error.hpp"

namespace oddsmith::resolve {

ConfinedFiles::ConfinedFiles(const FileSystem& files, const std::vector<std::string>& roots)
    : files_(files), has_root_(!roots.empty()) {
  for (const std::string& root : roots) {
    if (std::error_code error; !std::filesystem::is_directory(root, error))
      throw DiagnosticError(Code::usage, fmt::format("the root '{}' is not a folder", root), {},
                            Blame::environment);
    roots_.add(root);
    allowed_.add(root);
  }
}

void ConfinedFiles::allow(const std::string& path) {
  if (!has_root_ || path.empty() || roots_.is_on_way_to(path)) return;
  allowed_.add(path);
  names_.insert(path);
}

bool ConfinedFiles::allows(const std::string& path) const {
  return !has_root_ || names_.contains(path) || allowed_.contains(path);
}

void ConfinedFiles::require(const std::string& path) const {
  if (allows(path)) return;
  throw DiagnosticError(Code::outside_root,
                        fmt::format("'{}' {} the root, and is not read", path,
                                    leads_out(path) ? "is a link that leads out of" : "is outside"),
                        "if you trust it, give its folder as a further --root");
}

bool ConfinedFiles::exists(const std::string& path) const {
  return allows(path) && files_.exists(path);
}

std::string ConfinedFiles::read(const std::string& path) const {
  require(path);
  return files_.read(path);
}

std::unique_ptr<InputStream> ConfinedFiles::open(const std::string& path) const {
  require(path);
  return files_.open(path);
}

}  // namespace oddsmith::resolve
