#include "schema/schematron/decimal_formats.hpp"

#include <fmt/core.h>

#include "core/base/string_table.hpp"
#include "core/base/text.hpp"

namespace oddsmith::schematron {

void add_decimal_format(const xml::Node& element, ExpressionCompiler& expressions) {
  using xpath::DecimalFormat;
  constexpr StringTable<char32_t DecimalFormat::*, 9> characters{
      {{"decimal-separator", &DecimalFormat::decimal_separator},
       {"grouping-separator", &DecimalFormat::grouping_separator},
       {"exponent-separator", &DecimalFormat::exponent_separator},
       {"minus-sign", &DecimalFormat::minus_sign},
       {"percent", &DecimalFormat::percent},
       {"per-mille", &DecimalFormat::per_mille},
       {"zero-digit", &DecimalFormat::zero_digit},
       {"digit", &DecimalFormat::digit},
       {"pattern-separator", &DecimalFormat::pattern_separator}}};
  DecimalFormat& format =
      expressions.program().decimal_formats[std::string(element.trimmed_attribute("name"))];
  format.infinity = element.attribute("infinity").value_or(format.infinity);
  format.nan = element.attribute("NaN").value_or(format.nan);
  for (const auto& [attribute, member] : characters) {
    if (!element.attribute(attribute)) continue;
    const std::u32string value = decode_utf8(element.attribute(attribute).value_or(""));
    if (value.size() == 1) {
      format.*member = value.front();
    } else {
      expressions.add_unsupported(element.value_location(attribute),
                                  fmt::format("{} must be one character", attribute));
    }
  }
}

}  // namespace oddsmith::schematron
