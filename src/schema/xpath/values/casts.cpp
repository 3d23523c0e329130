#include "schema/xpath/values/casts.hpp"

#include <fmt/core.h>

#include <cmath>
#include <optional>

#include "core/base/text.hpp"
#include "schema/datatypes/typed_value.hpp"
#include "schema/xpath/values/numbers.hpp"
#include "schema/xpath/values/temporal.hpp"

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
  if (type == Type::qname) return std::nullopt;
  const auto value = datatypes::find_type(type_name(type))->parse(text);
  if (!value) return std::nullopt;
  switch (type) {
    case Type::boolean: return boolean_item(value->canonical == "true");
    case Type::integer: return integer_item(Integer::parse(text));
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
  if (!item.is_atomic()) return cast(atomize(item), type);
  auto result = cast_atom(item, type);
  if (!result) cannot_cast(item, type_name(type));
  return std::move(*result);
}

Item cast(const Item& item, std::string_view type) {
  if (const auto primitive = type_named(type)) return cast(item, *primitive);
  if (type == "numeric") return item.is_number() ? item : cast(item, Type::xs_double);
  const datatypes::BuiltInType* derived = datatypes::find_type(type);
  Item result = cast(item, derives_from(type, "integer") ? Type::integer : Type::string);
  if (derived == nullptr || !derived->parse(string_of(result))) cannot_cast(item, type);
  if (result.is_text()) result = text_item(derived->normalized(result.text()));
  result.set_subtype(derived);
  return result;
}

Item cast(const Item& item, std::string_view type, const Namespaces& namespaces) {
  if (type != "QName" || !item.is_text() || item.type() == Type::any_uri) return cast(item, type);
  const std::string lexical(trim(item.text()));
  QName name = QName::parse(lexical, "");
  const auto found = namespaces.find(name.prefix);
  if (!is_qname(lexical) || (found == namespaces.end() && !name.prefix.empty()))
    cannot_cast(item, type);
  if (found != namespaces.end()) name.ns = found->second;
  return qname_item(std::move(name));
}

Item convert_argument(const Item& item, Type type) {
  Item atom = atomize(item);
  if (atom.type() == type || (type == Type::duration && atom.is_duration())) return atom;
  const bool is_promoted = (type == Type::string && atom.is_text()) ||
                           (is_number(type) && atom.is_number() && atom.type() < type);
  if (atom.type() != Type::untyped && !is_promoted)
    throw_wrong_type(atom, fmt::format("an xs:{}", type_name(type)));
  return cast(atom, type);
}

Item convert_to_number(const Item& item) {
  return item.is_number() ? item : convert_argument(item, Type::xs_double);
}

double number_of(const Item& item) {
  const auto number = cast_atom(atomize(item), Type::xs_double);
  return number ? number->get<double>() : std::nan("");
}

}  // namespace oddsmith::xpath
