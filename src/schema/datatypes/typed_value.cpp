#include "schema/datatypes/typed_value.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "core/base/real_number.hpp"
#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/xml/node.hpp"
#include "schema/datatypes/date_time_syntax.hpp"

namespace oddsmith::datatypes {
namespace {

using Parsed = std::optional<TypedValue>;

constexpr auto npos = std::string_view::npos;

bool all_digits(std::string_view text) { return std::all_of(text.begin(), text.end(), is_digit); }

bool is_anything(std::string_view /*text*/) { return true; }

/// The text is what follows the scheme, up to a query or a fragment. Brackets may only enclose an
/// IPv6 address.
bool is_hierarchy(std::string_view text, bool has_more) {
  if (text == "//" && !has_more) return false;
  const std::string_view authority =
      text.starts_with("//") ? text.substr(0, text.find('/', 2)) : "";
  const auto close = authority.find(']');
  const bool is_ipv6 =
      close != npos && authority.find('[') < close &&
      authority.find(':', authority.find('[')) < close &&
      authority.find_first_not_of("0123456789abcdefABCDEF:.", authority.find('[') + 1) == close;
  return text.find_first_of("[]", is_ipv6 ? close + 1 : 0) == npos;
}

/// The text must follow RFC 2396 and 2732, once spaces and the like have been escaped.
bool is_uri(std::string_view text) {
  if (!has_valid_percent_escapes(text) || text.find('#') != text.rfind('#')) return false;
  if (const auto end = text.find_first_of(":/?#"); end != npos && text[end] == ':') {
    const bool has_scheme = end == 1 ? is_letter(text.front()) : !scheme_of(text).empty();
    text.remove_prefix(end + 1);
    if (!has_scheme || text.empty() || text.starts_with('#')) return false;
    if (!text.starts_with('/')) return true;
  }
  const auto end = text.find_first_of("?#");
  return is_hierarchy(text.substr(0, end), end != npos);
}

template <bool (*fits)(std::string_view)>
Parsed string_that(const BuiltInType& /*type*/, std::string_view text,
                   const ValueContext& /*context*/) {
  if (!fits(text)) return std::nullopt;
  return TypedValue{std::string(text), count_characters(text)};
}

template <BuiltInType::Parse parse_word>
Parsed list_of(const BuiltInType& type, std::string_view text, const ValueContext& context) {
  const StringViews items = split_whitespace(text);
  const auto fits = [&](auto word) { return parse_word(type, word, context).has_value(); };
  if (items.empty() || !std::all_of(items.begin(), items.end(), fits)) return std::nullopt;
  return TypedValue{std::string(text), items.size()};
}

constexpr BuiltInType::Parse any_string = string_that<is_anything>;
constexpr BuiltInType::Parse ncname = string_that<xml::is_ncname>;
constexpr BuiltInType::Parse name_token = string_that<xml::is_nmtoken>;

Parsed entity(const BuiltInType& type, std::string_view text, const ValueContext& context) {
  return context.is_unparsed_entity(text) ? ncname(type, text, context) : std::nullopt;
}

Parsed qualified_name(const BuiltInType& /*type*/, std::string_view text,
                      const ValueContext& context) {
  const auto colon = text.find(':');
  const std::string_view prefix = colon == npos ? "" : text.substr(0, colon);
  const std::string_view local = text.substr(colon + 1);
  const auto ns = context.namespace_of(prefix);
  if (!xml::is_ncname(local) || (colon != npos && (!ns || !xml::is_ncname(prefix))))
    return std::nullopt;
  return TypedValue{fmt::format("{{{}}}{}", ns.value_or(""), local)};
}

Parsed boolean(const BuiltInType& /*type*/, std::string_view text,
               const ValueContext& /*context*/) {
  if (text == "true" || text == "1") return TypedValue{"true"};
  return text == "false" || text == "0" ? Parsed(TypedValue{"false"}) : std::nullopt;
}

Parsed hex_binary(const BuiltInType& /*type*/, std::string_view text,
                  const ValueContext& /*context*/) {
  if (text.size() % 2 != 0 || !std::all_of(text.begin(), text.end(), is_hex_digit))
    return std::nullopt;
  return TypedValue{ascii_lower(text), text.size() / 2};
}

Parsed base64_binary(const BuiltInType& /*type*/, std::string_view text,
                     const ValueContext& /*context*/) {
  std::string digits = replace_all(text, " ", "");
  const std::string_view body =
      std::string_view(digits).substr(0, digits.find_last_not_of('=') + 1);
  const std::size_t padding = digits.size() - body.size();
  const auto is_digit64 = [](char c) {
    return is_letter(c) || is_digit(c) || c == '+' || c == '/';
  };
  if (digits.size() % 4 != 0 || padding > 2 || !std::all_of(body.begin(), body.end(), is_digit64))
    return std::nullopt;
  // The bits that are left over must be zero.
  if (padding > 0 &&
      !contains(std::string_view(padding == 1 ? "AEIMQUYcgkosw048" : "AQgw"), body.back()))
    return std::nullopt;
  const std::size_t bytes = digits.size() / 4 * 3 - padding;
  return TypedValue{std::move(digits), bytes};
}

/// The canonical form has no zeros that are not needed, and always a point: "-1.5", "10.", ".".
Parsed decimal(const BuiltInType& /*type*/, std::string_view text,
               const ValueContext& /*context*/) {
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  std::string_view whole = text.substr(0, text.find('.'));
  std::string_view fraction = text.substr(std::min(whole.size() + 1, text.size()));
  if ((whole.empty() && fraction.empty()) || !all_digits(whole) || !all_digits(fraction))
    return std::nullopt;
  whole.remove_prefix(std::min(whole.find_first_not_of('0'), whole.size()));
  fraction = fraction.substr(0, fraction.find_last_not_of('0') + 1);
  const bool has_sign = is_negative && !(whole.empty() && fraction.empty());
  return TypedValue{std::string(has_sign ? "-" : "").append(whole).append(".").append(fraction),
                    whole.size() + fraction.size()};
}

std::strong_ordering compare_decimals(std::string_view a, std::string_view b) {
  if (a.starts_with('-') != b.starts_with('-')) return b.starts_with('-') <=> a.starts_with('-');
  if (a.starts_with('-')) std::swap(a, b);
  return a.find('.') != b.find('.') ? a.find('.') <=> b.find('.') : a.compare(b) <=> 0;
}

Parsed integer(const BuiltInType& type, std::string_view text, const ValueContext& context) {
  Parsed value = contains(text, '.') ? std::nullopt : decimal(type, text, context);
  if (!value) return std::nullopt;
  const auto compare_with = [&](std::string_view bound) {
    return compare_decimals(value->canonical, decimal(type, bound, context).value().canonical);
  };
  const IntegerRange& range = type.range.value();
  if (!range.min.empty() && std::is_lt(compare_with(range.min))) return std::nullopt;
  if (!range.max.empty() && std::is_gt(compare_with(range.max))) return std::nullopt;
  return value;
}

template <class Number>
Parsed floating(const BuiltInType& type, std::string_view text, const ValueContext& context) {
  const std::string_view mantissa = text.substr(0, text.find_first_of("eE"));
  const std::string_view exponent =
      mantissa.size() < text.size() ? text.substr(mantissa.size() + 1) : "0";
  const bool is_special = text == "INF" || text == "-INF" || text == "NaN";
  if (!is_special && (!decimal(type, mantissa, context) || contains(exponent, '.') ||
                      !decimal(type, exponent, context)))
    return std::nullopt;
  const auto number = parse_real<Number>(text);
  return TypedValue{.canonical = fmt::format("{}", number == 0 ? 0 : number), .number = number};
}

Parsed instant(const BuiltInType& type, std::string_view text, const ValueContext& /*context*/) {
  const auto value = parse_date_time(text, type.date_time_kind.value());
  if (!value) return std::nullopt;
  std::int64_t seconds = value->utc().whole();
  // A time recurs every day, so its zone cannot carry it into another one.
  if (type.date_time_kind == DateTimeKind::time) seconds %= seconds_per_day;
  const TimeZone utc = value->zone ? TimeZone(0) : std::nullopt;
  return TypedValue{
      .canonical = fmt::format("{}.{}{}", seconds, fraction_digits_in(text), utc ? "Z" : ""),
      .instant = {Seconds(seconds, value->local.attoseconds()), utc}};
}

Parsed duration(const BuiltInType& /*type*/, std::string_view text,
                const ValueContext& /*context*/) {
  const auto value = parse_duration(text);
  if (!value) return std::nullopt;
  return TypedValue{.canonical = fmt::format("{}M{}.{}S", value->months, value->seconds.whole(),
                                             fraction_digits_in(text)),
                    .duration = *value};
}

constexpr std::string_view lengths = "pattern length minLength maxLength";
constexpr std::string_view bounds = "pattern minInclusive maxInclusive minExclusive maxExclusive";
constexpr std::string_view digits =
    "pattern minInclusive maxInclusive minExclusive maxExclusive totalDigits fractionDigits";
constexpr std::string_view a_name = "a name that starts with a letter and has no space or colon";

// clang-format off
constexpr std::array<BuiltInType, 44> types{{
    {"string", any_string, Order::none, lengths, "text"},
    {"normalizedString", any_string, Order::none, lengths, "text"},
    {"token", any_string, Order::none, lengths, "text"},
    {"language", string_that<is_language_tag>, Order::none, lengths, "a language tag (en, de-AT)"},
    {"Name", string_that<xml::is_name>, Order::none, lengths, "a name that starts with a letter and has no space"},
    {"NCName", ncname, Order::none, lengths, a_name},
    {"ID", ncname, Order::none, lengths, a_name},
    {"IDREF", ncname, Order::none, lengths, "an ID, without '#'"},
    {"IDREFS", list_of<ncname>, Order::none, lengths, "IDs, without '#'"},
    {"ENTITY", entity, Order::none, lengths, "the name of an unparsed entity"},
    {"ENTITIES", list_of<entity>, Order::none, lengths, "names of unparsed entities"},
    {"NMTOKEN", name_token, Order::none, lengths, "one word of letters, digits and '.-_:'"},
    {"NMTOKENS", list_of<name_token>, Order::none, lengths, "words of letters, digits and '.-_:'"},
    {"anyURI", string_that<is_uri>, Order::none, lengths, "a URI (#id, https://example.org/a%20b)"},
    {"hexBinary", hex_binary, Order::none, lengths, "pairs of hexadecimal digits"},
    {"base64Binary", base64_binary, Order::none, lengths, "Base64"},
    {"QName", qualified_name, Order::none, "pattern", "a name whose prefix, if any, is declared"},
    {"NOTATION", qualified_name, Order::none, "pattern", "a name whose prefix, if any, is declared"},
    {"boolean", boolean, Order::none, "pattern", "'true' or 'false'"},
    {"decimal", decimal, Order::decimal, digits, "a number (1.5)"},
    {"integer", integer, Order::decimal, digits, "a whole number", IntegerRange{"", ""}},
    {"nonNegativeInteger", integer, Order::decimal, digits, "a whole number from 0", IntegerRange{"0", ""}},
    {"positiveInteger", integer, Order::decimal, digits, "a whole number from 1", IntegerRange{"1", ""}},
    {"nonPositiveInteger", integer, Order::decimal, digits, "a whole number up to 0", IntegerRange{"", "0"}},
    {"negativeInteger", integer, Order::decimal, digits, "a whole number up to -1", IntegerRange{"", "-1"}},
    {"long", integer, Order::decimal, digits, "a whole number of 64 bits", IntegerRange{"-9223372036854775808", "9223372036854775807"}},
    {"int", integer, Order::decimal, digits, "a whole number of 32 bits", IntegerRange{"-2147483648", "2147483647"}},
    {"short", integer, Order::decimal, digits, "a whole number from -32768 to 32767", IntegerRange{"-32768", "32767"}},
    {"byte", integer, Order::decimal, digits, "a whole number from -128 to 127", IntegerRange{"-128", "127"}},
    {"unsignedLong", integer, Order::decimal, digits, "a whole number from 0, of 64 bits", IntegerRange{"0", "18446744073709551615"}},
    {"unsignedInt", integer, Order::decimal, digits, "a whole number from 0 to 4294967295", IntegerRange{"0", "4294967295"}},
    {"unsignedShort", integer, Order::decimal, digits, "a whole number from 0 to 65535", IntegerRange{"0", "65535"}},
    {"unsignedByte", integer, Order::decimal, digits, "a whole number from 0 to 255", IntegerRange{"0", "255"}},
    {"float", floating<float>, Order::number, bounds, "a number of single precision (1.5, 2E3)"},
    {"double", floating<double>, Order::number, bounds, "a number (1.5, 2E3)"},
    {"duration", duration, Order::duration, bounds, "a duration (P1DT2H)"},
    {"dateTime", instant, Order::instant, bounds, "a date and time (2001-12-31T18:30:00)", {}, DateTimeKind::date_time},
    {"date", instant, Order::instant, bounds, "a date (2001-12-31)", {}, DateTimeKind::date},
    {"time", instant, Order::instant, bounds, "a time (18:30:00)", {}, DateTimeKind::time},
    {"gYear", instant, Order::instant, bounds, "a year (0876, 2001)", {}, DateTimeKind::year},
    {"gYearMonth", instant, Order::instant, bounds, "a month (2001-12)", {}, DateTimeKind::year_month},
    {"gMonth", instant, Order::instant, bounds, "a month of any year (--12)", {}, DateTimeKind::month},
    {"gMonthDay", instant, Order::instant, bounds, "a day of any year (--12-31)", {}, DateTimeKind::month_day},
    {"gDay", instant, Order::instant, bounds, "a day of any month (---31)", {}, DateTimeKind::day},
}};
// clang-format on

}  // namespace

std::string BuiltInType::normalized(std::string_view text) const {
  if (name != "string" && name != "normalizedString") return normalize_space(text);
  std::string result(text);
  if (name != "string") std::replace_if(result.begin(), result.end(), is_space, ' ');
  return result;
}

std::partial_ordering BuiltInType::compare(const TypedValue& a, const TypedValue& b) const {
  switch (order) {
    case Order::decimal: return compare_decimals(a.canonical, b.canonical);
    case Order::number: return a.number <=> b.number;
    case Order::instant: return compare_date_times(a.instant, b.instant);
    case Order::duration: return compare_durations(a.duration, b.duration);
    case Order::none: break;
  }
  return std::partial_ordering::unordered;
}

const BuiltInType* find_type(std::string_view name) {
  const auto found =
      std::find_if(types.begin(), types.end(), [&](auto& each) { return each.name == name; });
  return found == types.end() ? nullptr : &*found;
}

std::string type_names() {
  std::string names;
  for (const auto& type : types) names.append(type.name) += ' ';
  return names;
}

}  // namespace oddsmith::datatypes
