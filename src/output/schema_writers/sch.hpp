#pragma once

#include <string>

#include "core/xml/writer.hpp"
#include "schema/model/compiled_odd.hpp"

namespace oddsmith::schema_writers {

/// The constraints as an ISO Schematron schema.
std::string sch(const CompiledOdd& schema);

/// The parts of that schema, as a grammar embeds them; none if there is no constraint.
std::vector<const xml::Node*> embedded_constraints(const CompiledOdd& schema);

/// Whether this is an element of Schematron in which text means nothing.
bool holds_only_elements(const xml::Node& node);

/// Copies a part of it, with fresh indentation down to the assertions.
void write_schematron(xml::Writer& out, const xml::Node& node);

}  // namespace oddsmith::schema_writers
