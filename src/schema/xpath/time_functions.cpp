#include <cmath>

#include "schema/xpath/date_time.hpp"
#include "schema/xpath/functions.hpp"

// The name of each of these says what part it wants of which type.
namespace oddsmith::xpath {
namespace {

Type type_named_in(std::string_view name) {
  const auto has = [&](std::string_view part) { return name.find(part) != std::string_view::npos; };
  return has("dateTime") ? Type::date_time : has("-date") ? Type::date : Type::time;
}

Item zone_item(int minutes) { return {.type = Type::day_time_duration, .number = minutes * 60.0L}; }

Sequence instant_part(Call& call) {
  const auto instant = call.atom(0, type_named_in(call.name()));
  if (!instant) return {};
  const std::string_view part = call.name().substr(0, call.name().find('-'));
  if (part == "timezone") return instant->zone ? singleton(zone_item(*instant->zone)) : Sequence();
  const Fields fields = fields_of(*instant);
  if (part == "seconds") return singleton(number_item(fields.second, Type::decimal));
  return singleton(number_item(part == "year"    ? fields.year
                               : part == "month" ? fields.month
                               : part == "day"   ? fields.day
                               : part == "hours" ? fields.hour
                                                 : fields.minute));
}

Sequence duration_part(Call& call) {
  const auto duration = call.atom(0, Type::duration);
  if (!duration) return {};
  const std::string_view part = call.name().substr(0, call.name().find('-'));
  const long double seconds = duration->number;
  const long double months = duration->months;
  if (part == "seconds")
    return singleton(number_item(std::round(std::fmod(seconds, 60) * 1e6L) / 1e6L, Type::decimal));
  return singleton(number_item(std::trunc(part == "years"    ? months / 12
                                          : part == "months" ? std::fmod(months, 12)
                                          : part == "days"   ? seconds / seconds_per_day
                                          : part == "hours"  ? std::fmod(seconds / 3600, 24)
                                                             : std::fmod(seconds / 60, 60))));
}

Sequence adjust(Call& call) {
  auto instant = call.atom(0, type_named_in(call.name()));
  if (!instant) return {};
  const auto zone = call.has(1) ? call.atom(1, Type::day_time_duration) : zone_item(0);
  if (zone && (std::abs(zone->number) > 14 * 3600 || std::fmod(zone->number, 60) != 0))
    throw Error("that is no time zone");
  const long double shift = zone && instant->zone ? zone->number - *instant->zone * 60.0L : 0;
  instant->zone = zone ? std::optional(static_cast<std::int16_t>(zone->number / 60)) : std::nullopt;
  return singleton(add_duration(*instant, 0, shift));
}

Sequence date_time(Call& call) {
  auto date = call.atom(0, Type::date);
  const auto time = call.atom(1, Type::time);
  if (!date || !time) return {};
  if (date->zone && time->zone && date->zone != time->zone)
    throw Error("dateTime() has two time zones");
  return singleton({.type = Type::date_time,
                    .zone = date->zone ? date->zone : time->zone,
                    .number = date->number + std::fmod(time->number, seconds_per_day)});
}

Sequence current_date_time(Call& call) {
  return singleton(cast({.type = Type::date_time, .zone = 0, .number = call.evaluator.now()},
                        type_named_in(call.name())));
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
    {"implicit-timezone", 0, 0, [](Call& /*call*/) { return singleton(zone_item(0)); }},
});

}  // namespace

std::span<const Function> time_functions() { return time_table; }

}  // namespace oddsmith::xpath
