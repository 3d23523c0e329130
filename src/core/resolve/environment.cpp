#include "core/resolve/environment.hpp"

#include "core/base/uri.hpp"

namespace oddsmith::resolve {
namespace {

/// Other programs share these lists and skip what is missing, so stale entries are common.
void add_catalogs(const std::string& list, char separator, const Host& host,
                  std::vector<std::string>& catalogs) {
  const auto add = [&](std::string_view entry) {
    const auto path = find_existing_variant(resolve_uri("", entry), host);
    if (path) catalogs.push_back(*path);
    return path.has_value();
  };
  // The whole list may be one path with a space in it.
  if (add(list)) return;
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(separator, start), list.size());
    add(std::string_view(list).substr(start, end - start));
    start = end + 1;
  }
}

}  // namespace

SourceOptions options_from_environment(const Host& host) {
  SourceOptions options;
  add_catalogs(host.environment_variable("XML_CATALOG_FILES"), ' ', host, options.catalogs);
  add_catalogs(host.environment_variable("SGML_CATALOG_FILES"), ':', host, options.catalogs);
  if (const std::string cache = host.cache_folder(); !cache.empty())
    options.cache_folder = cache + "/oddsmith/sources";
  options.tei_mirror = host.environment_variable("ODDSMITH_TEI_MIRROR");
  while (options.tei_mirror.ends_with('/')) options.tei_mirror.pop_back();
  return options;
}

}  // namespace oddsmith::resolve
