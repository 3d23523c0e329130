#pragma once

#include <compare>
#include <stdexcept>

#include "core/diagnostics/message.hpp"
#include "schema/xpath/tree.hpp"

namespace oddsmith::xpath {

/// An expression cannot be compiled, or cannot be evaluated on this input.
class Error : public std::runtime_error {
 public:
  enum class Kind { other, syntax, prefix };

  explicit Error(const std::string& message, Kind of = Kind::other, Hint advice = {})
      : std::runtime_error(advice.empty() ? message : message + "; " + advice.text),
        kind(of),
        cause(message),
        hint(std::move(advice)) {}

  Kind kind;
  std::string cause;  ///< This is what() without the hint.
  Hint hint;
};

/// The numeric types are in the order of their promotion.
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
  base64_binary
};

struct Item {
  Type type = Type::node;
  std::optional<std::int16_t> zone;  ///< In minutes.
  std::int32_t months = 0;
  const XdmNode* node = nullptr;
  /// Also a truth value, and the seconds of a duration, or of an instant by its own clock. It is
  /// exact for integers of 64 bits, and decimals are kept to 18 digits.
  long double number = 0;
  std::string text;          ///< Also the bytes of a binary, and "prefix:local namespace".
  std::string_view subtype;  ///< Such as "int" or "token".

  bool is_text() const { return type >= Type::untyped && type <= Type::any_uri; }
  bool is_number() const { return type >= Type::integer && type <= Type::xs_double; }
  bool is_duration() const { return type >= Type::duration && type <= Type::day_time_duration; }
  bool is_instant() const { return type >= Type::date_time && type <= Type::month; }
};

using Sequence = std::vector<Item>;

inline Item node_item(const XdmNode& node) { return {.node = &node}; }
inline Item text_item(std::string text, Type type = Type::string) {
  return {.type = type, .text = std::move(text)};
}
inline Item boolean_item(bool value) {
  return {.type = Type::boolean, .number = value ? 1.0L : 0.0L};
}
/// Rounded as the type demands.
Item number_item(long double value, Type type = Type::integer);

inline Sequence singleton(Item item) {
  Sequence result;
  result.push_back(std::move(item));
  return result;
}

Item atomized(Item item);
std::string string_of(const Item& item);
/// The effective boolean value.
bool effective_boolean_value(const Sequence& items);

/// As XML Schema calls it.
std::string_view type_name(const Item& item);
/// That name, in storage that lasts; empty if it is not one of an atomic type.
std::string_view atomic_type(std::string_view name);
bool is_instance(const Item& item, std::string_view type);

Item cast(const Item& item, std::string_view type);
Item cast(const Item& item, Type type);
/// Not a number if the cast fails.
long double number_of(const Item& item);

}  // namespace oddsmith::xpath
