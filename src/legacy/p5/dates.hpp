#pragma once

#include "legacy/p5/schema_matcher.hpp"

/// This header reads the dates and times of P4, which were any text. The datatypes of P5 alone
/// would take 19990105 for a year, and 12/03/1601 for a date of ISO 8601.
namespace oddsmith::p5 {

/// Returns the value as XML Schema spells it, if it is a date or a time without any doubt.
std::optional<std::string> as_w3c_date(std::string_view value, bool is_time, SchemaMatcher& p5);

/// Tells whether a value is a week, or an interval between two dates, as ISO 8601 has them.
bool is_iso_date(std::string_view value, SchemaMatcher& p5);

}  // namespace oddsmith::p5
