#include "schema/xpath/values/types.hpp"

#include "core/base/string_table.hpp"
#include "core/base/text.hpp"

namespace oddsmith::xpath {
namespace {

constexpr StringTable<Type, 22> primitive_types{{{"untypedAtomic", Type::untyped},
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

}  // namespace

std::string_view type_name(Type type) { return name_for(primitive_types, type); }

std::optional<Type> type_named(std::string_view name) { return lookup(primitive_types, name); }

std::string_view atomic_type(std::string_view name) {
  if (const auto type = lookup(primitive_types, name)) return name_for(primitive_types, *type);
  for (const auto& each : base_types) {
    if (each.first == name) return each.first;
  }
  for (const std::string_view each : {"anyAtomicType", "numeric", "NOTATION", "error"}) {
    if (each == name) return each;
  }
  return "";
}

bool derives_from(std::string_view type, std::string_view base) {
  if (base == "anyAtomicType") return true;
  if (base == "numeric")
    return is_one_of("numeric float double", type) || derives_from(type, "decimal");
  while (!type.empty() && type != base) type = lookup(base_types, type).value_or("");
  return !type.empty();
}

}  // namespace oddsmith::xpath
