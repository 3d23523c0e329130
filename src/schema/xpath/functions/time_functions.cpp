#include "schema/xpath/functions/call.hpp"
#include "schema/xpath/values/temporal.hpp"

// These are the functions on dates, times and durations. The name of each says which part it wants
// of which type.
namespace oddsmith::xpath {
namespace {

using datatypes::Seconds;
using datatypes::seconds_per_day;
using datatypes::seconds_per_hour;
using datatypes::seconds_per_minute;

Type type_named_in(std::string_view name) {
  if (name.find("dateTime") != std::string_view::npos) return Type::date_time;
  if (name.find("-date") != std::string_view::npos) return Type::date;
  return Type::time;
}

std::string_view part_named_in(std::string_view name) { return name.substr(0, name.find('-')); }

Sequence zone_result(datatypes::TimeZone zone) {
  if (!zone) return {};
  return singleton(
      duration_item({.seconds = Seconds(*zone * seconds_per_minute)}, Type::day_time_duration));
}

Sequence instant_part(Call& call) {
  const auto instant = call.atom(0, type_named_in(call.name()));
  if (!instant) return {};
  const std::string_view part = part_named_in(call.name());
  const datatypes::DateTimeFields fields = to_fields(instant->get<DateTime>());
  if (part == "year") return integer_result(fields.written_year());
  if (part == "month") return integer_result(fields.month);
  if (part == "day") return integer_result(fields.day);
  if (part == "hours") return integer_result(fields.hour);
  if (part == "minutes") return integer_result(fields.minute);
  if (part == "seconds") return singleton(decimal_item(to_decimal(fields.second)));
  return zone_result(fields.zone);
}

/// Each part of a negative duration is negative.
Sequence duration_part(Call& call) {
  const auto item = call.atom(0, Type::duration);
  if (!item) return {};
  const std::string_view part = part_named_in(call.name());
  const auto& [months, seconds] = item->get<Duration>();
  const std::int64_t whole = seconds.is_negative() ? -seconds.abs().whole() : seconds.whole();
  if (part == "years") return integer_result(months / 12);
  if (part == "months") return integer_result(months % 12);
  if (part == "days") return integer_result(whole / seconds_per_day);
  if (part == "hours") return integer_result(whole / seconds_per_hour % 24);
  if (part == "minutes") return integer_result(whole / seconds_per_minute % 60);
  const Seconds in_minute = seconds - Seconds(whole - whole % seconds_per_minute);
  return singleton(decimal_item(to_decimal(in_minute.round_to_microseconds())));
}

/// Without a second argument, the zone is the implicit one.
datatypes::TimeZone zone_argument(const Call& call) {
  if (!call.has(1)) return 0;
  const auto item = call.atom(1, Type::day_time_duration);
  if (!item) return std::nullopt;
  const Seconds offset = item->get<Duration>().seconds;
  const std::int64_t minutes = offset.whole() / seconds_per_minute;
  if (offset.abs() > Seconds(14 * seconds_per_hour) ||
      offset != Seconds(minutes * seconds_per_minute))
    throw Error("that is no time zone");
  return static_cast<std::int16_t>(minutes);
}

Sequence adjust(Call& call) {
  const auto item = call.atom(0, type_named_in(call.name()));
  if (!item) return {};
  const auto& instant = item->get<DateTime>();
  DateTime adjusted{instant.local, zone_argument(call)};
  if (instant.zone && adjusted.zone)
    adjusted.local = instant.utc() + Seconds(*adjusted.zone * seconds_per_minute);
  return singleton(restrict_instant(adjusted, item->type()));
}

Sequence date_time(Call& call) {
  const auto date_item = call.atom(0, Type::date);
  const auto time_item = call.atom(1, Type::time);
  if (!date_item || !time_item) return {};
  const datatypes::DateTimeFields date = to_fields(date_item->get<DateTime>());
  const datatypes::DateTimeFields time = to_fields(time_item->get<DateTime>());
  if (date.zone && time.zone && date.zone != time.zone)
    throw Error("dateTime() has two time zones");
  const datatypes::DateTimeFields both{date.year,
                                       date.month,
                                       date.day,
                                       time.hour,
                                       time.minute,
                                       time.second,
                                       date.zone ? date.zone : time.zone};
  return singleton(instant_item(from_fields(both), Type::date_time));
}

Sequence current_date_time(Call& call) {
  return singleton(restrict_instant(call.evaluator.now(), type_named_in(call.name())));
}

constexpr auto time_table = std::to_array<Function>({
    {"year-from-dateTime", 1, 1, instant_part},
    {"month-from-dateTime", 1, 1, instant_part},
    {"day-from-dateTime", 1, 1, instant_part},
    {"hours-from-dateTime", 1, 1, instant_part},
    {"minutes-from-dateTime", 1, 1, instant_part},
    {"seconds-from-dateTime", 1, 1, instant_part},
    {"timezone-from-dateTime", 1, 1, instant_part},
    {"year-from-date", 1, 1, instant_part},
    {"month-from-date", 1, 1, instant_part},
    {"day-from-date", 1, 1, instant_part},
    {"timezone-from-date", 1, 1, instant_part},
    {"hours-from-time", 1, 1, instant_part},
    {"minutes-from-time", 1, 1, instant_part},
    {"seconds-from-time", 1, 1, instant_part},
    {"timezone-from-time", 1, 1, instant_part},
    {"years-from-duration", 1, 1, duration_part},
    {"months-from-duration", 1, 1, duration_part},
    {"days-from-duration", 1, 1, duration_part},
    {"hours-from-duration", 1, 1, duration_part},
    {"minutes-from-duration", 1, 1, duration_part},
    {"seconds-from-duration", 1, 1, duration_part},
    {"adjust-dateTime-to-timezone", 1, 2, adjust},
    {"adjust-date-to-timezone", 1, 2, adjust},
    {"adjust-time-to-timezone", 1, 2, adjust},
    {"current-dateTime", 0, 0, current_date_time},
    {"current-date", 0, 0, current_date_time},
    {"current-time", 0, 0, current_date_time},
    {"dateTime", 2, 2, date_time},
    {"implicit-timezone", 0, 0, [](Call& /*call*/) { return zone_result(0); }},
});

}  // namespace

std::span<const Function> time_functions() { return time_table; }

}  // namespace oddsmith::xpath
