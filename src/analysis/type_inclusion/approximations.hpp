#pragma once

#include "analysis/type_inclusion/regular_languages.hpp"
#include "schema/grammar/pattern_pool.hpp"

/// This header approximates, by regular languages, the strings that a pattern with no elements
/// allows. Bounds on numbers, and the finer points of dates and URIs, are not regular, so the true
/// set is held between two that are.
namespace oddsmith::type_inclusion {

RegularLanguages::Set over_approximation(const grammar::SimplePattern* pattern,
                                         RegularLanguages& languages);

/// With `given`, a data or value leaf, the result holds only for the strings that this allows.
RegularLanguages::Set under_approximation(const grammar::SimplePattern* pattern,
                                          RegularLanguages& languages,
                                          const grammar::SimplePattern* given = nullptr);

}  // namespace oddsmith::type_inclusion
