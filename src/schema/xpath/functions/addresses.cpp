#include "schema/xpath/functions/addresses.hpp"

#include <libxml/parser.h>
#include <libxml/uri.h>

#include "core/base/path.hpp"
#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/xml/libxml.hpp"

namespace oddsmith::xpath {

std::string to_absolute_uri(std::string_view location, const xml::ResourceLoader& loader) {
  if (!scheme_of(location).empty()) return std::string(location);
  const std::string path = loader.absolute_uri(std::string(location));
  const std::size_t drive = starts_with_drive(path) ? 2 : 0;
  // Java gives a drive as "file:/C:/", and a server as "file:////server/".
  const std::string start = drive > 0                ? '/' + path.substr(0, drive)
                            : path.starts_with("//") ? "//"
                                                     : "";
  return "file:" + start + replace_all(percent_encode(path.substr(drive)), "%2F", "/");
}

std::string resolve_against(const std::string& reference, const std::string& base) {
  const auto bytes = [](const std::string& text) {
    return reinterpret_cast<const xmlChar*>(text.c_str());
  };
  const std::unique_ptr<xmlChar, xmlFreeFunc> made(xmlBuildURI(bytes(reference), bytes(base)),
                                                   xmlFree);
  // The library refuses spaces and accents, which people do write.
  if (!made && !scheme_of(reference).empty()) return reference;
  if (!made) return base.substr(0, base.rfind('/') + 1) + reference;
  const std::string uri = reinterpret_cast<const char*>(made.get());
  return uri.starts_with("file:////") ? uri : replace_all(uri, "file:///", "file:/");
}

std::string resolve_location(const std::string& reference, const std::string& base) {
  const std::string uri =
      resolve_uri("", resolve_against(reference.substr(0, reference.find('#')), base));
  return scheme_of(uri).empty() ? Path(uri).normalized().string() : uri;
}

/// What an include brings keeps the URI of its own file.
std::string base_uri_of(const XdmNode& node, const xml::ResourceLoader& loader) {
  if (node.origin == XdmNode::Origin::constructed) return {};
  std::vector<const XdmNode*> bases;
  for (const XdmNode* each = &node; each != nullptr && each->at.text == node.at.text;
       each = each->parent()) {
    if (const XdmNode* given = each->attribute("xml:base")) bases.insert(bases.begin(), given);
  }
  std::string base = to_absolute_uri(node.up == 0 ? node.text : node.at.text->uri, loader);
  for (const XdmNode* each : bases) base = resolve_against(std::string(each->text), base);
  return base;
}

}  // namespace oddsmith::xpath
