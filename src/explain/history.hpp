#pragma once

#include "explain/lines.hpp"
#include "model/schema.hpp"

/// What an ODD and its sources say of a thing, and what they would have to say.
namespace oddsmith::explain {

/// Where it is declared, selected and changed.
void add_history(const Spec& spec, const Schema& schema, Explanation& out);
void add_history(const Attribute& attribute, Explanation& out);

/// Its classes, and theirs.
void add_classes(const Spec& spec, const Schema& schema, Explanation& out);

/// The memberships by which a spec comes to be in a class. Returns false if it is not.
bool add_path_to_class(const Spec& member, std::string_view class_key, const Schema& schema,
                       Explanation& out);

/// Why a source's spec is not in the schema, and what would bring it back. Returns false if no
/// source has it.
bool add_absence(std::string_view key, const Schema& schema, Explanation& out);

/// The same for an attribute that an element or a class does not have.
void add_absence(const Spec& holder, std::string_view attribute, const Schema& schema,
                 Explanation& out);

/// The idents of those that an attList with org="choice" does not allow beside it.
Words alternatives_to(const Attribute& attribute, const AttributeTree& tree);

/// By its ident, or by its name in documents.
const Attribute* find_attribute(const Spec& holder, std::string_view name,
                                const Settings& settings);

}  // namespace oddsmith::explain
