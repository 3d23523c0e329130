#pragma once

#include <compare>
#include <cstdint>
#include <optional>

#include "schema/datatypes/seconds.hpp"

/// This header has the values of the dates, times and durations of XML Schema 1.0, with their order
/// (Part 2, sections 3.2.6.2 and 3.2.7.4) and their addition (appendix E). Validation and XPath
/// both use it. The calendar is the Gregorian one, extended into the past.
namespace oddsmith::datatypes {

/// Each of the eight types has some of the fields of a dateTime.
enum class DateTimeKind : std::uint8_t {
  date_time,
  date,
  time,
  year_month,
  year,
  month_day,
  day,
  month
};

/// A time zone is in minutes east of Greenwich, and a value need not have one.
using TimeZone = std::optional<std::int16_t>;

/// A field that a type does not have keeps its default.
struct DateTimeFields {
  /// The year 0 is 1 BC, as astronomers count. The default is a leap year, so that --02-29 exists.
  std::int64_t year = 2000;
  int month = 1;
  int day = 1;
  int hour = 0;
  int minute = 0;
  Seconds second;
  TimeZone zone;

  /// Returns the year as XML Schema 1.0 writes it, which has -1 for 1 BC and no year 0.
  std::int64_t written_year() const { return year <= 0 ? year - 1 : year; }
};

struct DateTime {
  Seconds local;  ///< This counts from the start of 1970, by the clock of the value's own zone.
  TimeZone zone;

  /// A value with no zone is taken to be in UTC.
  Seconds utc() const { return local - Seconds(zone.value_or(0) * seconds_per_minute); }
};

/// The two parts never have opposite signs.
struct Duration {
  std::int64_t months = 0;
  Seconds seconds;

  Duration operator-() const { return {-months, -seconds}; }
  friend bool operator==(const Duration&, const Duration&) = default;
};

/// Months count from 1.
int days_in_month(std::int64_t year, int month);

DateTime from_fields(const DateTimeFields& fields);
DateTimeFields to_fields(const DateTime& value);

/// Sets the fields that a kind does not have back to their defaults.
DateTimeFields restrict_fields(DateTimeFields fields, DateTimeKind kind);

/// The months are added first. A day that the new month lacks becomes its last day.
DateTime add_duration(const DateTime& value, const Duration& duration);

/// A value with no zone may be up to fourteen hours either way, so the order is partial.
std::partial_ordering compare_date_times(const DateTime& a, const DateTime& b);

/// Months differ in length, so the order is partial.
std::partial_ordering compare_durations(const Duration& a, const Duration& b);

}  // namespace oddsmith::datatypes
