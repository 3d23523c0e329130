#include "schema/xpath/casts.hpp"

#include <fmt/core.h>

#include <cmath>
#include <optional>

#include "core/base/text.hpp"
#include "schema/datatypes/typed_value.hpp"
#include "schema/xpath/numbers.hpp"
#include "schema/xpath/temporal.hpp"

namespace oddsmith::xpath {
namespace {

[[noreturn]] void cannot_cast(const Item& item, std::string_view type) {
  throw Error(fmt::format("'{}' cannot be taken as xs:{}",
                          normalize_space(string_of(item)).substr(0, 200), type));
}

/// The white space of the text must be normalised.
std::optional<Item> cast_text(const std::string& text, Type type) {
  if (type == Type::any_uri) return text_item(text, type);
  if (is_duration(type)) return parse_duration(text, type);
  if (is_instant(type)) return parse_instant(text, type);
  // The prefixes of the expression are no longer known when it is evaluated.
  if (type == Type::qname) return std::nullopt;
  const auto value = datatypes::find_type(type_name(type))->parse(text);
  if (!value) return std::nullopt;
  switch (type) {
    case Type::boolean: return boolean_item(value->canonical == "true");
    case Type::integer: return integer_item(Decimal::parse(text).truncate());
    case Type::decimal: return decimal_item(Decimal::parse(text));
    case Type::xs_float: return float_item(static_cast<float>(value->number));
    case Type::xs_double: return double_item(value->number);
    case Type::hex_binary: return binary_item(decode_hex(text), type);
    case Type::base64_binary: return binary_item(decode_base64(text), type);
    default: return std::nullopt;
  }
}

std::optional<Item> cast_number(const Item& number, Type type) {
  if (type == Type::boolean) return boolean_item(!is_zero_or_nan(number));
  if (type == Type::xs_float) return float_item(to_float(number));
  if (type == Type::xs_double) return double_item(to_double(number));
  if (is_floating(number.type()) && !std::isfinite(to_double(number))) return std::nullopt;
  if (type == Type::decimal) return decimal_item(to_decimal(number));
  if (type == Type::integer)
    return integer_item(to_decimal(round_number(number, 0, Rounding::towards_zero)).truncate());
  return std::nullopt;
}

/// Returns nothing if the cast is not allowed, or if the value does not fit the type.
std::optional<Item> cast_atom(const Item& item, Type type) {
  const Type from = item.type();
  if (from == type) {
    Item same = item;
    same.set_subtype(nullptr);
    return same;
  }
  if (type == Type::string || type == Type::untyped) return text_item(string_of(item), type);
  if (from == Type::string || from == Type::untyped)
    return cast_text(normalize_space(item.text()), type);
  if (from == Type::boolean) return cast_number(integer_item(item.get<bool>() ? 1 : 0), type);
  if (is_number(from)) return cast_number(item, type);
  if (is_binary(from) && is_binary(type)) return binary_item(item.get<Binary>(), type);
  if (is_duration(from) && is_duration(type)) return restrict_duration(item.get<Duration>(), type);
  const bool has_fields = from == Type::date_time || (from == Type::date && type != Type::time);
  if (has_fields && is_instant(type)) return restrict_instant(item.get<DateTime>(), type);
  return std::nullopt;
}

}  // namespace

Item cast(const Item& item, Type type) {
  if (item.node() != nullptr) return cast(atomize(item), type);
  auto result = cast_atom(item, type);
  if (!result) cannot_cast(item, type_name(type));
  return std::move(*result);
}

Item cast(const Item& item, std::string_view type) {
  if (const auto primitive = type_named(type)) return cast(item, *primitive);
  const datatypes::BuiltInType* derived = datatypes::find_type(type);
  Item result = cast(item, derives_from(type, "integer") ? Type::integer : Type::string);
  if (derived == nullptr || !derived->parse(string_of(result))) cannot_cast(item, type);
  if (result.is_text()) result = text_item(derived->normalized(result.text()));
  result.set_subtype(derived);
  return result;
}

double number_of(const Item& item) {
  const auto number = cast_atom(atomize(item), Type::xs_double);
  return number ? number->get<double>() : std::nan("");
}

}  // namespace oddsmith::xpath
