#pragma once

#include "oddsmith/validate.hpp"
#include "sources/resolver.hpp"

namespace oddsmith::driver {

/// Whether only the parser of SGML can check it: it is SGML, or has a DOCTYPE and no other schema.
bool needs_doctype(const std::string& path, const ValidateRequest& request,
                   sources::Resolver& resolver);

/// Returns the files of the document: itself and its general entities. The resolver is a copy,
/// for the catalog beside the document.
std::set<std::string> check_by_doctype(const ValidateRequest& request, sources::Resolver resolver,
                                       DocumentResult& result);

}  // namespace oddsmith::driver
