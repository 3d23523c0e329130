#pragma once

#include "analysis/explain/explanation.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header explains what an ODD and its sources say of a thing, and what they would have to say
/// to allow it.
namespace oddsmith::explain {

/// These two add where a thing is declared, selected and changed.
void add_provenance(const Spec& spec, const CompiledOdd& schema, Explanation& out);
void add_provenance(const ResolvedAttribute& attribute, Explanation& out);

/// Adds the classes of a spec, and the classes of those.
void add_classes(const Spec& spec, const CompiledOdd& schema, Explanation& out);

/// Adds the memberships by which a spec comes to be in a class. Returns false if it is not.
bool add_path_to_class(const Spec& member, std::string_view class_key, const CompiledOdd& schema,
                       Explanation& out);

/// Adds why a source's spec is not in the schema, and what would bring it back. Returns false if no
/// source has it.
bool add_exclusion(std::string_view key, const CompiledOdd& schema, Explanation& out);

/// Adds why an element or a class does not have an attribute, and what would give it one.
void add_exclusion(const Spec& parent, std::string_view attribute, const CompiledOdd& schema,
                   Explanation& out);

/// Returns the idents of the attributes that an attList with org="choice" does not allow beside
/// this one.
StringViews alternatives_to(const ResolvedAttribute& attribute, const AttributeTree& tree);

/// Finds an attribute by its ident, or by its name in documents.
const ResolvedAttribute* find_attribute(const Spec& parent, std::string_view name,
                                        const SchemaSpec& settings);

}  // namespace oddsmith::explain
