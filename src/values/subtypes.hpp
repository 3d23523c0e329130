#pragma once

#include "grammar/pool.hpp"
#include "grammar/typed_value.hpp"

/// What can be told of data and value leaves from their types and facets.
namespace oddsmith::values {

const grammar::BuiltInType& type_of(const grammar::Node& leaf);

/// Whether its type reads a run of white space as one space, and none at the ends.
bool collapses_space(const grammar::BuiltInType& type);

/// Whether two of its values are equal only if they are spelt alike.
bool is_textual(const grammar::BuiltInType& type);

/// The facets of a data leaf; none for a value.
std::span<const Facet> facets_of(const grammar::Node& leaf);

/// True only if all that `narrow` allows meets the type and the facets of `wide`, leaving aside
/// its patterns and its exception.
bool implies_type(const grammar::Node& narrow, const grammar::Node& wide);

/// The same with the patterns.
bool implies_facets(const grammar::Node& narrow, const grammar::Node& wide);

}  // namespace oddsmith::values
