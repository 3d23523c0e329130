#include "legacy/classic/built_in_dtd.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "core/xml/memory_output.hpp"
#include "legacy/sgml/parser.hpp"
#include "schema/dtd/content_models.hpp"

namespace oddsmith::classic {
namespace {

void check_children(const xml::ElementValue& node, const dtd::ElementDecl& declared,
                    Diagnostics& diagnostics) {
  const dtd::Names names = names_in(declared.model);
  const StringViews allowed(names.begin(), names.end());
  for (const xml::ElementValue& child : node.children) {
    if (!child.is_element() || contains(names, child.name)) continue;
    diagnostics.add(
        {Code::unknown_element, child.at,
         fmt::format("<{}> has no place in <{}>", child.name, node.name),
         did_you_mean(child.name, allowed,
                      allowed.empty() ? "" : "it holds " + quoted_list(allowed, "and"))});
  }
}

void check_attribute_names(const xml::ElementValue& node, const dtd::ElementDecl& declared,
                           Diagnostics& diagnostics) {
  StringViews known;
  for (const dtd::AttributeDef& each : declared.attributes) known.push_back(each.name);
  for (const auto& [name, value] : node.attributes) {
    const dtd::AttributeDef* attribute = declared.find(name);
    if (attribute == nullptr && name != "TEIform" && name != "base" && !contains(name, ':')) {
      diagnostics.add(
          {Code::unknown_attribute, node.at,
           fmt::format("<{}> has no use for an attribute '{}'; it is ignored", node.name, name),
           did_you_mean(name, known, "it takes " + quoted_list(known, "and"))});
    }
    if (attribute == nullptr || attribute->values.empty() ||
        contains(attribute->values, trim(value)))
      continue;
    diagnostics.add(
        {Code::bad_value, node.at, fmt::format("'{}' cannot be '{}'", name, value),
         "it is " + quoted_list({attribute->values.begin(), attribute->values.end()}, "or")});
  }
}

}  // namespace

std::string doctype_for(std::string_view root, std::string_view additions,
                        std::string_view between) {
  return fmt::format(
      "<!DOCTYPE {0} SYSTEM 'tiny.dtd' [{2}<!ENTITY % dtdmods SYSTEM '{1}'>{2}%dtdmods;{2}]>{2}",
      root, additions, between);
}

dtd::Names empty_elements_of(const dtd::Dtd& dtd) {
  dtd::Names names;
  for (const dtd::ElementDecl& element : dtd.elements) {
    if (element.content == dtd::ElementDecl::Content::empty) names.push_back(element.name);
  }
  return names;
}

BuiltInDtd::BuiltInDtd(xml::Arena& arena) {
  xml::MemoryOutput no_files(".");
  dtd_ = sgml::parse({{.bytes = doctype_for("TEI.1", "odd.dtd", "")}}, no_files, arena).dtd;
}

void BuiltInDtd::normalize_case(xml::ElementValue& root) const {
  for_each_element(root, [&](xml::ElementValue& node) {
    const dtd::ElementDecl* declared = dtd_.find(node.name);
    if (declared == nullptr) return;
    node.name = declared->name;
    for (auto& [name, value] : node.attributes) {
      const dtd::AttributeDef* attribute = declared->find(name);
      if (attribute == nullptr) continue;
      name = attribute->name;
      if (contains(attribute->values, ascii_lower(value))) value = ascii_lower(value);
    }
  });
}

void BuiltInDtd::check_syntax(const xml::ElementValue& root, Diagnostics& diagnostics) const {
  for_each_element(root, [&](const xml::ElementValue& node) {
    const dtd::ElementDecl* declared = dtd_.find(node.name);
    const bool is_formal = is_one_of(
        "tsd tagDoc classDoc entDoc attList attDef valList classes dtdFrag tagDecl claDecl "
        "entDecl peRef dtdRef tagList tagDesc adList",
        node.name);
    if (declared == nullptr || (!is_formal && root.name != "TEI.1")) return;
    check_children(node, *declared, diagnostics);
    check_attribute_names(node, *declared, diagnostics);
  });
}

}  // namespace oddsmith::classic
