#include "app/editor/sandboxed_file_system.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/diagnostics/error.hpp"
#include "core/xml/prefilter.hpp"

namespace oddsmith::editor {
namespace {

namespace fs = std::filesystem;

bool looks_like_odd(const fs::directory_entry& entry) {
  std::error_code ignored;
  if (!entry.is_regular_file(ignored) || entry.is_symlink(ignored)) return false;
  if (entry.path().extension() != ".xml") return entry.path().extension() == ".odd";
  try {
    return entry.file_size(ignored) < (1U << 20U) &&
           xml::has_tag(RealFileSystem().read(entry.path()), "schemaspec");
  } catch (const DiagnosticError&) {
    return false;
  }
}

}  // namespace

void SandboxedFileSystem::allow(const std::string& path) { allowed_.add(path); }

bool SandboxedFileSystem::allows(const std::string& path) const {
  return is_trusting_ || allowed_.contains(path);
}

bool SandboxedFileSystem::exists(const std::string& path) const {
  return allows(path) && disk_.exists(path);
}

std::string SandboxedFileSystem::read(const std::string& path) const {
  if (!allows(path))
    throw DiagnosticError(
        Code::unreadable_file,
        fmt::format("'{}' is outside the project's folder, and the editor does not read it", path),
        "put it into the folder or a catalog; or save, and name this ODD on the command line");
  std::string bytes = disk_.read(path);
  if (is_trusting_) allowed_.add(path);
  return bytes;
}

std::vector<std::string> odds_in(const fs::path& folder) {
  constexpr std::size_t most_entries = 2000;
  std::vector<std::string> found;
  std::error_code error;
  fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                         error);
  for (std::size_t seen = 0; !error && entry != fs::end(entry) && seen < most_entries;
       entry.increment(error), ++seen) {
    const bool is_hidden = entry->path().filename().string().starts_with('.');
    if (is_hidden || entry.depth() == 2) entry.disable_recursion_pending();
    if (!is_hidden && looks_like_odd(*entry))
      found.push_back(entry->path().lexically_relative(folder).string());
  }
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace oddsmith::editor
