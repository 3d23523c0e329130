#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "schema/datatypes/date_time.hpp"

/// This header reads and writes dates, times and durations in the lexical forms of XML Schema 1.0
/// (Part 2, sections 3.2.6 to 3.2.14).
namespace oddsmith::datatypes {

/// The standard sets no limits. A larger field is valid but is read as if it were at its limit, so
/// that a date plus a duration stays within 64 bits of seconds.
inline constexpr std::int64_t max_year = 99'999'999'999;
inline constexpr std::int64_t max_months_in_field = 12 * max_year;
inline constexpr std::int64_t max_seconds_in_field = 500'000'000'000'000'000;

/// These return nothing if the text is not valid. They ignore places after the eighteenth.
std::optional<DateTime> parse_date_time(std::string_view text, DateTimeKind kind);
std::optional<Duration> parse_duration(std::string_view text);

/// Returns all the digits after the point of a valid time or duration, without zeros at their end.
std::string_view fraction_digits_in(std::string_view text);

std::string format_date_time(const DateTimeFields& fields, DateTimeKind kind);

/// The duration of no length is written as PT0S.
std::string format_duration(const Duration& duration);

}  // namespace oddsmith::datatypes
