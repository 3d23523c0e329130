#include "analysis/validation/provenance.hpp"

#include <fmt/core.h>

namespace oddsmith::validation {
namespace {

/// Absent classes have not been checked for cycles.
constexpr unsigned max_depth = 8;

using History = std::vector<const xml::Node*>;

/// Returns the nodes that made a declaration what it is, the latest first.
History history_of(const Declaration& declaration) {
  History history(declaration.changes.rbegin(), declaration.changes.rend());
  history.push_back(declaration.origin);
  return history;
}

/// Tells whether it is a customisation's word on something that a source declares.
bool is_alteration(const xml::Node& node) {
  for (const xml::Node* each = &node; each != nullptr; each = each->parent) {
    if (each->is_in(ns::tei) && each->local().ends_with("Spec") &&
        each->local() != "constraintSpec")
      return is_one_of("change replace delete", each->trimmed_attribute("mode"));
  }
  return false;
}

/// Returns the latest child of one of these names that a customisation gave a declaration.
const xml::Node* altered_part(const Declaration& declaration, std::string_view names) {
  for (const xml::Node* node : history_of(declaration)) {
    for (const xml::Node& child : node->elements()) {
      if (child.is_in(ns::tei) && is_one_of(names, child.local()) && is_alteration(child))
        return &child;
    }
  }
  return nullptr;
}

std::vector<const xml::Node*> descendants(const xml::Node& spec, std::string_view name) {
  std::vector<const xml::Node*> found;
  xml::walk(spec, [&](const xml::Node& node) {
    if (node.is(ns::tei, name)) found.push_back(&node);
    return node.is(ns::tei, "attList") || node.is(ns::tei, "classes");
  });
  return found;
}

const xml::Node* definition_in(const xml::Node& spec, std::string_view attribute) {
  for (const xml::Node* each : descendants(spec, "attDef")) {
    if (each->trimmed_attribute("ident") == attribute) return each;
  }
  return nullptr;
}

/// Returns a <classes> after `since` that takes the place of all memberships, and does not have
/// this one.
const xml::Node* replacement_without(const History& history, const xml::Node* since,
                                     std::string_view key) {
  for (const xml::Node* node :
       std::span(history.begin(), std::find(history.begin(), history.end(), since))) {
    const xml::Node* classes = node->child(ns::tei, "classes");
    const auto kept = descendants(*node, "memberOf");
    if (classes != nullptr && !is_one_of("change add", classes->trimmed_attribute("mode")) &&
        std::none_of(kept.begin(), kept.end(),
                     [&](auto* each) { return each->trimmed_attribute("key") == key; }))
      return classes;
  }
  return nullptr;
}

Provenance explain(const Exclusion& exclusion, std::string_view key, const std::string& subject) {
  if (exclusion.origin == nullptr) return {{}, exclusion.explain(key), key};
  return {exclusion.location(key),
          fmt::format("the ODD {} {}",
                      exclusion.reason == Exclusion::Reason::deleted ? "deletes" : "leaves out",
                      subject),
          key};
}

}  // namespace

const Exclusion* ProvenanceFinder::find_exclusion(std::string_view key) const {
  if (schema_ == nullptr || schema_->specs.find(key) != nullptr) return nullptr;
  const auto earlier = schema_->earlier_exclusions.find(key);
  return earlier != schema_->earlier_exclusions.end() ? &earlier->second
                                                      : schema_->find_exclusion(key);
}

Provenance ProvenanceFinder::of_unknown_element(std::string_view name) const {
  if (schema_ == nullptr) return {};
  if (const Exclusion* exclusion = find_exclusion(name);
      exclusion != nullptr && exclusion->kind == SpecKind::element)
    return explain(*exclusion, name, fmt::format("<{}>", name));
  const Spec* spec = schema_->specs.find_named(name);
  const xml::Node* other_name = spec == nullptr ? nullptr : altered_part(*spec, "altIdent");
  if (other_name == nullptr || schema_->settings.name_of(*spec) == name) return {};
  return {other_name->location(),
          fmt::format("the ODD renames it to <{}>", schema_->settings.name_of(*spec))};
}

Provenance ProvenanceFinder::of_content(const Spec* parent) const {
  if (schema_ == nullptr || parent == nullptr) return {};
  if (const xml::Node* content = altered_part(*parent, "content valList"))
    return {content->location(),
            fmt::format("the ODD changes the content of <{}>", schema_->settings.name_of(*parent))};
  return parent->content ? changed_macro(*parent->content, 0) : Provenance{};
}

Provenance ProvenanceFinder::changed_macro(const Pattern& pattern, unsigned depth) const {
  Provenance cause;
  for_each_pattern(pattern, [&](const Pattern& each) {
    const auto* reference = each.as<term::Reference>();
    if (cause || reference == nullptr || !kinds_compatible(reference->kind, SpecKind::macro) ||
        depth > max_depth)
      return;
    const Spec& macro = schema_->specs.at(reference->key);
    if (const xml::Node* content = altered_part(macro, "content valList")) {
      cause = {content->location(), fmt::format("the ODD changes '{}'", macro.ident)};
    } else if (macro.content) {
      cause = changed_macro(*macro.content, depth + 1);
    }
  });
  return cause;
}

Provenance ProvenanceFinder::of_misplacement(const Spec* child) const {
  if (schema_ == nullptr || child == nullptr) return {};
  for (const xml::Node* membership : descendants(*child->origin, "memberOf")) {
    const std::string_view key = membership->trimmed_attribute("key");
    const Exclusion* exclusion = find_exclusion(key);
    if (exclusion != nullptr && exclusion->origin != nullptr &&
        exclusion->kind == SpecKind::model_class)
      return explain(*exclusion, key, fmt::format("its class '{}'", key));
    const Spec* owner = schema_->specs.find(key);
    const auto kept = child->memberships();
    const xml::Node* classes = altered_part(*child, "classes");
    if (classes != nullptr && owner != nullptr && owner->kind == SpecKind::model_class &&
        std::none_of(kept.begin(), kept.end(), [&](auto& each) { return each.key == key; }))
      return {classes->location(), fmt::format("the ODD takes it out of the class '{}'", key)};
  }
  return {};
}

bool ProvenanceFinder::declares(std::string_view class_key, std::string_view attribute,
                                unsigned depth) const {
  const Spec* present = schema_->specs.find(class_key);
  const Exclusion* exclusion = find_exclusion(class_key);
  const xml::Node* node = nullptr;
  if (present != nullptr) {
    node = present->origin;
  } else if (exclusion != nullptr) {
    node = exclusion->declaration;
  }
  if (node == nullptr || depth > max_depth) return false;
  const auto classes = descendants(*node, "memberOf");
  return definition_in(*node, attribute) != nullptr ||
         std::any_of(classes.begin(), classes.end(), [&](auto* each) {
           return declares(each->trimmed_attribute("key"), attribute, depth + 1);
         });
}

Provenance ProvenanceFinder::removal(const History& history, std::string_view attribute,
                                     unsigned depth) const {
  for (const xml::Node* node : history) {
    const xml::Node* definition = definition_in(*node, attribute);
    if (definition != nullptr && definition->trimmed_attribute("mode") == "delete" &&
        is_alteration(*definition))
      return {definition->value_location("ident"), fmt::format("the ODD deletes @{}", attribute)};
  }
  for (const xml::Node* node : history) {
    for (const xml::Node* membership : descendants(*node, "memberOf")) {
      const std::string_view key = membership->trimmed_attribute("key");
      if (!declares(key, attribute, depth)) continue;
      if (membership->trimmed_attribute("mode") == "delete")
        return {membership->value_location("key"),
                fmt::format("the ODD takes away the class '{}', which gave it,", key)};
      if (const xml::Node* classes = replacement_without(history, node, key))
        return {classes->location(),
                fmt::format("the ODD takes away the class '{}', which gave it,", key)};
      if (const Exclusion* exclusion = find_exclusion(key))
        return explain(*exclusion, key, fmt::format("its class '{}'", key));
      if (Provenance cause = removal(history_of(*schema_->specs.find(key)), attribute, depth + 1))
        return cause;
    }
  }
  return {};
}

Provenance ProvenanceFinder::of_unknown_attribute(const Spec* element,
                                                  std::string_view name) const {
  if (schema_ == nullptr || element == nullptr || !element->attributes) return {};
  Provenance cause;
  for_each_attribute(*element->attributes, [&](const ResolvedAttribute& each) {
    const xml::Node* other_name =
        each.spec.ident == name ? altered_part(each.spec, "altIdent") : nullptr;
    if (other_name != nullptr && schema_->settings.name_of(each.spec) != name)
      cause = {other_name->location(),
               fmt::format("the ODD renames it to @{}", schema_->settings.name_of(each.spec))};
  });
  return cause ? cause : removal(history_of(*element), name, 0);
}

const AttributeSpec* ProvenanceFinder::find(const Spec* element, std::string_view attribute) const {
  const AttributeSpec* found = nullptr;
  if (schema_ == nullptr || element == nullptr || !element->attributes) return found;
  for_each_attribute(*element->attributes, [&](const ResolvedAttribute& each) {
    if (schema_->settings.name_of(each.spec) == attribute) found = &each.spec;
  });
  return found;
}

Provenance ProvenanceFinder::of_value(const Spec* element, std::string_view attribute) const {
  const AttributeSpec* spec = find(element, attribute);
  if (spec == nullptr) return {};
  const xml::Node* part = altered_part(
      *spec, spec->values && spec->values->list_type == ValListType::closed ? "valList"
                                                                            : "datatype valList");
  if (part != nullptr) return {part->location(), fmt::format("the ODD restricts @{}", attribute)};
  return spec->datatype ? changed_macro(spec->datatype->item, 0) : Provenance{};
}

Provenance ProvenanceFinder::of_requirement(const Spec* element, std::string_view attribute) const {
  const AttributeSpec* spec = find(element, attribute);
  for (const xml::Node* node : spec == nullptr ? History{} : history_of(*spec)) {
    if (node->trimmed_attribute("usage") == "req" && is_alteration(*node))
      return {node->location_of("usage"), fmt::format("the ODD requires @{}", attribute)};
  }
  return {};
}

}  // namespace oddsmith::validation
