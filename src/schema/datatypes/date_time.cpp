#include "schema/datatypes/date_time.hpp"

#include <fmt/core.h>

#include <array>
#include <chrono>

#include "core/base/text.hpp"

namespace oddsmith::datatypes {
namespace {

constexpr long long hour = 3600;
constexpr long long day = 24 * hour;

class Reader {
 public:
  explicit Reader(std::string_view text) : rest_(text) {}

  bool is_done() const { return rest_.empty(); }

  bool take(char c) {
    const bool found = rest_.starts_with(c);
    if (found) rest_.remove_prefix(1);
    return found;
  }

  std::string_view digits() {
    const std::string_view found = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    rest_.remove_prefix(found.size());
    return found;
  }

  /// Out of range if there are not just two.
  long long two_digits() {
    const std::string_view found = digits();
    return found.size() == 2 ? value_of(found) : 100;
  }

  /// Beyond what a long long can count in seconds, it stops growing.
  static long long value_of(std::string_view digits) {
    long long value = 0;
    for (const char c : digits) value = std::min(value * 10 + (c - '0'), 99'999'999'999LL);
    return value;
  }

 private:
  std::string_view rest_;
};

/// The first of a month. Years are the astronomers', with a year 0, and months count from 1.
std::pair<long long, unsigned> start_and_length(long long year, long long month) {
  namespace chrono = std::chrono;
  // The calendar repeats after 400 years, which keeps the year within the library's range.
  const long long months = year * 12 + month - 1;
  const long long cycle = (months >= 0 ? months : months - 4799) / 4800;
  const auto within = static_cast<int>(months - cycle * 4800);
  const auto which =
      chrono::year(within / 12) / chrono::month(static_cast<unsigned>(within % 12) + 1);
  return {cycle * 146'097 + chrono::sys_days(which / 1).time_since_epoch().count(),
          static_cast<unsigned>((which / chrono::last).day())};
}

long double fraction_of(std::string_view digits) {
  long double fraction = 0;
  for (; !digits.empty(); digits.remove_suffix(1))
    fraction = (fraction + (digits.back() - '0')) / 10;
  return fraction;
}

std::string_view without_final_zeros(std::string_view digits) {
  return digits.substr(0, digits.find_last_not_of('0') + 1);
}

struct Fields {
  long long year = 2000;  // a leap year, so that --02-29 exists
  long long month = 1;
  long long day = 1;
  long long hour = 0;
  long long minute = 0;
  long long second = 0;
  std::string_view fraction;
};

bool read_year(Reader& in, long long& year) {
  const bool is_before_christ = in.take('-');
  const std::string_view digits = in.digits();
  year = Reader::value_of(digits);
  if (year == 0 || digits.size() < 4 || (digits.size() > 4 && digits.front() == '0')) return false;
  if (is_before_christ) year = 1 - year;
  return true;
}

bool read_field(Reader& in, char symbol, Fields& fields) {
  switch (symbol) {
    case 'Y': return read_year(in, fields.year);
    case 'M': return (fields.month = in.two_digits()) >= 1 && fields.month <= 12;
    case 'D':
      return (fields.day = in.two_digits()) >= 1 &&
             fields.day <= start_and_length(fields.year, fields.month).second;
    case 'h': return (fields.hour = in.two_digits()) <= 24;
    case 'm': return (fields.minute = in.two_digits()) <= 59;
    case 's':
      return (fields.second = in.two_digits()) <= 60 &&
             (!in.take('.') || !(fields.fraction = in.digits()).empty());
    default: return in.take(symbol);
  }
}

/// In seconds east of Greenwich.
std::optional<long long> read_zone(Reader& in) {
  if (in.take('Z')) return 0;
  const long long sign = in.take('-') ? -1 : in.take('+') ? 1 : 0;
  const long long hours = in.two_digits();
  const long long minutes = in.take(':') ? in.two_digits() : 100;
  if (sign == 0 || minutes > 59 || hours * 60 + minutes > 14LL * 60) return std::nullopt;
  return sign * (hours * hour + minutes * 60);
}

}  // namespace

std::optional<TypedValue> parse_instant(std::string_view text, std::string_view layout) {
  Reader in(text);
  Fields fields;
  for (const char symbol : layout) {
    if (!read_field(in, symbol, fields)) return std::nullopt;
  }
  const bool has_zone = !in.is_done();
  const auto zone = has_zone ? read_zone(in) : 0;
  const std::string_view fraction = without_final_zeros(fields.fraction);
  const bool is_past_midnight =
      fields.hour == 24 && (fields.minute + fields.second > 0 || !fraction.empty());
  if (!zone || !in.is_done() || is_past_midnight) return std::nullopt;
  long long seconds = (start_and_length(fields.year, fields.month).first + fields.day - 1) * day +
                      fields.hour * hour + fields.minute * 60 + fields.second - *zone;
  if (layout.starts_with('h')) seconds %= day;
  return TypedValue{.canonical = fmt::format("{}.{}{}", seconds, fraction, has_zone ? "Z" : ""),
                    .number = static_cast<long double>(seconds) + fraction_of(fraction),
                    .has_zone = has_zone};
}

std::optional<TypedValue> parse_duration(std::string_view text) {
  struct Unit {
    char letter;
    long long months;
    long long seconds;
  };
  constexpr std::array<Unit, 6> units{
      {{'Y', 12, 0}, {'M', 1, 0}, {'D', 0, day}, {'H', 0, hour}, {'M', 0, 60}, {'S', 0, 1}}};
  Reader in(text);
  const long long sign = in.take('-') ? -1 : 1;
  if (!in.take('P') || in.is_done() || text.ends_with('T')) return std::nullopt;
  TypedValue value;
  for (const Unit& unit : units) {
    if (unit.letter == 'H' && !in.take('T')) break;
    Reader ahead = in;
    const std::string_view whole = ahead.digits();
    const std::string_view fraction = unit.letter == 'S' && ahead.take('.') ? ahead.digits() : "";
    if ((whole.empty() && fraction.empty()) || !ahead.take(unit.letter)) continue;
    in = ahead;
    value.months += sign * unit.months * Reader::value_of(whole);
    value.number +=
        static_cast<long double>(sign) *
        (static_cast<long double>(unit.seconds * Reader::value_of(whole)) + fraction_of(fraction));
  }
  if (!in.is_done()) return std::nullopt;
  value.canonical = fmt::format("{}M{}S", value.months, static_cast<double>(value.number) + 0.0);
  return value;
}

/// Without a zone, an instant may be up to fourteen hours either way.
std::partial_ordering compare_instants(const TypedValue& a, const TypedValue& b) {
  const bool is_in_doubt =
      a.has_zone != b.has_zone && std::max(a.number - b.number, b.number - a.number) <= 14 * hour;
  return is_in_doubt ? std::partial_ordering::unordered : a.number <=> b.number;
}

/// One is longer if it is so from each of the four months that the standard names.
std::partial_ordering compare_durations(const TypedValue& a, const TypedValue& b) {
  constexpr std::array<std::pair<long long, long long>, 4> starts{
      {{1696, 9}, {1697, 2}, {1903, 3}, {1903, 7}}};
  std::optional<std::partial_ordering> result;
  for (const auto& start : starts) {
    const auto end_of = [&](const TypedValue& value) {
      return static_cast<long double>(
                 start_and_length(start.first, start.second + value.months).first) *
                 day +
             value.number;
    };
    const std::partial_ordering order = end_of(a) <=> end_of(b);
    if (result.value_or(order) != order) return std::partial_ordering::unordered;
    result = order;
  }
  return *result;
}

}  // namespace oddsmith::datatypes
