#include "classic/vocabulary.hpp"

#include <fmt/core.h>

#include "base/spelling.hpp"
#include "dtd/models.hpp"
#include "sgml/parser.hpp"
#include "xml/shelf.hpp"

namespace oddsmith::classic {
namespace {

void proofread_children(const xml::Sketch& node, const dtd::Element& declared,
                        Diagnostics& diagnostics) {
  const dtd::Names names = names_in(declared.model);
  const Words allowed(names.begin(), names.end());
  for (const xml::Sketch& child : node.children) {
    if (!child.is_element() || contains(names, child.name)) continue;
    diagnostics.warning(
        {"unknown-element", child.at,
         fmt::format("<{}> has no place in <{}>", child.name, node.name),
         did_you_mean(child.name, allowed,
                      allowed.empty() ? "" : "it holds " + quoted_list(allowed, "and"))});
  }
}

void proofread_attributes(const xml::Sketch& node, const dtd::Element& declared,
                          Diagnostics& diagnostics) {
  Words known;
  for (const dtd::Attribute& each : declared.attributes) known.push_back(each.name);
  for (const auto& [name, value] : node.attributes) {
    const dtd::Attribute* attribute = declared.find(name);
    if (attribute == nullptr && name != "TEIform" && name != "base" && !contains(name, ':')) {
      diagnostics.warning(
          {"unknown-attribute", node.at,
           fmt::format("<{}> has no use for an attribute '{}'; it is ignored", node.name, name),
           did_you_mean(name, known, "it takes " + quoted_list(known, "and"))});
    }
    if (attribute == nullptr || attribute->values.empty() ||
        contains(attribute->values, trim(value)))
      continue;
    diagnostics.error(
        {"bad-value", node.at, fmt::format("'{}' cannot be '{}'", name, value),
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
  for (const dtd::Element& element : dtd.elements) {
    if (element.content == dtd::Element::Content::empty) names.push_back(element.name);
  }
  return names;
}

Vocabulary::Vocabulary(xml::Store& store) {
  xml::Shelf no_files(".");
  dtd_ = sgml::parse({{.bytes = doctype_for("TEI.1", "odd.dtd", "")}}, no_files, store).dtd;
}

void Vocabulary::respell(xml::Sketch& root) const {
  for_each_element(root, [&](xml::Sketch& node) {
    const dtd::Element* declared = dtd_.find(node.name);
    if (declared == nullptr) return;
    node.name = declared->name;
    for (auto& [name, value] : node.attributes) {
      const dtd::Attribute* attribute = declared->find(name);
      if (attribute == nullptr) continue;
      name = attribute->name;
      if (contains(attribute->values, ascii_lower(value))) value = ascii_lower(value);
    }
  });
}

void Vocabulary::proofread(const xml::Sketch& root, Diagnostics& diagnostics) const {
  for_each_element(root, [&](const xml::Sketch& node) {
    const dtd::Element* declared = dtd_.find(node.name);
    const bool is_formal = has_word(
        "tsd tagDoc classDoc entDoc attList attDef valList classes dtdFrag tagDecl claDecl "
        "entDecl peRef dtdRef tagList tagDesc adList",
        node.name);
    if (declared == nullptr || (!is_formal && root.name != "TEI.1")) return;
    proofread_children(node, *declared, diagnostics);
    proofread_attributes(node, *declared, diagnostics);
  });
}

}  // namespace oddsmith::classic
