#pragma once

#include <string>

#include "schema/dtd/dtd.hpp"

/// This header provides SGML declarations (ISO 8879, clause 13 and Annex K) for Unicode text.
namespace oddsmith::dtd {

/// Returns the declaration for parsing a document when neither it nor a catalog has one.
std::string default_sgml_declaration(Syntax syntax);

/// Returns the declaration that is written beside a modular DTD. Names are as in XML, and tags may
/// be omitted.
std::string modular_sgml_declaration();

}  // namespace oddsmith::dtd
