#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "schema/dtd/dtd.hpp"

/// This header prints a DTD, or the parts of its declarations, in the syntax of SGML or XML.
namespace oddsmith::dtd {

/// Returns the two tag omission flags of SGML, and a space after them.
std::string omission_text(const ElementDecl& element);
std::string content_text(const ElementDecl& element);
std::string type_text(const AttributeDef& attribute);
std::string default_text(const AttributeDef& attribute, Syntax syntax);

/// Returns an attribute definition as it stands in an ATTLIST.
std::string as_text(const AttributeDef& attribute, Syntax syntax);

/// Returns what follows the name in the declaration of a general entity, or nothing if XML has no
/// such entity.
std::optional<std::string> xml_definition(const Entity& entity);

/// Returns what follows the name where SGML declares a general entity.
std::string sgml_definition(const Entity& entity);

std::string as_text(const Notation& notation, Syntax syntax);

/// Returns their declarations, one on each line.
std::string general_entities_of(const Dtd& dtd);

/// Prints a flat DTD, which is one file with no parameter entities, in the DTD's own syntax.
std::string as_text(const Dtd& dtd);

/// Returns whether as_text() wrote this file.
bool is_flat_dtd(std::string_view bytes);

}  // namespace oddsmith::dtd
