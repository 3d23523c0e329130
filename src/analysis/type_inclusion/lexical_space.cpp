#include "analysis/type_inclusion/lexical_space.hpp"

#include <array>

#include "core/base/text.hpp"

namespace oddsmith::type_inclusion {
namespace {

constexpr std::string_view nothing = "[a-[a]]";
constexpr std::string_view ncname = R"([\i-[:]][\c-[:]]*)";
constexpr std::string_view ncnames = R"([\i-[:]][\c-[:]]*( [\i-[:]][\c-[:]]*)*)";
constexpr std::string_view integer = R"([+\-]?[0-9]+)";
constexpr std::string_view natural = R"(\+?[0-9]+|-0+)";

// clang-format off
constexpr std::array<LexicalSpace, 35> table{{
    {"string normalizedString token", "x|x y|1|a:b|%"},
    {"language", "en|de-AT", "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"},
    {"Name", "x|a:b|a.b|:", R"(\i\c*)"},
    {"NCName ID IDREF", "x|a.b|_", ncname},
    {"IDREFS", "x|x y", ncnames},
    {"ENTITY", "x", ncname, nothing},
    {"ENTITIES", "x|x y", ncnames, nothing},
    {"NMTOKEN", "x|1|a:b|-", R"(\c+)"},
    {"NMTOKENS", "x|x y|1 2", R"(\c+( \c+)*)"},
    {"QName NOTATION", "x|xml:x", R"(([\i-[:]][\c-[:]]*:)?[\i-[:]][\c-[:]]*)", ncname},
    {"anyURI", "x|#x|https://example.org/a%20b|x y|", "",
     R"(([^%#\[\]:/?]+(/[^%#\[\]]*)?|[a-zA-Z][a-zA-Z0-9+.\-]*:([^%#\[\]/]|//?[^%#\[\]/])[^%#\[\]]*)?(#[^%#\[\]]*)?)"},
    {"hexBinary", "0F|", "([0-9a-fA-F]{2})*"},
    {"base64Binary", "eHl6|eA==|", "[a-zA-Z0-9+/= ]*", "([a-zA-Z0-9+/]{4})*"},
    {"boolean", "true|false|1|0", "true|false|1|0"},
    {"decimal", "1|0|-1|1.5|0.25|-0.5|+1|01|1.", R"([+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+))"},
    {"float double", "1|0|-1|1.5|0.25|1E3|INF|-INF|NaN|1E300",
     R"([+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+\-]?[0-9]+)?|-?INF|NaN)"},
    {"integer", "1|0|-1|2|+1|01|99999999999999999999|-99999999999999999999", integer},
    {"nonNegativeInteger", "1|0|2|+1|01|99999999999999999999", natural},
    {"positiveInteger", "1|2|+1|01|99999999999999999999", R"(\+?0*[1-9][0-9]*)"},
    {"nonPositiveInteger", "0|-1|-99999999999999999999", R"(-[0-9]+|\+?0+)"},
    {"negativeInteger", "-1|-2|-99999999999999999999", "-0*[1-9][0-9]*"},
    {"long int", "1|0|-1|+1|01", integer, R"([+\-]?0*[0-9]{1,9})"},
    {"short byte", "1|0|-1|+1|01", integer, R"([+\-]?0*[0-9]{1,2})"},
    {"unsignedLong unsignedInt", "1|0|01", natural, "0*[0-9]{1,9}"},
    {"unsignedShort", "1|0|01", natural, "0*[0-9]{1,4}"},
    {"unsignedByte", "1|0|01", natural, "0*[0-9]{1,2}"},
    {"duration", "P1D|PT1.5S|-P1Y|P1000Y|PT0S", "-?P[0-9.YMDTHS]+", "P[0-9]{1,4}[YMD]"},
    {"dateTime", "2001-12-31T18:30:00|2001-12-31T18:30:00.5+01:00|-0044-03-15T12:00:00Z|12001-01-01T00:00:00|2001-02-30T18:30:00",
     R"(-?[0-9]{4,}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]*)?(Z|[+\-][0-9]{2}:[0-9]{2})?)", nothing},
    {"date", "2001-12-31|2001-12-31+01:00|-0044-03-15|12001-01-01|0001-01-01Z|2001-02-30",
     R"(-?[0-9]{4,}-[0-9]{2}-[0-9]{2}(Z|[+\-][0-9]{2}:[0-9]{2})?)",
     "[1-9][0-9]{3}-((0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)"},
    {"time", "18:30:00|18:30:00.5+01:00|00:00:00|23:59:59Z|25:61:00",
     R"([0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]*)?(Z|[+\-][0-9]{2}:[0-9]{2})?)",
     "([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]"},
    {"gYear", "2001|2001+01:00|-0044|12001|0001Z|0000", R"(-?[0-9]{4,}(Z|[+\-][0-9]{2}:[0-9]{2})?)", "[1-9][0-9]{3}"},
    {"gYearMonth", "2001-12|2001-12+01:00|-0044-03|12001-01Z|2001-13", R"(-?[0-9]{4,}-[0-9]{2}(Z|[+\-][0-9]{2}:[0-9]{2})?)",
     "[1-9][0-9]{3}-(0[1-9]|1[0-2])"},
    {"gMonth", "--12|--01+01:00|--06Z", R"(--[0-9]{2}(Z|[+\-][0-9]{2}:[0-9]{2})?)", "--(0[1-9]|1[0-2])"},
    {"gMonthDay", "--12-31|--01-01+01:00|--02-29Z", R"(--[0-9]{2}-[0-9]{2}(Z|[+\-][0-9]{2}:[0-9]{2})?)",
     "--(0[1-9]|1[0-2])-(0[1-9]|[12][0-9])"},
    {"gDay", "---31|---01+01:00|---15Z", R"(---[0-9]{2}(Z|[+\-][0-9]{2}:[0-9]{2})?)", "---(0[1-9]|[12][0-9]|3[01])"},
}};
// clang-format on

}  // namespace

const LexicalSpace& lexical_space_of(std::string_view type) {
  const auto found = std::find_if(table.begin(), table.end(), [&](const LexicalSpace& each) {
    return is_one_of(each.types, type);
  });
  return found == table.end() ? table.front() : *found;
}

}  // namespace oddsmith::type_inclusion
