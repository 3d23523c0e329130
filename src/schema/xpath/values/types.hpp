#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

/// This header names the atomic types of the XPath data model, and says which derives from which.
namespace oddsmith::xpath {

/// These are the types that differ in their operations. The numeric ones are in the order of their
/// promotion.
enum class Type : std::uint8_t {
  node,
  untyped,
  string,
  any_uri,
  boolean,
  integer,
  decimal,
  xs_float,
  xs_double,
  duration,
  year_month_duration,
  day_time_duration,
  date_time,
  date,
  time,
  year_month,
  year,
  month_day,
  day,
  month,
  qname,
  hex_binary,
  base64_binary,
  function,
  map,
  array
};

constexpr bool is_text(Type type) { return type >= Type::untyped && type <= Type::any_uri; }
constexpr bool is_number(Type type) { return type >= Type::integer && type <= Type::xs_double; }
constexpr bool is_floating(Type type) { return type == Type::xs_float || type == Type::xs_double; }
constexpr bool is_duration(Type type) {
  return type >= Type::duration && type <= Type::day_time_duration;
}
constexpr bool is_instant(Type type) { return type >= Type::date_time && type <= Type::month; }
constexpr bool is_binary(Type type) {
  return type == Type::hex_binary || type == Type::base64_binary;
}

/// Returns the local name that XML Schema gives a type.
std::string_view type_name(Type type);
/// Returns nothing for a name such as "int" or "token", which only restricts a Type.
std::optional<Type> type_named(std::string_view name);

/// Returns the same name in static storage, or an empty one if no atomic type has it.
std::string_view atomic_type(std::string_view name);

/// A type counts as derived from itself, and from a union that it is a member of.
bool derives_from(std::string_view type, std::string_view base);

}  // namespace oddsmith::xpath
