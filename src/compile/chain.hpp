#pragma once

#include "compile/draft.hpp"
#include "xml/store.hpp"

/// What a source has that no moduleRef selects: specs with no module, and the constraints that
/// stand directly in its schemaSpec.
namespace oddsmith::compile {

/// The module that the TEI Stylesheets put the specs with no module into.
std::string derived_module(const Settings& source);

/// Takes a deletion as the word that a spec with no module is not wanted. Returns whether it is
/// one.
bool dismiss_moduleless(Draft& draft, const Spec& deletion);

/// Warns of each such spec that is left out, though the schema refers to it or has a place for it.
/// It must run before references are pruned.
void check_moduleless(const Draft& draft, Diagnostics& diagnostics);

/// A change takes a constraint of the source into the schema, with its rules. Any other mention
/// dismisses those rules, and a deletion is then taken out of `own`, since it has done its work.
void meet_source_constraints(Draft& draft, std::vector<Constraint>& own);

/// Gives the schema those declarations of the source's constraints that its own constraints need,
/// and warns of the rules that stay behind.
Draft inherit_declarations(Draft draft, xml::Store& store, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
