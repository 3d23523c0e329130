#include "schema/xpath/values/temporal.hpp"

#include <cmath>
#include <cstdlib>

#include "core/base/text.hpp"
#include "schema/datatypes/date_time_syntax.hpp"
#include "schema/xpath/values/numbers.hpp"

namespace oddsmith::xpath {
namespace {

using datatypes::DateTimeFields;
using datatypes::DateTimeKind;
using datatypes::Seconds;

constexpr std::int64_t max_written_year = 999'999'999;
constexpr std::int64_t max_months = INT32_MAX;
/// The parser reads a longer field as if it were at its limit, so this stays a day below that.
constexpr std::int64_t max_seconds = datatypes::max_seconds_in_field - datatypes::seconds_per_day;

DateTimeKind kind_of(Type type) {
  switch (type) {
    case Type::date: return DateTimeKind::date;
    case Type::time: return DateTimeKind::time;
    case Type::year_month: return DateTimeKind::year_month;
    case Type::year: return DateTimeKind::year;
    case Type::month_day: return DateTimeKind::month_day;
    case Type::day: return DateTimeKind::day;
    case Type::month: return DateTimeKind::month;
    default: return DateTimeKind::date_time;
  }
}

void check_year(const DateTimeFields& fields) {
  if (std::abs(fields.written_year()) > max_written_year)
    throw Error("a year has more than nine digits");
}

Seconds to_seconds(const Decimal& value) {
  const Integer whole = value.truncate();
  const Decimal attoseconds = (value - whole) * Integer(Seconds::attoseconds_per_second);
  return Seconds(whole.to_int64(), attoseconds.truncate().to_int64());
}

[[noreturn]] void throw_duration_overflow() { throw Error("a duration is out of range"); }

Item year_month_item(const Integer& months) {
  if (months.abs() > max_months) throw_duration_overflow();
  return duration_item({.months = months.to_int64()}, Type::year_month_duration);
}

Item day_time_item(Seconds seconds) {
  if (seconds.abs() > Seconds(max_seconds)) throw_duration_overflow();
  return duration_item({.seconds = seconds.round_to_microseconds()}, Type::day_time_duration);
}

/// Returns the months of a yearMonthDuration, or the seconds of a dayTimeDuration.
Decimal amount_of(const Item& duration) {
  const auto& value = duration.get<Duration>();
  if (duration.type() == Type::year_month_duration) return Integer(value.months);
  return to_decimal(value.seconds);
}

Item scale_duration(const Item& duration, ArithmeticOp op, const Item& factor) {
  const Item amount = decimal_item(amount_of(duration));
  // An estimate shows an overflow or a division by zero before the exact arithmetic meets it.
  const Item estimate = calculate_numbers(amount, op, double_item(to_double(factor)));
  const double size = std::abs(estimate.get<double>());
  if (std::isnan(size) || size > static_cast<double>(max_seconds)) throw_duration_overflow();
  const Decimal result =
      to_decimal(is_floating(factor.type()) ? estimate : calculate_numbers(amount, op, factor));
  if (duration.type() == Type::day_time_duration) return day_time_item(to_seconds(result));
  return year_month_item(result.round(0, Rounding::half_up).truncate());
}

std::optional<Item> calculate_on_duration(const Item& a, ArithmeticOp op, const Item& b) {
  if (b.is_number() && (op == ArithmeticOp::multiply || op == ArithmeticOp::divide))
    return scale_duration(a, op, b);
  if (a.type() != b.type()) return std::nullopt;
  if (op == ArithmeticOp::divide) return decimal_item(amount_of(a) / amount_of(b));
  if (op != ArithmeticOp::add && op != ArithmeticOp::subtract) return std::nullopt;
  const auto& left = a.get<Duration>();
  const Duration right = op == ArithmeticOp::add ? b.get<Duration>() : -b.get<Duration>();
  if (a.type() == Type::day_time_duration) return day_time_item(left.seconds + right.seconds);
  return year_month_item(left.months + right.months);
}

std::optional<Item> calculate_on_instant(const Item& a, ArithmeticOp op, const Item& b) {
  const auto& instant = a.get<DateTime>();
  if (a.type() == b.type() && op == ArithmeticOp::subtract)
    return day_time_item(instant.utc() - b.get<DateTime>().utc());
  const bool can_shift = b.type() == Type::day_time_duration ||
                         (b.type() == Type::year_month_duration && a.type() != Type::time);
  if (!can_shift || (op != ArithmeticOp::add && op != ArithmeticOp::subtract)) return std::nullopt;
  const Duration shift = op == ArithmeticOp::add ? b.get<Duration>() : -b.get<Duration>();
  return restrict_instant(add_duration(instant, shift), a.type());
}

}  // namespace

std::optional<Item> parse_instant(std::string_view text, Type type) {
  const auto value = datatypes::parse_date_time(text, kind_of(type));
  // Validators of XML Schema 1.0 allow a leap second, but XPath does not.
  if (!value || text.find(":60") != std::string_view::npos) return std::nullopt;
  check_year(to_fields(*value));
  return instant_item(*value, type);
}

std::optional<Item> parse_duration(std::string_view text, Type type) {
  if (type == Type::year_month_duration && text.find_first_of("DT") != std::string_view::npos)
    return std::nullopt;
  if (type == Type::day_time_duration && text.find_first_of("YM") < text.find('T'))
    return std::nullopt;
  const auto point = text.find('.');
  if (point != std::string_view::npos &&
      (point == 0 || !is_digit(text[point - 1]) || text.ends_with(".S")))
    return std::nullopt;
  const auto value = datatypes::parse_duration(text);
  if (!value) return std::nullopt;
  if (std::abs(value->months) > max_months || value->seconds.abs() > Seconds(max_seconds))
    throw Error("a duration is too long");
  return duration_item(*value, type);
}

std::string format_instant(const DateTime& value, Type type) {
  return format_date_time(to_fields(value), kind_of(type));
}

std::string format_duration(const Duration& value, Type type) {
  if (type == Type::year_month_duration && value.months == 0) return "P0M";
  return datatypes::format_duration({value.months, value.seconds.round_to_microseconds()});
}

Item restrict_instant(const DateTime& value, Type type) {
  const DateTimeFields fields = restrict_fields(to_fields(value), kind_of(type));
  check_year(fields);
  return instant_item(from_fields(fields), type);
}

Item restrict_duration(Duration value, Type type) {
  if (type == Type::year_month_duration) value.seconds = Seconds();
  if (type == Type::day_time_duration) value.months = 0;
  return duration_item(value, type);
}

Decimal to_decimal(Seconds seconds) {
  return Decimal::from_scaled(seconds.attoseconds(), Seconds::places) + Integer(seconds.whole());
}

bool has_total_order(Type type) {
  return type == Type::year_month_duration || type == Type::day_time_duration ||
         type == Type::date_time || type == Type::date || type == Type::time;
}

std::optional<Item> calculate_temporal(const Item& a, ArithmeticOp op, const Item& b) {
  if (!has_total_order(a.type())) return std::nullopt;
  return a.is_duration() ? calculate_on_duration(a, op, b) : calculate_on_instant(a, op, b);
}

}  // namespace oddsmith::xpath
