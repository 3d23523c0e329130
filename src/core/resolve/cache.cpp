#include "core/resolve/cache.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/diagnostics/error.hpp"
#include "core/host/atomic_write.hpp"

namespace oddsmith::resolve {
namespace {

namespace fs = std::filesystem;

/// A name too long for a file system is cut into folders, each marked by a closing '+'.
std::string file_name(const std::string& url) {
  constexpr std::size_t piece = 200;
  std::string name = percent_encode(url);
  for (std::size_t at = piece; at < name.size(); at += piece + 2) name.insert(at, "+/");
  return name;
}

}  // namespace

std::optional<std::string> Cache::find(const std::string& url) const {
  const fs::path path = fs::path(folder_) / file_name(url);
  std::error_code error;
  if (folder_.empty() || !fs::is_regular_file(path, error)) return std::nullopt;
  return path.string();
}

void Cache::store(const std::string& url, const SourceText& text) const {
  if (folder_.empty()) {
    throw DiagnosticError(Code::unwritable_file, "there is no folder for the cache",
                          "set XDG_CACHE_HOME or HOME", Blame::environment);
  }
  write_atomically(folder_, {{file_name(url), text.bytes}}, Durability::fsync);
}

bool Cache::remove(const std::string& url) const {
  const auto path = find(url);
  std::error_code error;
  if (path && !fs::remove(*path, error)) {
    throw DiagnosticError(Code::unwritable_file,
                          fmt::format("cannot remove '{}': {}", *path, error.message()), {},
                          Blame::environment);
  }
  return path.has_value();
}

std::vector<Cache::Entry> Cache::list() const {
  std::vector<Entry> entries;
  std::error_code error;
  for (const auto& file : fs::recursive_directory_iterator(folder_, error)) {
    const std::string name = file.path().lexically_relative(folder_).string();
    std::string url = percent_decode(replace_all(name, "+/", ""));
    if (file.is_regular_file() && is_remote(url)) entries.push_back({url, file.file_size()});
  }
  std::sort(entries.begin(), entries.end(), [](auto& a, auto& b) { return a.url < b.url; });
  return entries;
}

}  // namespace oddsmith::resolve
