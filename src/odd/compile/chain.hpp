#pragma once

#include "core/xml/arena.hpp"
#include "odd/compile/working_schema.hpp"

/// This header handles what the source of a chained ODD has that no moduleRef selects: specs with
/// no module, and the constraints that stand directly in its schemaSpec.
namespace oddsmith::compile {

/// Returns the module that the TEI Stylesheets put the specs with no module into.
std::string derived_module(const SchemaSpec& source);

/// Takes a deletion to mean that a spec with no module is not wanted. Returns whether the deletion
/// names such a spec.
bool dismiss_moduleless(WorkingSchema& working, const Spec& deletion);

/// Warns of each spec with no module that is left out, though the schema refers to it or has a
/// place for it. It must run before references are pruned.
void check_moduleless(const WorkingSchema& working, Diagnostics& diagnostics);

/// A change takes a constraint of the source into the schema, with its rules. Any other mention
/// dismisses those rules, and a deletion is then taken out of `own`, since it has done its work.
void meet_source_constraints(WorkingSchema& working, std::vector<Constraint>& own);

/// Gives the schema those declarations of the source's constraints that its own constraints need,
/// and warns of the rules that stay behind.
WorkingSchema inherit_declarations(WorkingSchema working, xml::Arena& arena,
                                   Diagnostics& diagnostics);

}  // namespace oddsmith::compile
