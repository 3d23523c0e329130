#pragma once

#include "schema/datatypes/typed_value.hpp"

/// The dates, times and durations of XML Schema 1.0.
namespace oddsmith::datatypes {

/// In `layout`, Y, M, D, h, m and s stand for the fields. A time zone may follow them.
std::optional<TypedValue> parse_instant(std::string_view text, std::string_view layout);

std::optional<TypedValue> parse_duration(std::string_view text);

std::partial_ordering compare_instants(const TypedValue& a, const TypedValue& b);
std::partial_ordering compare_durations(const TypedValue& a, const TypedValue& b);

}  // namespace oddsmith::datatypes
