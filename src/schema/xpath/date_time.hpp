#pragma once

#include "schema/xpath/item.hpp"

/// Dates, times and durations. A value with no time zone is in UTC.
namespace oddsmith::xpath {

inline constexpr int seconds_per_day = 86'400;

struct Fields {
  int year = 1972;
  int month = 1;
  int day = 1;
  int hour = 0;
  int minute = 0;
  long double second = 0;
};

Fields fields_of(const Item& instant);

/// Each takes a spelling that is known to be sound.
Item parse_date_time(std::string_view text, Type type);
Item parse_duration(std::string_view text, Type type);

/// With the fields that `type` has.
std::string format_date_time(const Item& instant, Type type);
std::string format_duration(const Item& duration);

inline long double utc_seconds(const Item& instant) {
  return instant.number - instant.zone.value_or(0) * 60.0L;
}

Item add_duration(Item instant, long double months, long double seconds);

}  // namespace oddsmith::xpath
