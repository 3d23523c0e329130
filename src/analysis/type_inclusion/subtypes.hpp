#pragma once

#include "schema/datatypes/typed_value.hpp"
#include "schema/grammar/pattern_pool.hpp"

/// What can be told of data and value leaves from their types and facets.
namespace oddsmith::type_inclusion {

const datatypes::BuiltInType& type_of(const grammar::SimplePattern& leaf);

/// Whether its type reads a run of white space as one space, and none at the ends.
bool collapses_space(const datatypes::BuiltInType& type);

/// Whether two of its values are equal only if they are spelt alike.
bool is_textual(const datatypes::BuiltInType& type);

/// The facets of a data leaf; none for a value.
std::span<const Facet> facets_of(const grammar::SimplePattern& leaf);

/// True only if all that `sub` allows meets the type and the facets of `super`, leaving aside
/// its patterns and its exception.
bool implies_type(const grammar::SimplePattern& sub, const grammar::SimplePattern& super);

/// The same with the patterns.
bool implies_facets(const grammar::SimplePattern& sub, const grammar::SimplePattern& super);

}  // namespace oddsmith::type_inclusion
