#include "core/resolve/tei_identifiers.hpp"

#include <fmt/core.h>

#include "core/base/string_table.hpp"
#include "core/base/uri.hpp"
#include "core/resolve/release_urls.hpp"

namespace oddsmith::resolve {
namespace {

constexpr StringTable<std::string_view, 4> auxiliary_dtds{{
    {"Feature System Declaration//", "teifsd2.dtd"},
    {"Independent TEI Header//", "teishd2.dtd"},
    {"Tag Set Documentation//", "teitsd2.dtd"},
    {"Writing System Declaration//", "teiwsd2.dtd"},
}};

constexpr StringTable<std::string_view, 3> lite_dtds{{
    {"TEI Lite XML ver. 1//", "teixlite.dtd"},
    {"TEI Lite 1.0//", "teilite.dtd"},
    {"TEI Lite 1.6//", "teilite.dtd"},
}};

}  // namespace

std::optional<std::string> tei_dtd_for(const xml::EntityName& name, const std::string& driver) {
  if (name.uri == "tei2.dtd" || name.uri.ends_with("/tei2.dtd")) return driver;
  if (!name.public_id.starts_with("-//TEI")) return std::nullopt;
  const auto has = [&](std::string_view words) {
    return name.public_id.find(words) != std::string::npos;
  };
  if (has("//DTD Main D") || has("//DTD TEI P4//") || has("//DTD TEI P3//")) return driver;
  for (const auto& [words, file] : auxiliary_dtds) {
    if (has(words) && has("//DTD ")) return resolve_uri(expand_name(driver), file);
  }
  // Many a project has edited its TEI Lite and kept the identifier, so its file must be found.
  for (const auto& [words, file] : lite_dtds) {
    if (has(words) && name.uri.empty())
      return fmt::format("{}/Vault/P4/Lite/DTD/{}", tei_site, file);
  }
  return std::nullopt;
}

}  // namespace oddsmith::resolve
