#include <fmt/core.h>

#include <cmath>

#include "schema/xpath/formatting/format_date.hpp"
#include "schema/xpath/formatting/format_integer.hpp"
#include "schema/xpath/formatting/format_number.hpp"
#include "schema/xpath/functions/call.hpp"
#include "schema/xpath/values/casts.hpp"

// These are the functions that write a number or a date by a picture.
namespace oddsmith::xpath {
namespace {

Sequence write_integer(Call& call) {
  const auto value = call.atom(0, Type::integer);
  if (!value) return string_result("");
  return string_result(
      format_integer(value->get<Integer>(), parse_numbering(call.required_text(1)), call.text(2)));
}

const DecimalFormat& decimal_format_of(const Call& call) {
  const std::string written(trim(call.text(2)));
  const auto& formats = call.evaluator.program().decimal_formats;
  const auto found = formats.find(written);
  if (found == formats.end())
    throw Error(fmt::format("no xsl:decimal-format has the name '{}'", written));
  return found->second;
}

Sequence write_number(Call& call) {
  const auto given = call.atom(0);
  Item number = double_item(NAN);
  if (given)
    number = call.xpath1_compat() ? double_item(number_of(*given)) : convert_to_number(*given);
  return string_result(format_number(number, call.required_text(1), decimal_format_of(call)));
}

template <Type type>
Sequence write_instant(Call& call) {
  if (call.has(2) && !call.has(4))
    throw Error(fmt::format("{}() takes two arguments or five", call.name()));
  const auto value = call.atom(0, type);
  if (!value) return {};
  if (const std::string calendar = call.text(3);
      !calendar.empty() && !is_one_of("AD ISO Q{}AD Q{}ISO", calendar))
    throw Error(fmt::format("the calendar '{}' is not supported", calendar));
  if (const std::string place = call.text(4); contains(place, '/'))
    throw Error(fmt::format("the time zone of '{}' is not supported", place));
  return string_result(format_date(*value, call.required_text(1), call.text(2)));
}

constexpr auto formatting_table = std::to_array<Function>({
    {"format-integer", 2, 3, write_integer, Trait::never_gives_number},
    {"format-number", 2, 3, write_number, Trait::never_gives_number},
    {"format-dateTime", 2, 5, write_instant<Type::date_time>, Trait::never_gives_number},
    {"format-date", 2, 5, write_instant<Type::date>, Trait::never_gives_number},
    {"format-time", 2, 5, write_instant<Type::time>, Trait::never_gives_number},
    {"default-language", 0, 0,
     [](Call& /*call*/) { return singleton(cast(text_item("en"), "language")); }},
});

}  // namespace

std::span<const Function> formatting_functions() { return formatting_table; }

}  // namespace oddsmith::xpath
