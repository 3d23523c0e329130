#include "legacy/p5/project_dtd.hpp"

#include "legacy/p4/customisation.hpp"
#include "legacy/p5/tree.hpp"

namespace oddsmith::p5 {

std::string tei_form_of(const dtd::ElementDecl& element) {
  for (const dtd::AttributeDef& each : element.attributes) {
    if (iequals(each.name, "TEIform")) return std::string(trim(each.default_value));
  }
  return {};
}

ProjectDtd::ProjectDtd(std::unique_ptr<xml::Arena> arena, sgml::ParseResult parsed)
    : arena_(std::move(arena)),
      parsed_(std::move(parsed)),
      is_modular_(p4::is_modular(parsed_.dtd)) {
  for (const dtd::ElementDecl& element : parsed_.dtd.elements) {
    elements_.emplace(key_for(element.name), &element);
    ++forms_[key_for(tei_form_of(element))];
  }
  for (const dtd::Entity& entity : parsed_.dtd.entities) {
    if (!entity.is_parameter) entities_.emplace(entity.name, &entity);
  }
}

const dtd::ElementDecl* ProjectDtd::find(const std::string& element) const {
  const auto found = elements_.find(key_for(element));
  return found == elements_.end() ? nullptr : found->second;
}

const dtd::Entity* ProjectDtd::find_entity(const std::string& general_entity) const {
  const auto found = entities_.find(general_entity);
  return found == entities_.end() ? nullptr : found->second;
}

std::string ProjectDtd::p4_name_of(const dtd::ElementDecl& element, const Mapping& mapping) const {
  const auto spelt = [&](const std::string& name) {
    return ignores_case() ? mapping.spelling_of(name) : name;
  };
  std::string name = spelt(element.name);
  std::string form = spelt(tei_form_of(element));
  // Beside its TEIform, or beside another with the same, an element is a new kind of that.
  if (form != name && mapping.has_element(form) && forms_.at(key_for(form)) == 1) return form;
  const Rule* rule = mapping.element_rule(name, "");
  if (rule == nullptr) return {};
  // The TEI's files have a guard for each of their elements, and a tag set that is not selected
  // leaves its names free.
  const bool is_namesake = is_modular_ && form != name && mapping.is_built_in(*rule) &&
                           parsed_.dtd.find_parameter_entity(name) == nullptr;
  return is_namesake ? "" : name;
}

std::string ProjectDtd::xml_name_of(const std::string& name) const {
  return to_ncname(ignores_case() && name == ascii_upper(name) ? ascii_lower(name) : name);
}

const dtd_import::InferredElement* ProjectDtd::inferred(const dtd::ElementDecl& element) {
  if (!structure_) structure_ = dtd_import::infer_structure(parsed_);
  for (const dtd_import::InferredElement& each : structure_->elements) {
    if (each.declared == &element) return &each;
  }
  return nullptr;
}

dtd::Names ProjectDtd::classes_of(const dtd::ElementDecl& element) {
  const auto is_it = [&](std::string_view name) {
    return ignores_case() ? iequals(name, element.name) : name == element.name;
  };
  dtd::Names classes;
  for (const dtd::Entity& entity : parsed_.dtd.entities) {
    if (!entity.is_parameter || !entity.is_effective || !entity.name.starts_with("x.")) continue;
    const std::string members = replace_all(entity.text.value_or(""), "|", " ");
    const StringViews names = split_whitespace(members);
    if (std::any_of(names.begin(), names.end(), is_it)) classes.push_back(entity.name.substr(2));
  }
  for (const dtd::ElementDecl& other : parsed_.dtd.elements) {
    const bool is_whole_text = is_one_of("TEI.2 text", tei_form_of(other));
    if (is_whole_text && std::any_of(other.inclusions.begin(), other.inclusions.end(), is_it))
      classes.emplace_back("Incl");
  }
  return classes;
}

std::string ProjectDtd::description_of(const dtd::ElementDecl& element) {
  const dtd_import::InferredElement* found = inferred(element);
  return found == nullptr ? "" : found->description;
}

std::string ProjectDtd::description_of(const dtd::ElementDecl& element,
                                       const std::string& attribute) {
  const dtd_import::InferredElement* found = inferred(element);
  if (found == nullptr) return {};
  for (const dtd_import::AttributeDefinition& each : found->attributes.own) {
    if (each.attribute.name == attribute) return each.description;
  }
  return {};
}

}  // namespace oddsmith::p5
