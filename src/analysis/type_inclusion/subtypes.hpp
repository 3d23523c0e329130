#pragma once

#include "schema/datatypes/typed_value.hpp"
#include "schema/grammar/pattern_pool.hpp"

/// This header tells from their types and facets alone that one data or value leaf allows all that
/// another does.
namespace oddsmith::type_inclusion {

const datatypes::BuiltInType& type_of(const grammar::SimplePattern& leaf);

/// Tells whether a type reads a run of white space as one space, and none at the ends.
bool collapses_space(const datatypes::BuiltInType& type);

/// Tells whether two values of a type are equal only if they are written alike.
bool is_textual(const datatypes::BuiltInType& type);

/// Returns the facets of a data leaf, and none for a value.
std::span<const Facet> facets_of(const grammar::SimplePattern& leaf);

/// Returns true only if all that `sub` allows meets the type and the facets of `super`, leaving
/// aside its patterns and its exception.
bool implies_type(const grammar::SimplePattern& sub, const grammar::SimplePattern& super);

/// Works like implies_type(), and takes the patterns of `super` into account too.
bool implies_facets(const grammar::SimplePattern& sub, const grammar::SimplePattern& super);

}  // namespace oddsmith::type_inclusion
