#include <cstdlib>

#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/host/file_system.hpp"
#include "oddsmith/source_options.hpp"

namespace oddsmith {
namespace {

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// Other programs share these lists and pass over what is missing, so stale entries are common.
void add_catalogs(const std::string& list, char separator, std::vector<std::string>& catalogs) {
  const auto add = [&](std::string_view entry) {
    const auto path = find_existing_variant(resolve_uri("", entry), RealFileSystem());
    if (path) catalogs.push_back(*path);
    return path.has_value();
  };
  if (add(list)) return;  // one path, perhaps with a space in it
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(separator, start), list.size());
    add(std::string_view(list).substr(start, end - start));
    start = end + 1;
  }
}

}  // namespace

SourceOptions SourceOptions::from_environment() {
  SourceOptions options;
  add_catalogs(variable("XML_CATALOG_FILES"), ' ', options.catalogs);
  add_catalogs(variable("SGML_CATALOG_FILES"), ':', options.catalogs);
  std::string cache = variable("XDG_CACHE_HOME");
  if (cache.empty() && !variable("HOME").empty()) cache = variable("HOME") + "/.cache";
  if (!cache.empty()) options.cache_folder = cache + "/oddsmith/sources";
  options.tei_mirror = variable("ODDSMITH_TEI_MIRROR");
  while (options.tei_mirror.ends_with('/')) options.tei_mirror.pop_back();
  return options;
}

}  // namespace oddsmith
