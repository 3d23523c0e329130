#include "core/resolve/environment.hpp"

#include "core/base/path.hpp"
#include "core/base/text.hpp"
#include "core/base/uri.hpp"

namespace oddsmith::resolve {
namespace {

/// The colon of a drive does not end an entry.
StringViews split_list(std::string_view list, char separator) {
  StringViews entries;
  while (!list.empty()) {
    const std::size_t end =
        std::min(list.find(separator, starts_with_drive(list) ? 2 : 0), list.size());
    entries.push_back(list.substr(0, end));
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return entries;
}

/// Other programs share these lists and skip what is missing, so stale entries are common.
void add_catalogs(const std::string& list, char separator, const Host& host,
                  std::vector<std::string>& catalogs) {
  const auto add = [&](std::string_view entry) {
    const auto path = find_existing_variant(resolve_uri("", entry), host);
    if (path) catalogs.push_back(*path);
    return path.has_value();
  };
  // The whole list may be one path with a space in it, and so may each part between semicolons.
  if (add(list)) return;
  for (const std::string_view part : split_list(list, ';')) {
    if (add(part)) continue;
    for (const std::string_view entry : split_list(part, separator)) add(entry);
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
