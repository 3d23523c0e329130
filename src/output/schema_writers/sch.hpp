#pragma once

#include <string>

#include "core/xml/writer.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header writes the constraints of a compiled ODD in ISO Schematron (ISO/IEC 19757-3).
namespace oddsmith::schema_writers {

/// Returns the constraints as an ISO Schematron schema.
std::string sch(const CompiledOdd& schema);

/// Returns the parts of that schema for a grammar to embed. There are none if it has no constraint.
std::vector<const xml::Node*> embedded_constraints(const CompiledOdd& schema);

/// Returns whether this is an element of Schematron in which text means nothing.
bool holds_only_elements(const xml::Node& node);

/// Copies a part of the schema, with fresh indentation down to the assertions.
void write_schematron(xml::Writer& out, const xml::Node& node);

}  // namespace oddsmith::schema_writers
