#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "schema/model/pattern.hpp"

/// This header checks that the data and value patterns of a RELAX NG grammar use the datatypes of
/// XML Schema correctly.
namespace oddsmith::datatypes {

/// Tells whether text is valid for a built-in type without facets.
bool is_of_type(std::string_view text, std::string_view type);

/// Reports an unknown type, and each facet that does not fit the type or has an invalid value.
void check_data(const term::Data& data, const xml::Node* origin, Diagnostics& diagnostics);

/// Reports an unknown type, and a value that is not of its type.
void check_value(const term::Value& value, const xml::Node* origin, Diagnostics& diagnostics);

}  // namespace oddsmith::datatypes
