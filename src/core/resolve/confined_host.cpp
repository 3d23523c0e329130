#include "core/resolve/confined_host.hpp"

#include <fmt/core.h>

#include "core/diagnostics/error.hpp"

namespace oddsmith::resolve {

ConfinedHost::ConfinedHost(Host& host, const std::vector<std::string>& roots)
    : ForwardingHost(host), has_root_(!roots.empty()) {
  for (const std::string& root : roots) {
    if (!host.status(root).is_folder())
      throw DiagnosticError(Code::usage, fmt::format("the root '{}' is not a folder", root), {},
                            Blame::environment);
    roots_.add(root);
    allowed_.add(root);
  }
}

void ConfinedHost::allow(const std::string& path) {
  if (!has_root_ || path.empty() || roots_.is_on_way_to(path)) return;
  allowed_.add(path);
  names_.insert(path);
}

bool ConfinedHost::allows(const std::string& path) const {
  return !has_root_ || names_.contains(path) || allowed_.contains(path);
}

void ConfinedHost::require(const std::string& path) const {
  if (allows(path)) return;
  throw DiagnosticError(Code::outside_root,
                        fmt::format("'{}' {} the root, and is not read", path,
                                    leads_out(path) ? "is a link that leads out of" : "is outside"),
                        "if you trust it, give its folder as a further --root");
}

FileStatus ConfinedHost::status(const std::string& path) const {
  return allows(path) ? inner().status(path) : FileStatus{};
}

std::string ConfinedHost::read(const std::string& path) const {
  require(path);
  return inner().read(path);
}

std::unique_ptr<InputStream> ConfinedHost::open(const std::string& path) const {
  require(path);
  return inner().open(path);
}

std::vector<FolderEntry> ConfinedHost::list(const std::string& folder) const {
  require(folder);
  return inner().list(folder);
}

}  // namespace oddsmith::resolve
