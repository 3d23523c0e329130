#include "schema/dtd/convert.hpp"

#include <fmt/core.h>

#include <set>
#include <span>

#include "core/xml/escape.hpp"
#include "schema/dtd/approximation_notes.hpp"
#include "schema/dtd/content_models.hpp"
#include "schema/dtd/iso_entities.hpp"

namespace oddsmith::dtd {
namespace {

using Content = ElementDecl::Content;

void convert_content(ElementDecl& element, const Names& included,
                     ApproximationNotes& approximations) {
  if (!element.exclusions.empty())
    approximations.add(Code::lost_exclusion, "XML has no exclusions; they are dropped", element);
  if (!element.inclusions.empty())
    approximations.add(
        Code::lost_inclusion,
        "XML has no inclusions; they are written into each model that they can reach", element);
  element.inclusions.clear();
  element.exclusions.clear();
  if (element.content == Content::cdata || element.content == Content::rcdata) {
    approximations.add(
        Code::lost_cdata,
        "XML has no CDATA or RCDATA content; it is #PCDATA, in which markup must be escaped",
        element);
    element.content = Content::model;
    element.model = {ContentModel::Kind::text};
  }
  if (element.content != Content::model) return;
  auto [model, is_exact] = for_xml(with_inclusions(
      included.empty() ? element.model : expand_and_groups(element.model), included));
  if (!is_exact && has_text(model))
    approximations.add(Code::lost_mixed,
                       "XML cannot order or count the children among text; these allow more",
                       element);
  if (!is_exact && !has_text(model))
    approximations.add(Code::lost_order, "no deterministic model says the same; these allow more",
                       element);
  element.model = std::move(model);
}

}  // namespace

Dtd prune_undeclared(Dtd dtd, Diagnostics& diagnostics) {
  std::set<std::string> declared;
  for (const ElementDecl& element : dtd.elements) declared.insert(element.name);
  const auto is_absent = [&](const std::string& name) { return !declared.contains(name); };
  for (ElementDecl& element : dtd.elements) {
    std::erase_if(element.inclusions, is_absent);
    std::erase_if(element.exclusions, is_absent);
    if (element.content != Content::model) continue;
    auto [model, dropped] = prune(element.model, std::not_fn(is_absent));
    for (const auto& name : dropped) {
      diagnostics.add(
          {Code::required_element_dropped, element.at,
           fmt::format("'{}' requires '{}', which is not declared, so its content model loses it",
                       element.name, name),
           fmt::format("declare it, or leave '{}' out too", element.name)});
    }
    element.model = model.value_or(ContentModel{});
    if (!model) element.content = Content::empty;
  }
  return dtd;
}

std::map<std::string, Names> inclusions_in(const Dtd& dtd) {
  std::map<std::string, Names> included;
  std::vector<std::pair<const ElementDecl*, std::string>> pending;
  for (const ElementDecl& element : dtd.elements) {
    for (const auto& name : element.inclusions) pending.emplace_back(&element, name);
  }
  while (!pending.empty()) {
    const auto [element, name] = std::move(pending.back());
    pending.pop_back();
    const bool has_children =
        element->content == Content::model || element->content == Content::any;
    if (!has_children || contains(element->exclusions, name) ||
        contains(included[element->name], name))
      continue;
    Names& here = included[element->name];
    for (const auto& sibling : here) {
      pending.emplace_back(dtd.find(sibling), name);
      pending.emplace_back(dtd.find(name), sibling);
    }
    pending.emplace_back(dtd.find(name), name);
    here.insert(std::upper_bound(here.begin(), here.end(), name), name);
    for (const auto& child : names_in(element->model)) pending.emplace_back(dtd.find(child), name);
    for (const ElementDecl& any : element->content == Content::any ? std::span(dtd.elements)
                                                                   : std::span<const ElementDecl>())
      pending.emplace_back(&any, name);
  }
  return included;
}

bool make_xml(AttributeDef& attribute) {
  const AttributeDef before = attribute;
  if (is_one_of("NAME NUMBER NUTOKEN", attribute.type)) attribute.type = "NMTOKEN";
  if (is_one_of("NAMES NUMBERS NUTOKENS", attribute.type)) attribute.type = "NMTOKENS";
  if (attribute.default_kind == AttributeDef::Default::current ||
      attribute.default_kind == AttributeDef::Default::conref)
    attribute.default_kind = AttributeDef::Default::implied;
  return attribute == before;
}

bool overrides_predefined_entity(const Entity& entity) {
  if (entity.is_parameter || !is_predefined_entity(entity.name)) return false;
  const std::string text = entity.text.value_or("");
  const std::string meant = entity.kind == Entity::Kind::sdata
                                ? character_for(entity.name, text).value_or(text)
                                : xml::unescape(text);
  return meant != xml::unescape('&' + entity.name + ';');
}

bool has_fragment(const Entity& entity) {
  return !entity.is_parameter && contains(entity.identifier.system_id.value_or(""), '#');
}

std::string note_on_fragment(const Entity& entity) {
  return fmt::format("XML allows no '#' in the system identifier of '{}', so it becomes %23",
                     entity.name);
}

Dtd to_xml_dtd(Dtd dtd, Diagnostics& diagnostics) {
  for (const Entity& entity : dtd.entities) {
    if (entity.is_effective && has_fragment(entity))
      diagnostics.add({Code::lost_type, entity.at, note_on_fragment(entity)});
    if (entity.is_effective && overrides_predefined_entity(entity))
      diagnostics.add(
          {Code::lost_type, entity.at,
           fmt::format("XML has its own meaning for '&{};', so this is left out", entity.name)});
  }
  std::map<std::string, Names> included = inclusions_in(dtd);
  ApproximationNotes approximations;
  for (ElementDecl& element : dtd.elements) {
    const bool has_conref =
        std::any_of(element.attributes.begin(), element.attributes.end(),
                    [](auto& each) { return each.default_kind == AttributeDef::Default::conref; });
    if (has_conref && element.content == Content::model)
      element.model = group_model(Connector::sequence, {element.model}, optionally);
    convert_content(element, included[element.name], approximations);
    for (AttributeDef& attribute : element.attributes) {
      if (!make_xml(attribute))
        approximations.add(
            Code::lost_type,
            "XML has NMTOKEN for NAME, NUMBER and NUTOKEN, and #IMPLIED for #CURRENT and #CONREF",
            element);
    }
  }
  approximations.report(diagnostics);
  dtd.syntax = Syntax::xml;
  dtd.ignores_case = false;
  return dtd;
}

Dtd to_sgml_dtd(Dtd dtd, Diagnostics& diagnostics) {
  ApproximationNotes approximations;
  for (ElementDecl& element : dtd.elements) {
    if (element.content != Content::model ||
        (has_text(element.model) && dtd.syntax == Syntax::sgml) ||
        contains(as_text(element.model), '&'))
      continue;
    auto [model, is_exact] = for_xml(element.model);
    if (!is_exact)
      approximations.add(Code::lost_order, "no deterministic model says the same; these allow more",
                         element);
    element.model = std::move(model);
  }
  approximations.report(diagnostics);
  dtd.syntax = Syntax::sgml;
  return dtd;
}

}  // namespace oddsmith::dtd
