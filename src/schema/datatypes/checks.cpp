#include "schema/datatypes/checks.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "core/xml/namespaces.hpp"
#include "schema/datatypes/regex_syntax.hpp"
#include "schema/datatypes/simple_type.hpp"

namespace oddsmith::datatypes {
namespace {

SourceLocation location_of(const xml::Node* node,
                           std::initializer_list<std::string_view> attributes) {
  if (node == nullptr) return {};
  for (const auto attribute : attributes) {
    if (node->attribute(attribute)) return node->value_location(attribute);
  }
  return node->location();
}

/// Returns the names of a library's types, with spaces between them.
std::string types_in(std::string_view library) {
  if (library == ns::xsd_datatypes) return type_names();
  if (library == ns::dtd_datatypes) return "ID IDREF IDREFS";
  return library.empty() ? "string token" : "";
}

bool check_type(std::string_view library, std::string_view type, const xml::Node* origin,
                Diagnostics& diagnostics) {
  if (library == ns::xsd_datatypes && find_type(type) != nullptr) return true;
  const std::string known = types_in(library);
  if (is_one_of(known, type)) return true;
  const SourceLocation at = location_of(origin, {"name", "type", "ref"});
  if (known.empty()) {
    diagnostics.add({Code::bad_datatype, at,
                     fmt::format("the datatype library '{}' is not known", library),
                     fmt::format("use {}", ns::xsd_datatypes)});
    return false;
  }
  std::string hint;
  if (contains(type, '.')) {
    hint = "a dataSpec is named by key=\"...\"";
  } else if (find_type(type) != nullptr) {
    hint = fmt::format("add datatypeLibrary=\"{}\"", ns::xsd_datatypes);
  }
  diagnostics.add(
      {Code::bad_datatype, at,
       fmt::format("{} has no type '{}'",
                   library == ns::xsd_datatypes ? "XML Schema" : "this datatype library", type),
       did_you_mean(type, split_whitespace(known), hint)});
  return false;
}

std::string_view type_of_facet(const term::Data& data, const Facet& facet) {
  if (is_bound(facet.name)) return data.type;
  return facet.name == "totalDigits" ? "positiveInteger" : "nonNegativeInteger";
}

std::optional<std::string> facet_error(const term::Data& data, const Facet& facet) {
  if (facet.name == "pattern") return regex_error(facet.value);
  const std::string_view type = type_of_facet(data, facet);
  const BuiltInType& built_in = *find_type(type);
  const auto value = built_in.parse(facet.value);
  if (!value) return fmt::format("it must be of the type {}", type);
  // Each facet restricts the type that those before it have made.
  for (const auto& earlier : std::span(data.facets.data(), &facet)) {
    const auto limit = is_bound(facet.name) && is_bound(earlier.name)
                           ? built_in.parse(earlier.value)
                           : std::nullopt;
    if (limit && !satisfies(built_in.compare(*value, *limit), earlier.name)) {
      return fmt::format("it lies outside {} {}", earlier.name, trim(earlier.value));
    }
  }
  return std::nullopt;
}

}  // namespace

bool is_of_type(std::string_view text, std::string_view type) {
  return type_of(type) != nullptr && type_of(type)->parse(text);
}

void check_data(const term::Data& data, const xml::Node* origin, Diagnostics& diagnostics) {
  if (data.type.empty() || !check_type(data.library, data.type, origin, diagnostics)) return;
  for (const auto& facet : data.facets) {
    const StringViews allowed =
        split_whitespace(data.library == ns::xsd_datatypes ? find_type(data.type)->facets : "");
    if (!contains(allowed, facet.name)) {
      diagnostics.add(
          {Code::bad_datatype, location_of(facet.origin, {"restriction", "name"}),
           fmt::format("the type {} takes no facet '{}'", data.type, facet.name),
           facet.name == "enumeration"
               ? "list the values in a <valList>"
               : did_you_mean(facet.name, allowed,
                              allowed.empty() ? "" : "it takes " + quoted_list(allowed, "and"))});
    } else if (auto error = facet_error(data, facet)) {
      diagnostics.add({Code::bad_datatype, location_of(facet.origin, {"restriction", "value"}),
                       fmt::format("'{}' is not a valid {}", facet.value, facet.name),
                       std::move(*error)});
    } else if (facet.name == "pattern" &&
               (facet.value.starts_with('^') || facet.value.ends_with('$'))) {
      diagnostics.add(
          {Code::impossible_value, location_of(facet.origin, {"restriction", "value"}),
           "in XML Schema, '^' and '$' are plain characters",
           "a pattern always matches the whole value; leave them out, or write \\^ and [$]"});
    }
  }
}

void check_value(const term::Value& value, const xml::Node* origin, Diagnostics& diagnostics) {
  if (value.type.empty() || !check_type(value.library, value.type, origin, diagnostics) ||
      value_of(value, origin))
    return;
  diagnostics.add({Code::bad_datatype, origin->location(),
                   fmt::format("'{}' is not a value of the type {}", value.text, value.type)});
}

}  // namespace oddsmith::datatypes
