#include "core/resolve/cache.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/path.hpp"
#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/diagnostics/error.hpp"
#include "core/host/host.hpp"

namespace oddsmith::resolve {
namespace {

/// A name too long for a file system is cut into folders, each marked by a closing '+'.
std::string file_name(const std::string& url) {
  constexpr std::size_t piece = 200;
  std::string name = percent_encode(url);
  for (std::size_t at = piece; at < name.size(); at += piece + 2) name.insert(at, "+/");
  return name;
}

}  // namespace

std::optional<std::string> Cache::find(const std::string& url) const {
  std::string path = (Path(folder_) / file_name(url)).string();
  if (folder_.empty() || !host_.status(path).is_regular()) return std::nullopt;
  return path;
}

void Cache::store(const std::string& url, const SourceText& text) const {
  if (folder_.empty()) {
    throw DiagnosticError(Code::unwritable_file, "there is no folder for the cache",
                          "set XDG_CACHE_HOME or HOME", Blame::environment);
  }
  host_.write(folder_, {{file_name(url), text.bytes}}, Durability::fsync);
}

bool Cache::remove(const std::string& url) const {
  const auto path = find(url);
  if (path) host_.remove(*path);
  return path.has_value();
}

void Cache::add_entries(const std::string& below, std::vector<Entry>& entries) const {
  for (const auto& [name, status] : list_if_readable(host_, folder_ + '/' + below)) {
    if (status.is_folder() && !status.is_link) add_entries(below + name + '/', entries);
    std::string url = percent_decode(replace_all(below + name, "+/", ""));
    if (status.is_regular() && is_remote(url)) entries.push_back({std::move(url), status.size});
  }
}

std::vector<Cache::Entry> Cache::list() const {
  std::vector<Entry> entries;
  if (!folder_.empty()) add_entries("", entries);
  std::sort(entries.begin(), entries.end(), [](auto& a, auto& b) { return a.url < b.url; });
  return entries;
}

}  // namespace oddsmith::resolve
