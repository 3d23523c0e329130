#include "output/schema_writers/xsd_types.hpp"

#include <fmt/core.h>

namespace oddsmith::schema_writers {
namespace {

using automata::ValueUnion;

std::string_view base_of(const Pattern& value) {
  const std::string_view type = value.as<term::Value>()->type;
  return type.empty() || is_one_of("string QName NOTATION ID IDREF IDREFS ENTITY ENTITIES", type)
             ? "token"
             : type;
}

/// Splits a type into the members of a union, which have one part each.
std::vector<ValueUnion> parts_of(const ValueUnion& type) {
  std::vector<ValueUnion> parts;
  if (type.takes_empty) parts.push_back({.takes_empty = true});
  for (const Pattern* value : type.values) {
    const auto alike = std::find_if(parts.begin(), parts.end(), [&](const ValueUnion& part) {
      return (part.values.empty() ? "token" : base_of(*part.values.front())) == base_of(*value);
    });
    (alike == parts.end() ? parts.emplace_back() : *alike).values.push_back(value);
  }
  for (const Pattern* data : type.data) parts.push_back({.data = {data}});
  for (const Definition* named : type.named) parts.push_back({.named = {named}});
  for (const auto& list : type.lists) parts.push_back({.lists = {list}});
  return parts;
}

bool holds_list_type(const ValueUnion& type) {
  return std::any_of(type.data.begin(), type.data.end(), [](const Pattern* data) {
    return is_one_of("NMTOKENS IDREFS ENTITIES", data->as<term::Data>()->type);
  });
}

}  // namespace

std::string XsdTypeWriter::built_in(std::string_view type) const {
  if (!checks_references_ && type.starts_with("IDREF"))
    return type == "IDREF" ? "xs:NCName" : "xs:NMTOKENS";
  // XSD allows NOTATION only with a list of declared notations.
  return fmt::format("xs:{}", type == "NOTATION" ? "QName" : type);
}

std::string XsdTypeWriter::name_of(const ValueUnion& type) const {
  if (type.takes_any) return "xs:string";
  if (type.part_count() != 1) return {};
  if (!type.named.empty()) return names_.qname_in_target(type.named.front()->name);
  const bool is_bare = !type.data.empty() && type.data.front()->as<term::Data>()->facets.empty();
  return is_bare ? built_in(type.only_type()) : "";
}

void XsdTypeWriter::write(const ValueUnion& type, std::string_view name,
                          std::string_view documentation) {
  const auto simple_type = out_.element("xs:simpleType");
  out_.optional_attribute("name", name);
  annotate(out_, documentation);
  write_derivation(type);
}

void XsdTypeWriter::write_derivation(const ValueUnion& type) {
  if (const std::string name = name_of(type); !name.empty()) {
    out_.leaf("xs:restriction", {{"base", name}});
    return;
  }
  const auto parts = parts_of(type);
  if (parts.size() < 2) {
    if (!type.lists.empty()) {
      write_list(type.lists.front());
      return;
    }
    if (type.data.empty()) {
      write_values(type);
      return;
    }
    const auto& data = *type.data.front()->as<term::Data>();
    write_data(data, data.facets.size());
    return;
  }
  std::vector<std::string> named;
  named.reserve(parts.size());
  for (const auto& part : parts) named.push_back(name_of(part));
  const auto members = out_.element("xs:union");
  out_.optional_attribute("memberTypes", normalize_space(join(named, " ")));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (named[i].empty()) write(parts[i]);
  }
}

void XsdTypeWriter::write_values(const ValueUnion& type) {
  const auto restriction = out_.element(
      "xs:restriction",
      {{"base", built_in(type.values.empty() ? "token" : base_of(*type.values.front()))}});
  if (type.takes_empty ? !type.lists_value("") : type.values.empty())
    out_.leaf("xs:enumeration", {{"value", ""}});
  for (const Pattern* value : type.values) {
    if (base_of(*value) == "boolean") {  // This type alone takes no enumeration.
      out_.leaf("xs:pattern",
                {{"value", is_one_of("true 1", trim(value->as<term::Value>()->text)) ? "true|1"
                                                                                     : "false|0"}});
      continue;
    }
    const auto enumeration = out_.element(
        "xs:enumeration", {{"value", normalize_space(value->as<term::Value>()->text)}});
    annotate(out_, value->documentation);
  }
}

/// In RELAX NG every facet must hold. In one restriction of XSD, patterns are alternatives and
/// other facets may not recur, so such a facet restricts the type that the earlier ones make.
void XsdTypeWriter::write_data(const term::Data& data, std::size_t facet_count) {
  const auto family = [&](std::size_t index) {
    const std::string_view name = data.facets[index].name;
    return name.ends_with("clusive") ? name.substr(0, 3) : name;
  };
  std::size_t first = facet_count;
  for (StringViews seen; first > 0 && !contains(seen, family(first - 1));)
    seen.push_back(family(--first));
  const auto restriction = out_.element("xs:restriction");
  if (first == 0) {
    out_.attribute("base", built_in(data.type));
  } else {
    const auto base = out_.element("xs:simpleType");
    write_data(data, first);
  }
  for (const auto& facet : std::span(data.facets).subspan(first, facet_count - first)) {
    out_.leaf(fmt::format("xs:{}", facet.name),
              {{"value", facet.name == "pattern" ? facet.value : trim(facet.value)}});
  }
}

void XsdTypeWriter::write_list(const ValueUnion& words) {
  const auto write_unbounded = [&] {
    const auto list = out_.element("xs:list");
    const std::string item =
        holds_list_type(words) || words.part_count() == 0 ? "xs:token" : name_of(words);
    if (item.empty()) {
      write(words);
    } else {
      out_.attribute("itemType", item);
    }
  };
  if (words.length == zero_or_more) {
    write_unbounded();
    return;
  }
  const auto restriction = out_.element("xs:restriction");
  {
    const auto base = out_.element("xs:simpleType");
    write_unbounded();
  }
  if (words.length.min > 0)
    out_.leaf("xs:minLength", {{"value", std::to_string(words.length.min)}});
  if (words.length.max != Occurs::unbounded)
    out_.leaf("xs:maxLength", {{"value", std::to_string(words.length.max)}});
}

}  // namespace oddsmith::schema_writers
