#include "schema/xpath/date_time.hpp"

#include <fmt/core.h>

#include <chrono>
#include <cmath>

#include "core/base/text.hpp"

namespace oddsmith::xpath {
namespace {

namespace chrono = std::chrono;

std::string_view layout_of(Type type) {
  constexpr std::array<std::string_view, 8> layouts{"Y-M-DTh:m:s", "Y-M-D", "h:m:s", "Y-M",
                                                    "Y",           "--M-D", "---D",  "--M"};
  return layouts.at(static_cast<std::size_t>(type) - static_cast<std::size_t>(Type::date_time));
}

long double take_number(std::string_view& text) {
  const std::string digits(text.substr(0, text.find_first_not_of("0123456789.", 1)));
  text.remove_prefix(digits.size());
  return std::strtold(digits.c_str(), nullptr);
}

int within_calendar(long double year) {
  if (std::abs(year) > 30'000) throw Error("a year is beyond 30000");
  return static_cast<int>(year);
}

/// XML Schema 1.0 has no year 0.
chrono::year_month month_of(const Fields& fields) {
  return chrono::year(fields.year < 0 ? fields.year + 1 : fields.year) / fields.month;
}

long double seconds_of(const Fields& fields) {
  const auto days = chrono::sys_days(month_of(fields) / fields.day).time_since_epoch().count();
  return static_cast<long double>(days) * seconds_per_day + fields.hour * 3600 +
         fields.minute * 60 + fields.second;
}

long double to_microseconds(long double seconds) { return std::round(seconds * 1e6L) / 1e6L; }

std::string spell_seconds(long double seconds) {
  return string_of(number_item(to_microseconds(seconds), Type::decimal));
}

long double seconds_in(char unit) {
  if (unit == 'D') return seconds_per_day;
  return unit == 'H' ? 3600 : unit == 'M' ? 60 : 1;
}

}  // namespace

Fields fields_of(const Item& instant) {
  const long double days = std::floor(instant.number / seconds_per_day);
  within_calendar(days / 366);
  const chrono::year_month_day date{chrono::sys_days(chrono::days(static_cast<long>(days)))};
  const long double rest = instant.number - days * seconds_per_day;
  const int minutes = static_cast<int>(rest / 60);
  const int year = static_cast<int>(date.year());
  return {year <= 0 ? year - 1 : year,
          static_cast<int>(static_cast<unsigned>(date.month())),
          static_cast<int>(static_cast<unsigned>(date.day())),
          minutes / 60,
          minutes % 60,
          to_microseconds(rest - minutes * 60)};
}

Item parse_date_time(std::string_view text, Type type) {
  Fields fields;
  for (const char part : layout_of(type)) {
    switch (part) {
      case 'Y': fields.year = within_calendar(take_number(text)); break;
      case 'M': fields.month = static_cast<int>(take_number(text)); break;
      case 'D': fields.day = static_cast<int>(take_number(text)); break;
      case 'h':
        fields.hour = static_cast<int>(take_number(text)) % (type == Type::time ? 24 : 25);
        break;
      case 'm': fields.minute = static_cast<int>(take_number(text)); break;
      case 's': fields.second = take_number(text); break;
      default: text.remove_prefix(1);
    }
  }
  Item instant{.type = type, .number = seconds_of(fields)};
  if (text == "Z") instant.zone = 0;
  if (text.size() == 6) {
    const int minutes =
        std::stoi(std::string(text.substr(1, 2))) * 60 + std::stoi(std::string(text.substr(4)));
    instant.zone = static_cast<std::int16_t>(text.front() == '-' ? -minutes : minutes);
  }
  return instant;
}

Item parse_duration(std::string_view text, Type type) {
  const int sign = text.starts_with('-') ? -1 : 1;
  long double months = 0;
  Item duration{type};
  text.remove_prefix(text.find('P') + 1);
  for (bool is_time = false; !text.empty(); text.remove_prefix(1)) {
    is_time = is_time || text.front() == 'T';
    if (text.front() == 'T') continue;
    const long double count = sign * take_number(text);
    const char unit = text.front();
    if (unit == 'Y' || (unit == 'M' && !is_time)) {
      months += count * (unit == 'Y' ? 12 : 1);
    } else {
      duration.number += count * seconds_in(unit);
    }
  }
  if (std::abs(months) > INT32_MAX) throw Error("a duration is too long");
  duration.months = static_cast<std::int32_t>(months);
  return duration;
}

std::string format_date_time(const Item& instant, Type type) {
  const Fields fields = fields_of(instant);
  std::string text;
  for (const char part : layout_of(type)) {
    switch (part) {
      case 'Y':
        text += fmt::format("{}{:04}", fields.year < 0 ? "-" : "", std::abs(fields.year));
        break;
      case 'M': text += fmt::format("{:02}", fields.month); break;
      case 'D': text += fmt::format("{:02}", fields.day); break;
      case 'h': text += fmt::format("{:02}", fields.hour); break;
      case 'm': text += fmt::format("{:02}", fields.minute); break;
      case 's': text += (fields.second < 10 ? "0" : "") + spell_seconds(fields.second); break;
      default: text += part;
    }
  }
  if (!instant.zone) return text;
  const int minutes = std::abs(*instant.zone);
  return minutes == 0 ? text + 'Z'
                      : fmt::format("{}{}{:02}:{:02}", text, *instant.zone < 0 ? '-' : '+',
                                    minutes / 60, minutes % 60);
}

std::string format_duration(const Item& duration) {
  const auto part = [](long double count, char unit) {
    return count == 0 ? "" : spell_seconds(count) + unit;
  };
  const long double seconds = std::abs(duration.number);
  const long double months = std::abs(duration.months);
  const std::string date = part(std::floor(months / 12), 'Y') + part(std::fmod(months, 12), 'M') +
                           part(std::floor(seconds / seconds_per_day), 'D');
  const std::string time = part(std::fmod(std::floor(seconds / 3600), 24), 'H') +
                           part(std::fmod(std::floor(seconds / 60), 60), 'M') +
                           part(std::fmod(seconds, 60), 'S');
  if (date.empty() && time.empty())
    return duration.type == Type::year_month_duration ? "P0M" : "PT0S";
  return fmt::format("{}P{}{}{}", duration.number < 0 || duration.months < 0 ? "-" : "", date,
                     time.empty() ? "" : "T", time);
}

Item add_duration(Item instant, long double months, long double seconds) {
  Fields fields = fields_of(instant);
  within_calendar(fields.year + months / 12);
  const chrono::year_month later = month_of(fields) + chrono::months(static_cast<long>(months));
  fields.year = static_cast<int>(later.year()) - (later.year() <= chrono::year(0) ? 1 : 0);
  fields.month = static_cast<int>(static_cast<unsigned>(later.month()));
  fields.day =
      std::min(fields.day, static_cast<int>(static_cast<unsigned>((later / chrono::last).day())));
  instant.number = seconds_of(fields) + seconds;
  return parse_date_time(format_date_time(instant, instant.type), instant.type);
}

}  // namespace oddsmith::xpath
