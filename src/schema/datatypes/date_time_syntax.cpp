#include "schema/datatypes/date_time_syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>

namespace oddsmith::datatypes {
namespace {

/// In a layout, Y, M, D, h, m and s stand for the fields. A time zone may follow them.
std::string_view layout_of(DateTimeKind kind) {
  switch (kind) {
    case DateTimeKind::date: return "Y-M-D";
    case DateTimeKind::time: return "h:m:s";
    case DateTimeKind::year_month: return "Y-M";
    case DateTimeKind::year: return "Y";
    case DateTimeKind::month_day: return "--M-D";
    case DateTimeKind::day: return "---D";
    case DateTimeKind::month: return "--M";
    case DateTimeKind::date_time: break;
  }
  return "Y-M-DTh:m:s";
}

/// A number that is larger than `max` is read as `max`.
std::int64_t parse_digits(std::string_view digits, std::int64_t max) {
  std::int64_t value = 0;
  for (const char digit : digits) value = std::min(value * 10 + (digit - '0'), max);
  return value;
}

std::int64_t parse_attoseconds(std::string_view fraction) {
  std::int64_t attoseconds = 0;
  std::int64_t unit = Seconds::attoseconds_per_second;
  for (const char digit : fraction.substr(0, Seconds::places)) {
    unit /= 10;
    attoseconds += unit * (digit - '0');
  }
  return attoseconds;
}

class Reader {
 public:
  explicit Reader(std::string_view text) : rest_(text) {}

  bool is_done() const { return rest_.empty(); }

  bool take(char c) {
    const bool found = rest_.starts_with(c);
    if (found) rest_.remove_prefix(1);
    return found;
  }

  std::string_view take_digits() {
    const std::string_view found = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    rest_.remove_prefix(found.size());
    return found;
  }

  /// Returns false unless there are exactly two digits, with a value from `min` to `max`.
  bool take_two_digits(int& value, int min, int max) {
    const std::string_view found = take_digits();
    value = static_cast<int>(parse_digits(found, 99));
    return found.size() == 2 && value >= min && value <= max;
  }

 private:
  std::string_view rest_;
};

bool read_year(Reader& in, std::int64_t& year) {
  const bool is_before_christ = in.take('-');
  const std::string_view digits = in.take_digits();
  year = parse_digits(digits, max_year);
  if (year == 0 || digits.size() < 4 || (digits.size() > 4 && digits.front() == '0')) return false;
  if (is_before_christ) year = 1 - year;
  return true;
}

bool read_second(Reader& in, Seconds& second) {
  int whole = 0;
  if (!in.take_two_digits(whole, 0, 60)) return false;
  const bool has_point = in.take('.');
  const std::string_view fraction = in.take_digits();
  second = Seconds(whole, parse_attoseconds(fraction));
  return !has_point || !fraction.empty();
}

bool read_field(Reader& in, char symbol, DateTimeFields& fields) {
  switch (symbol) {
    case 'Y': return read_year(in, fields.year);
    case 'M': return in.take_two_digits(fields.month, 1, 12);
    case 'D': return in.take_two_digits(fields.day, 1, days_in_month(fields.year, fields.month));
    case 'h': return in.take_two_digits(fields.hour, 0, 24);
    case 'm': return in.take_two_digits(fields.minute, 0, 59);
    case 's': return read_second(in, fields.second);
    default: return in.take(symbol);
  }
}

bool read_zone(Reader& in, TimeZone& zone) {
  if (in.take('Z')) {
    zone = 0;
    return true;
  }
  const bool is_west = in.take('-');
  if (!is_west && !in.take('+')) return false;
  int hours = 0;
  int minutes = 0;
  if (!in.take_two_digits(hours, 0, 14) || !in.take(':') || !in.take_two_digits(minutes, 0, 59))
    return false;
  const int offset = hours * 60 + minutes;
  zone = static_cast<std::int16_t>(is_west ? -offset : offset);
  return offset <= 14 * 60;
}

/// Writes the point and the places of a number that is not negative, if it has any.
std::string format_fraction(Seconds seconds) {
  if (seconds.attoseconds() == 0) return {};
  const std::string text = fmt::format(".{:0{}}", seconds.attoseconds(), Seconds::places);
  return text.substr(0, text.find_last_not_of('0') + 1);
}

std::string format_field(char symbol, const DateTimeFields& fields) {
  switch (symbol) {
    case 'Y':
      return fmt::format("{}{:04}", fields.written_year() < 0 ? "-" : "",
                         std::abs(fields.written_year()));
    case 'M': return fmt::format("{:02}", fields.month);
    case 'D': return fmt::format("{:02}", fields.day);
    case 'h': return fmt::format("{:02}", fields.hour);
    case 'm': return fmt::format("{:02}", fields.minute);
    case 's': return fmt::format("{:02}{}", fields.second.whole(), format_fraction(fields.second));
    default: return {symbol};
  }
}

std::string format_zone(TimeZone zone) {
  if (!zone) return {};
  if (*zone == 0) return "Z";
  const int minutes = std::abs(*zone);
  return fmt::format("{}{:02}:{:02}", *zone < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

std::string format_count(std::int64_t count, char unit) {
  return count == 0 ? "" : fmt::format("{}{}", count, unit);
}

}  // namespace

std::optional<DateTime> parse_date_time(std::string_view text, DateTimeKind kind) {
  Reader in(text);
  DateTimeFields fields;
  for (const char symbol : layout_of(kind)) {
    if (!read_field(in, symbol, fields)) return std::nullopt;
  }
  if (!in.is_done() && (!read_zone(in, fields.zone) || !in.is_done())) return std::nullopt;
  if (fields.hour == 24) {
    if (fields.minute > 0 || fields.second.whole() > 0 || !fraction_digits_in(text).empty())
      return std::nullopt;
    // A time has no next day for 24:00:00 to fall on.
    if (kind == DateTimeKind::time) fields.hour = 0;
  }
  return from_fields(fields);
}

std::optional<Duration> parse_duration(std::string_view text) {
  struct Unit {
    char letter;
    std::int64_t months;
    std::int64_t seconds;
  };
  constexpr std::array<Unit, 6> units{{{'Y', 12, 0},
                                       {'M', 1, 0},
                                       {'D', 0, seconds_per_day},
                                       {'H', 0, seconds_per_hour},
                                       {'M', 0, seconds_per_minute},
                                       {'S', 0, 1}}};
  Reader in(text);
  const bool is_negative = in.take('-');
  if (!in.take('P') || in.is_done() || text.ends_with('T')) return std::nullopt;
  Duration duration;
  for (const Unit& unit : units) {
    if (unit.letter == 'H' && !in.take('T')) break;
    Reader ahead = in;
    const std::string_view whole = ahead.take_digits();
    const std::string_view fraction =
        unit.letter == 'S' && ahead.take('.') ? ahead.take_digits() : "";
    if ((whole.empty() && fraction.empty()) || !ahead.take(unit.letter)) continue;
    in = ahead;
    if (unit.months > 0) {
      duration.months += unit.months * parse_digits(whole, max_months_in_field / unit.months);
    } else {
      const std::int64_t count = parse_digits(whole, max_seconds_in_field / unit.seconds);
      duration.seconds =
          duration.seconds + Seconds(count * unit.seconds, parse_attoseconds(fraction));
    }
  }
  if (!in.is_done()) return std::nullopt;
  return is_negative ? -duration : duration;
}

std::string_view fraction_digits_in(std::string_view text) {
  const auto point = text.find('.');
  if (point == std::string_view::npos) return {};
  const std::string_view digits = Reader(text.substr(point + 1)).take_digits();
  return digits.substr(0, digits.find_last_not_of('0') + 1);
}

std::string format_date_time(const DateTimeFields& fields, DateTimeKind kind) {
  std::string text;
  for (const char symbol : layout_of(kind)) text += format_field(symbol, fields);
  return text + format_zone(fields.zone);
}

std::string format_duration(const Duration& duration) {
  if (duration == Duration()) return "PT0S";
  const std::int64_t months = std::abs(duration.months);
  const Seconds length = duration.seconds.abs();
  const std::int64_t whole = length.whole();
  const std::string date = format_count(months / 12, 'Y') + format_count(months % 12, 'M') +
                           format_count(whole / seconds_per_day, 'D');
  std::string time = format_count(whole / seconds_per_hour % 24, 'H') +
                     format_count(whole / seconds_per_minute % 60, 'M');
  if (whole % 60 != 0 || length.attoseconds() != 0)
    time += fmt::format("{}{}S", whole % 60, format_fraction(length));
  const bool is_negative = duration.months < 0 || duration.seconds.is_negative();
  return fmt::format("{}P{}{}{}", is_negative ? "-" : "", date, time.empty() ? "" : "T", time);
}

}  // namespace oddsmith::datatypes
