#pragma once

#include "core/xml/arena.hpp"
#include "schema/dtd/dtd.hpp"
#include "schema/model/rng_grammar.hpp"

/// This header translates a DTD into a grammar of RELAX NG, with SGML's inclusions and exclusions.
namespace oddsmith::dtd {

struct SchemaType {
  std::string_view name;
  std::string_view pattern;
};

/// Returns the type of XML Schema for the keyword of an attribute's declared value.
SchemaType schema_type(std::string_view keyword);

/// Returns a grammar for the documents that a DTD accepts, as they would be in XML with namespaces.
/// An element has one definition for each set of exceptions that can bear on it. With no `roots`,
/// any element is one.
RngGrammar to_rng_grammar(const Dtd& dtd, const Names& roots, xml::Arena& arena);

}  // namespace oddsmith::dtd
