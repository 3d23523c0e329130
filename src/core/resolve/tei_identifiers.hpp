#pragma once

#include <optional>

#include "core/xml/resource_loader.hpp"

/// This header knows the public identifiers that the TEI gave to its DTDs.
namespace oddsmith::resolve {

/// Returns where the TEI has that DTD, if it is one. `driver` is the tei2.dtd to use.
std::optional<std::string> tei_dtd_for(const xml::EntityName& name, const std::string& driver);

}  // namespace oddsmith::resolve
