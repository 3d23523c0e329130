#pragma once

#include "core/xml/arena.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header finds the Schematron declarations of a source that a chained ODD's constraints
/// depend on.
namespace oddsmith::compile {

/// Returns the source's constraints, each cut down to the declarations that the schema's
/// constraints use and do not have: prefixes, variables, keys, functions, abstract patterns and
/// rules, and diagnostics. One that has none of these is left out.
std::vector<Constraint> needed_declarations(const SpecSet& spec_set, xml::Arena& arena);

}  // namespace oddsmith::compile
