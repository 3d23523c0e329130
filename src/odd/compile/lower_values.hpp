#pragma once

#include "core/xml/arena.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header makes the patterns for values: lists of them, and attributes that take several.
namespace oddsmith::compile {

/// Returns a choice of the listed values, each with its gloss.
Pattern listed_values(const ValueList& list, const SchemaSpec& settings, xml::Arena& arena);

/// Returns what a value list makes of a type: a closed one replaces it, and a semi-open one adds to
/// it.
Pattern with_values(Pattern type, const std::optional<ValueList>& list);

/// RELAX NG allows neither text nor a list inside a list, so they become a word and its words.
Pattern as_words(Pattern pattern, const SpecTable& specs);

bool leads_to_implied_list(const Pattern& pattern, const SpecTable& specs);

/// Returns the value of an attribute, with its list and its count applied. References are still to
/// specs.
Pattern type_of(const AttributeSpec& attribute, const SpecTable& specs);

/// Returns the content of an element, a macro or a datatype, with its value list applied.
Pattern content_of(const Spec& spec);

}  // namespace oddsmith::compile
