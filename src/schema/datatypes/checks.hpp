#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "schema/model/pattern.hpp"

/// The datatypes of XML Schema, as RELAX NG uses them.
namespace oddsmith::datatypes {

/// For a built-in type, without facets.
bool is_of_type(std::string_view text, std::string_view type);

/// Reports an unknown type, and each facet that does not fit the type or has a faulty value.
void check_data(const term::Data& data, const xml::Node* origin, Diagnostics& diagnostics);

void check_value(const term::Value& value, const xml::Node* origin, Diagnostics& diagnostics);

}  // namespace oddsmith::datatypes
