#include "schema/xpath/item.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "core/base/string_table.hpp"
#include "core/base/text.hpp"
#include "schema/datatypes/typed_value.hpp"
#include "schema/xpath/date_time.hpp"

// The atomic types: their names, their spellings, and casts between them.
namespace oddsmith::xpath {
namespace {

constexpr StringTable<Type, 23> primitive_types{{{"node()", Type::node},
                                                 {"untypedAtomic", Type::untyped},
                                                 {"string", Type::string},
                                                 {"anyURI", Type::any_uri},
                                                 {"boolean", Type::boolean},
                                                 {"integer", Type::integer},
                                                 {"decimal", Type::decimal},
                                                 {"float", Type::xs_float},
                                                 {"double", Type::xs_double},
                                                 {"duration", Type::duration},
                                                 {"yearMonthDuration", Type::year_month_duration},
                                                 {"dayTimeDuration", Type::day_time_duration},
                                                 {"dateTime", Type::date_time},
                                                 {"date", Type::date},
                                                 {"time", Type::time},
                                                 {"gYearMonth", Type::year_month},
                                                 {"gYear", Type::year},
                                                 {"gMonthDay", Type::month_day},
                                                 {"gDay", Type::day},
                                                 {"gMonth", Type::month},
                                                 {"QName", Type::qname},
                                                 {"hexBinary", Type::hex_binary},
                                                 {"base64Binary", Type::base64_binary}}};

constexpr StringTable<std::string_view, 24> base_types{{{"integer", "decimal"},
                                                        {"long", "integer"},
                                                        {"int", "long"},
                                                        {"short", "int"},
                                                        {"byte", "short"},
                                                        {"nonNegativeInteger", "integer"},
                                                        {"positiveInteger", "nonNegativeInteger"},
                                                        {"unsignedLong", "nonNegativeInteger"},
                                                        {"unsignedInt", "unsignedLong"},
                                                        {"unsignedShort", "unsignedInt"},
                                                        {"unsignedByte", "unsignedShort"},
                                                        {"nonPositiveInteger", "integer"},
                                                        {"negativeInteger", "nonPositiveInteger"},
                                                        {"normalizedString", "string"},
                                                        {"token", "normalizedString"},
                                                        {"language", "token"},
                                                        {"NMTOKEN", "token"},
                                                        {"Name", "token"},
                                                        {"NCName", "Name"},
                                                        {"ID", "NCName"},
                                                        {"IDREF", "NCName"},
                                                        {"ENTITY", "NCName"},
                                                        {"yearMonthDuration", "duration"},
                                                        {"dayTimeDuration", "duration"}}};

constexpr std::string_view hex_digits = "0123456789ABCDEF";
constexpr std::string_view base64_digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

bool derives_from(std::string_view type, std::string_view base) {
  for (; !type.empty() && type != base;) type = lookup(base_types, type).value_or("");
  return !type.empty();
}

std::string spell_decimal(long double value) {
  const int whole_digits =
      std::abs(value) < 1 ? 0 : static_cast<int>(std::log10(std::abs(value))) + 1;
  std::string text = fmt::format("{:.{}f}", value, std::max(0, 18 - whole_digits));
  if (contains(text, '.')) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text == "-0" ? "0" : text;
}

template <class Real>
std::string spell_real(Real value) {
  if (!std::isfinite(value)) return std::isnan(value) ? "NaN" : value > 0 ? "INF" : "-INF";
  const bool is_plain =
      value == 0 || (std::abs(value) >= static_cast<Real>(1e-6) && std::abs(value) < 1e6);
  std::array<char, 64> buffer{};
  std::string text(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                                is_plain ? std::chars_format::fixed
                                                         : std::chars_format::scientific)
                                      .ptr);
  if (is_plain) return text;
  const auto mark = text.find('e');
  return fmt::format("{}{}E{}", text.substr(0, mark), contains(text, '.') ? "" : ".0",
                     std::stoi(text.substr(mark + 1)));
}

/// From digits of so many bits to digits of so many.
template <class Read, class Write>
std::string convert_base(std::string_view text, unsigned from, unsigned to, const Read& read,
                         const Write& write) {
  std::string result;
  unsigned bits = 0;
  unsigned count = 0;
  for (const char each : text) {
    const std::size_t digit = read(each);
    if (digit == std::string_view::npos) continue;
    bits = (bits << from) | static_cast<unsigned>(digit);
    for (count += from; count >= to; count -= to)
      result += write((bits >> (count - to)) & ((1U << to) - 1));
  }
  return count > 0 && from == 8 ? result + write((bits << (to - count)) & ((1U << to) - 1))
                                : result;
}

std::string spell_binary(const Item& item) {
  const bool is_hex = item.type == Type::hex_binary;
  std::string text = convert_base(
      item.text, 8, is_hex ? 4 : 6, [](char byte) { return static_cast<unsigned char>(byte); },
      [&](unsigned digit) { return (is_hex ? hex_digits : base64_digits)[digit]; });
  return is_hex ? text : text.append((4 - text.size() % 4) % 4, '=');
}

[[noreturn]] void cannot_cast(const Item& item, std::string_view type) {
  throw Error(fmt::format("'{}' cannot be taken as xs:{}",
                          normalize_space(string_of(item)).substr(0, 200), type));
}

Item read_text(const Item& item, Type type) {
  const std::string text = normalize_space(item.text);
  const Item wanted{type};
  const std::string_view name = name_for(primitive_types, type);
  const bool has_other_part =
      type == Type::year_month_duration
          ? text.find_first_of("DT") != std::string::npos
          : type == Type::day_time_duration && text.find_first_of("YM") < text.find('T');
  if (type == Type::any_uri) return text_item(text, type);
  if (type == Type::qname || has_other_part ||
      !datatypes::find_type(wanted.is_duration() ? "duration" : name)->parse(text))
    cannot_cast(item, name);
  if (type == Type::boolean) return boolean_item(text == "true" || text == "1");
  if (wanted.is_number())
    return number_item(type == Type::xs_double ? std::strtod(text.c_str(), nullptr)
                                               : std::strtold(text.c_str(), nullptr),
                       type);
  if (wanted.is_duration()) return parse_duration(text, type);
  if (wanted.is_instant()) return parse_date_time(text, type);
  const bool is_hex = type == Type::hex_binary;
  return text_item(
      convert_base(
          is_hex ? ascii_upper(text) : text, is_hex ? 4 : 6, 8,
          [&](char digit) { return (is_hex ? hex_digits : base64_digits).find(digit); },
          [](unsigned byte) { return static_cast<char>(byte); }),
      type);
}

Item cast_number(const Item& item, Type type) {
  if (type == Type::boolean) return boolean_item(item.number != 0 && !std::isnan(item.number));
  if (type <= Type::decimal && !std::isfinite(item.number))
    cannot_cast(item, name_for(primitive_types, type));
  return number_item(type == Type::integer ? std::trunc(item.number) : item.number, type);
}

}  // namespace

Item number_item(long double value, Type type) {
  if (type == Type::xs_float) value = static_cast<float>(value);
  if (type == Type::xs_double) value = static_cast<double>(value);
  if (type == Type::decimal && value != std::trunc(value))
    value = std::strtold(spell_decimal(value).c_str(), nullptr);
  if (type <= Type::decimal && std::abs(value) >= 0x1p64L)
    throw Error("a number has more than 19 digits");
  return {.type = type, .number = type <= Type::decimal && value == 0 ? 0 : value};
}

Item atomized(Item item) {
  if (item.node == nullptr) return item;
  return text_item(item.node->string_value(),
                   item.node->kind > XdmNode::Kind::text ? Type::string : Type::untyped);
}

std::string string_of(const Item& item) {
  if (item.node != nullptr) return item.node->string_value();
  if (item.is_text()) return item.text;
  if (item.is_duration()) return format_duration(item);
  if (item.is_instant()) return format_date_time(item, item.type);
  switch (item.type) {
    case Type::boolean: return item.number != 0 ? "true" : "false";
    case Type::integer:
    case Type::decimal: return spell_decimal(item.number);
    case Type::xs_float: return spell_real(static_cast<float>(item.number));
    case Type::xs_double: return spell_real(static_cast<double>(item.number));
    case Type::qname: return item.text.substr(0, item.text.find(' '));
    default: return spell_binary(item);
  }
}

bool effective_boolean_value(const Sequence& items) {
  if (items.empty() || items.front().node != nullptr) return !items.empty();
  const Item& item = items.front();
  if (items.size() > 1) throw Error("several values are neither true nor false");
  if (item.is_text()) return !item.text.empty();
  if (item.type != Type::boolean && !item.is_number())
    throw Error(fmt::format("an xs:{} is neither true nor false", type_name(item)));
  return item.number != 0 && !std::isnan(item.number);
}

std::string_view type_name(const Item& item) {
  return item.subtype.empty() ? name_for(primitive_types, item.type) : item.subtype;
}

std::string_view atomic_type(std::string_view name) {
  if (const auto type = lookup(primitive_types, name)) return name_for(primitive_types, *type);
  for (const auto& each : base_types) {
    if (each.first == name) return each.first;
  }
  return name == "anyAtomicType" ? "anyAtomicType" : "";
}

bool is_instance(const Item& item, std::string_view type) {
  return item.node == nullptr && (type == "anyAtomicType" || derives_from(type_name(item), type));
}

Item cast(const Item& item, Type type) {
  if (item.node != nullptr) return cast(atomized(item), type);
  Item result = item;
  result.type = type;
  result.subtype = {};
  if (item.type == type || (item.type >= Type::hex_binary && type >= Type::hex_binary))
    return result;
  if (type == Type::string || type == Type::untyped) return text_item(string_of(item), type);
  if (item.type == Type::string || item.type == Type::untyped) return read_text(item, type);
  if ((item.is_number() || item.type == Type::boolean) &&
      (result.is_number() || type == Type::boolean))
    return cast_number(item, type);
  if (item.is_duration() && result.is_duration()) {
    if (type == Type::year_month_duration) result.number = 0;
    if (type == Type::day_time_duration) result.months = 0;
    return result;
  }
  if (!result.is_instant() ||
      (item.type != Type::date_time && (item.type != Type::date || type == Type::time)))
    cannot_cast(item, type_name(result));
  return parse_date_time(format_date_time(item, type), type);
}

Item cast(const Item& item, std::string_view type) {
  if (const auto primitive = lookup(primitive_types, type)) return cast(item, *primitive);
  const datatypes::BuiltInType* derived = datatypes::find_type(type);
  Item result = cast(item, derives_from(type, "integer") ? Type::integer : Type::string);
  if (derived == nullptr || !derived->parse(string_of(result))) cannot_cast(item, type);
  if (result.is_text()) result.text = derived->normalized(result.text);
  result.subtype = type;
  return result;
}

long double number_of(const Item& item) {
  try {
    return cast(item, Type::xs_double).number;
  } catch (const Error&) {
    return std::nanl("");
  }
}

}  // namespace oddsmith::xpath
