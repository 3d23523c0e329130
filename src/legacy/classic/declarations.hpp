#pragma once

#include "legacy/classic/tag_set.hpp"

/// This header prints the declarations of a DTD that crystals stand for. Each declaration ends its
/// line.
namespace oddsmith::classic {

/// Returns what an elemDecl or an attlDecl has after the name. P4 lets it hold the whole
/// declaration.
std::string body_of(const xml::ElementValue& part);

/// These return the declared value and the default of an attDef.
std::string type_of(const xml::ElementValue& definition);
std::string default_of(const xml::ElementValue& definition);

/// Returns what follows the name in the declaration of an entDoc's entity.
std::string definition_of(const Crystal& entity);

std::string element_declaration(const Crystal& element);

/// Returns an empty string if the element has no attributes.
std::string attribute_declaration(const Crystal& element, const TagSet& tags);

/// Prints an entry of any kind as the prose shows it, with no marked section, and a dtdRef as a
/// comment.
std::string text_of(const Entry& entry, const TagSet& tags);

/// Returns the comment that a fragment opens with.
std::string heading_of(const Fragment& fragment);

/// Prints a whole fragment as the prose shows it.
std::string text_of(const Fragment& fragment, const TagSet& tags);

}  // namespace oddsmith::classic
