#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "schema/dtd/dtd.hpp"

namespace oddsmith::dtd {

/// Without references to elements that it does not declare. Warns where one was required.
Dtd prune_undeclared(Dtd dtd, Diagnostics& diagnostics);

/// For each element of a pruned DTD, those that an ancestor or it itself may include.
std::map<std::string, Names> inclusions_in(const Dtd& dtd);

/// With only what XML can say. It never allows less; a note tells of each thing that is lost.
Dtd to_xml_dtd(Dtd dtd, Diagnostics& diagnostics);

/// For a parser of SGML, which refuses a model that is not deterministic.
Dtd to_sgml_dtd(Dtd dtd, Diagnostics& diagnostics);

/// The parts of declarations. The first ends in a space.
std::string omission_text(const ElementDecl& element);
std::string content_text(const ElementDecl& element);
std::string type_text(const AttributeDef& attribute);
std::string default_text(const AttributeDef& attribute, Syntax syntax);

/// As it stands in an ATTLIST.
std::string as_text(const AttributeDef& attribute, Syntax syntax);

/// Its type and its default, as XML has them. Returns false if that allows more.
bool make_xml(AttributeDef& attribute);

/// What follows the name in the declaration of a general entity. Nothing if XML has no such entity.
std::optional<std::string> xml_definition(const Entity& entity);

/// The same in SGML.
std::string sgml_definition(const Entity& entity);

std::string as_text(const Notation& notation, Syntax syntax);

/// As one file with no parameter entities, in its own syntax.
std::string as_text(const Dtd& dtd);

/// Text in a file that a comment can hold.
std::string as_comment(std::string_view text);

std::string quoted_literal(std::string_view text);

/// Whether as_text() has written a file.
bool is_flat_dtd(std::string_view bytes);

}  // namespace oddsmith::dtd
