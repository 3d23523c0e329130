#pragma once

#include "core/xml/resource_loader.hpp"
#include "schema/xpath/values/tree.hpp"

/// This header turns paths into the URIs that an expression sees, and those back into what a loader
/// opens.
namespace oddsmith::xpath {

/// A path becomes a file: URI, spelled as Java spells it.
std::string to_absolute_uri(std::string_view location, const xml::ResourceLoader& loader);

std::string resolve_against(const std::string& reference, const std::string& base);

/// Returns the path or the URL that a reference leads to, without its fragment.
std::string resolve_location(const std::string& reference, const std::string& base);

/// The result is empty for a node that was built.
std::string base_uri_of(const XdmNode& node, const xml::ResourceLoader& loader);

}  // namespace oddsmith::xpath
