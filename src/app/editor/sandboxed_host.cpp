#include "app/editor/sandboxed_host.hpp"

#include <fmt/core.h>

namespace oddsmith::editor {

void SandboxedHost::require(const std::string& path) const {
  if (allows(path)) return;
  throw DiagnosticError(
      Code::unreadable_file,
      fmt::format("'{}' is outside the project's folder, and the editor does not read it", path),
      "put it into the folder or a catalog; or save, and name this ODD on the command line");
}

FileStatus SandboxedHost::status(const std::string& path) const {
  return allows(path) ? inner().status(path) : FileStatus{};
}

std::string SandboxedHost::read(const std::string& path) const {
  require(path);
  std::string bytes = inner().read(path);
  if (is_trusting_) allowed_.add(path);
  return bytes;
}

std::unique_ptr<InputStream> SandboxedHost::open(const std::string& path) const {
  return memory_stream(read(path));
}

std::vector<FolderEntry> SandboxedHost::list(const std::string& folder) const {
  require(folder);
  return inner().list(folder);
}

}  // namespace oddsmith::editor
