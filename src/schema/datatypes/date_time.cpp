#include "schema/datatypes/date_time.hpp"

#include <algorithm>
#include <array>
#include <chrono>

namespace oddsmith::datatypes {
namespace {

namespace chrono = std::chrono;

// The calendar repeats after 400 years, which keeps any year within the range of <chrono>.
constexpr std::int64_t years_per_cycle = 400;
constexpr std::int64_t days_per_cycle = 146'097;

chrono::year_month month_in_cycle(std::int64_t year, int month) {
  const std::int64_t within = year - floor_divide(year, years_per_cycle) * years_per_cycle;
  return chrono::year(static_cast<int>(within)) / month;
}

std::int64_t days_since_1970(const DateTimeFields& fields) {
  const chrono::sys_days first(month_in_cycle(fields.year, fields.month) / 1);
  return floor_divide(fields.year, years_per_cycle) * days_per_cycle +
         first.time_since_epoch().count() + fields.day - 1;
}

}  // namespace

int days_in_month(std::int64_t year, int month) {
  const chrono::day last = (month_in_cycle(year, month) / chrono::last).day();
  return static_cast<int>(static_cast<unsigned>(last));
}

DateTime from_fields(const DateTimeFields& fields) {
  const Seconds start_of_minute(days_since_1970(fields) * seconds_per_day +
                                fields.hour * seconds_per_hour +
                                fields.minute * seconds_per_minute);
  return {start_of_minute + fields.second, fields.zone};
}

DateTimeFields to_fields(const DateTime& value) {
  const std::int64_t days = floor_divide(value.local.whole(), seconds_per_day);
  const std::int64_t in_day = value.local.whole() - days * seconds_per_day;
  const std::int64_t cycles = floor_divide(days, days_per_cycle);
  const chrono::days in_cycle(static_cast<int>(days - cycles * days_per_cycle));
  const chrono::year_month_day date{chrono::sys_days(in_cycle)};
  return {.year = cycles * years_per_cycle + static_cast<int>(date.year()),
          .month = static_cast<int>(static_cast<unsigned>(date.month())),
          .day = static_cast<int>(static_cast<unsigned>(date.day())),
          .hour = static_cast<int>(in_day / seconds_per_hour),
          .minute = static_cast<int>(in_day % seconds_per_hour / seconds_per_minute),
          .second = Seconds(in_day % seconds_per_minute, value.local.attoseconds()),
          .zone = value.zone};
}

DateTimeFields restrict_fields(DateTimeFields fields, DateTimeKind kind) {
  switch (kind) {
    case DateTimeKind::date:
      return {.year = fields.year, .month = fields.month, .day = fields.day, .zone = fields.zone};
    case DateTimeKind::time:
      return {.hour = fields.hour,
              .minute = fields.minute,
              .second = fields.second,
              .zone = fields.zone};
    case DateTimeKind::year_month:
      return {.year = fields.year, .month = fields.month, .zone = fields.zone};
    case DateTimeKind::year: return {.year = fields.year, .zone = fields.zone};
    case DateTimeKind::month_day:
      return {.month = fields.month, .day = fields.day, .zone = fields.zone};
    case DateTimeKind::day: return {.day = fields.day, .zone = fields.zone};
    case DateTimeKind::month: return {.month = fields.month, .zone = fields.zone};
    case DateTimeKind::date_time: break;
  }
  return fields;
}

DateTime add_duration(const DateTime& value, const Duration& duration) {
  DateTimeFields fields = to_fields(value);
  const std::int64_t months = fields.year * 12 + fields.month - 1 + duration.months;
  fields.year = floor_divide(months, 12);
  fields.month = static_cast<int>(months - fields.year * 12) + 1;
  fields.day = std::min(fields.day, days_in_month(fields.year, fields.month));
  return {from_fields(fields).local + duration.seconds, value.zone};
}

std::partial_ordering compare_date_times(const DateTime& a, const DateTime& b) {
  const bool is_in_doubt = a.zone.has_value() != b.zone.has_value() &&
                           (a.utc() - b.utc()).abs() <= Seconds(14 * seconds_per_hour);
  if (is_in_doubt) return std::partial_ordering::unordered;
  return a.utc() <=> b.utc();
}

/// One duration is longer if it is so from each of the four months that the standard names.
std::partial_ordering compare_durations(const Duration& a, const Duration& b) {
  constexpr std::array<DateTimeFields, 4> starts{{{1696, 9}, {1697, 2}, {1903, 3}, {1903, 7}}};
  std::optional<std::partial_ordering> result;
  for (const DateTimeFields& fields : starts) {
    const DateTime start = from_fields(fields);
    const std::partial_ordering order =
        add_duration(start, a).local <=> add_duration(start, b).local;
    if (result.value_or(order) != order) return std::partial_ordering::unordered;
    result = order;
  }
  return *result;
}

}  // namespace oddsmith::datatypes
