#include "grammar/datatypes.hpp"

#include <fmt/core.h>
#include <libxml/xmlschemastypes.h>

#include <array>

#include "base/spelling.hpp"
#include "grammar/regex_syntax.hpp"
#include "xml/libxml.hpp"
#include "xml/namespaces.hpp"

namespace oddsmith::grammar {
namespace {

/// Types that take the same facets.
struct Family {
  std::string_view library;
  std::string_view types;
  std::string_view facets;
};

constexpr std::array<Family, 6> families{{
    {ns::xsd_datatypes,
     "string normalizedString token language Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS ENTITY "
     "ENTITIES anyURI hexBinary base64Binary",
     "pattern length minLength maxLength"},
    {ns::xsd_datatypes,
     "decimal integer nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger long "
     "int short byte unsignedLong unsignedInt unsignedShort unsignedByte",
     "pattern minInclusive maxInclusive minExclusive maxExclusive totalDigits fractionDigits"},
    {ns::xsd_datatypes,
     "float double duration dateTime date time gYear gYearMonth gMonth gMonthDay gDay",
     "pattern minInclusive maxInclusive minExclusive maxExclusive"},
    {ns::xsd_datatypes, "boolean QName NOTATION", "pattern"},
    {"", "string token", ""},
    {ns::dtd_datatypes, "ID IDREF IDREFS", ""},
}};

Position position_of(const xml::Node* node, std::initializer_list<std::string_view> attributes) {
  if (node == nullptr) return {};
  for (const auto attribute : attributes) {
    if (node->attribute(attribute)) return node->value_position(attribute);
  }
  return node->position();
}

const Family* find_family(std::string_view library, std::string_view type, const xml::Node* origin,
                          Diagnostics& diagnostics) {
  for (const auto& family : families) {
    if (family.library == library && has_word(family.types, type)) return &family;
  }
  Words known;
  for (const auto& family : families) {
    for (const auto each : words(family.library == library ? family.types : ""))
      known.push_back(each);
  }
  const Position at = position_of(origin, {"name", "type", "ref"});
  if (known.empty()) {
    diagnostics.error({"bad-datatype", at,
                       fmt::format("the datatype library '{}' is not known", library),
                       fmt::format("use {}", ns::xsd_datatypes)});
  } else {
    diagnostics.error(
        {"bad-datatype", at,
         fmt::format("{} has no type '{}'",
                     library == ns::xsd_datatypes ? "XML Schema" : "this datatype library", type),
         did_you_mean(type, known,
                      contains(type, '.') ? "a dataSpec is named by key=\"...\"" : "")});
  }
  return nullptr;
}

using Value = xml::Owned<xmlSchemaVal, xmlSchemaFreeValue>;

/// Nothing if the text is not of that type. Types without an order may give a null value.
std::optional<Value> parse(std::string_view type, std::string_view text) {
  xmlSchemaType* definition = xmlSchemaGetPredefinedType(xml::to_libxml(std::string(type)),
                                                         xml::to_libxml(std::string(ns::xsd)));
  xmlSchemaVal* value = nullptr;
  const int status =
      xmlSchemaValidatePredefinedType(definition, xml::to_libxml(normalize_space(text)), &value);
  Value owned(value);
  if (status != 0) return std::nullopt;
  return owned;
}

bool is_bound(std::string_view facet) { return facet.ends_with("clusive"); }

/// Whether a value lies within a bound such as minInclusive.
bool satisfies(std::string_view type, std::string_view text, const Facet& bound) {
  const auto value = parse(type, text);
  const auto limit = parse(type, bound.value);
  if (!value || !limit) return true;
  const int order = xmlSchemaCompareValues(value->get(), limit->get());
  return order == (bound.name.starts_with("min") ? 1 : -1) ||
         (order == 0 && bound.name.ends_with("Inclusive"));
}

std::optional<std::string> facet_fault(const term::Data& data, const Facet& facet) {
  if (facet.name == "pattern") return regex_fault(facet.value);
  const std::string_view type = is_bound(facet.name)          ? data.type
                                : facet.name == "totalDigits" ? "positiveInteger"
                                                              : "nonNegativeInteger";
  if (!parse(type, facet.value)) return fmt::format("it must be of the type {}", type);
  // Each facet restricts the type that those before it have made.
  for (const auto& earlier : std::span(data.facets.data(), &facet)) {
    if (is_bound(facet.name) && is_bound(earlier.name) && !satisfies(type, facet.value, earlier)) {
      return fmt::format("it lies outside {} {}", earlier.name, trim(earlier.value));
    }
  }
  return std::nullopt;
}

}  // namespace

bool is_of_type(std::string_view text, std::string_view type) {
  return parse(type, text).has_value();
}

void check_data(const term::Data& data, const xml::Node* origin, Diagnostics& diagnostics) {
  const Family* family =
      data.type.empty() ? nullptr : find_family(data.library, data.type, origin, diagnostics);
  if (family == nullptr) return;
  for (const auto& facet : data.facets) {
    const Words allowed = words(family->facets);
    if (!contains(allowed, facet.name)) {
      diagnostics.error(
          {"bad-datatype", position_of(facet.origin, {"restriction", "name"}),
           fmt::format("the type {} takes no facet '{}'", data.type, facet.name),
           facet.name == "enumeration"
               ? "list the values in a <valList>"
               : did_you_mean(facet.name, allowed,
                              allowed.empty() ? "" : "it takes " + quoted_list(allowed, "and"))});
    } else if (auto fault = facet_fault(data, facet)) {
      diagnostics.error({"bad-datatype", position_of(facet.origin, {"restriction", "value"}),
                         fmt::format("'{}' is not a valid {}", facet.value, facet.name),
                         std::move(*fault)});
    } else if (facet.name == "pattern" &&
               (facet.value.starts_with('^') || facet.value.ends_with('$'))) {
      diagnostics.warning(
          {"impossible-value", position_of(facet.origin, {"restriction", "value"}),
           "in XML Schema, '^' and '$' are plain characters",
           "a pattern always matches the whole value; leave them out, or write \\^ and [$]"});
    }
  }
}

void check_value(const term::Value& value, const xml::Node* origin, Diagnostics& diagnostics) {
  if (value.type.empty() || find_family(value.library, value.type, origin, diagnostics) == nullptr)
    return;
  const std::string_view text = trim(value.text);
  const std::string_view prefix = text.substr(0, text.find(':') + 1);
  const bool is_qualified = value.type == "QName" || value.type == "NOTATION";
  const bool is_valid =
      is_qualified
          ? xml::is_ncname(text.substr(prefix.size())) &&
                (prefix.empty() || origin->namespace_of(prefix.substr(0, prefix.size() - 1)))
          : parse(value.type.starts_with("ENTIT") ? "NMTOKENS" : value.type, text).has_value();
  if (is_valid) return;
  diagnostics.error({"bad-datatype", origin->position(),
                     fmt::format("'{}' is not a value of the type {}", value.text, value.type)});
}

}  // namespace oddsmith::grammar
