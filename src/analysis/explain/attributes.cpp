#include <fmt/core.h>

#include "analysis/explain/explainer.hpp"
#include "analysis/explain/provenance.hpp"
#include "analysis/validation/describe_pattern.hpp"

namespace oddsmith::explain {
namespace {

/// Tells whether a list of attributes need say nothing about the usage of this one.
bool is_plainly_optional(const ResolvedAttribute& attribute, const Spec& parent) {
  return attribute.spec.usage != Usage::required && attribute.spec.usage != Usage::recommended &&
         alternatives_to(attribute, *parent.attributes).empty();
}

/// Returns words such as "required", or "optional, and not with @b".
std::string usage_of(const ResolvedAttribute& attribute, const Spec& parent) {
  const StringViews alternatives = alternatives_to(attribute, *parent.attributes);
  const Usage usage = attribute.spec.usage.value_or(Usage::optional);
  std::string word = "optional";
  if (usage == Usage::required) word = "required";
  if (usage == Usage::recommended) word = "recommended";
  if (alternatives.empty()) return word;
  return fmt::format("{} @{}",
                     usage == Usage::required ? "required, or instead" : word + ", and not with",
                     join(alternatives, ", @"));
}

}  // namespace

void Explainer::add_attributes(const Spec& spec) {
  std::vector<std::pair<std::string_view, std::vector<std::string>>> by_owner;
  for_each_attribute(*spec.attributes, [&](const ResolvedAttribute& each) {
    auto group = std::find_if(by_owner.begin(), by_owner.end(),
                              [&](auto& entry) { return entry.first == each.declared_in; });
    if (group == by_owner.end()) group = by_owner.insert(group, {each.declared_in, {}});
    std::string name = '@' + odd_->settings.name_of(each.spec);
    if (!is_plainly_optional(each, spec)) name += fmt::format(" ({})", usage_of(each, spec));
    group->second.push_back(std::move(name));
  });
  out_.add(0, "Attributes");
  if (by_owner.empty()) out_.add(1, "none");
  for (const auto& [owner, names] : by_owner)
    out_.add(1, fmt::format("{}: {}", owner == spec.key ? "its own" : owner, join(names, ", ")));
  const Spec* original = odd_->base_schema ? odd_->base_schema->specs.find(spec.key) : nullptr;
  if (original == nullptr || !original->attributes) return;
  std::vector<std::string> lost;
  for_each_attribute(*original->attributes, [&](const ResolvedAttribute& each) {
    if (find_attribute(spec, each.spec.ident, odd_->settings) == nullptr)
      lost.push_back(fmt::format("@{}", each.spec.ident));
  });
  if (!lost.empty()) out_.add(1, "only in the source: " + join(lost, ", "));
}

void Explainer::add_values(const SimplePattern& leaf) {
  out_.add(1, "takes " + validation::describe_value(leaf.first, trimmed_grammar_.derivatives));
  if (const auto& fallback = leaf.leaf->as<term::Attribute>()->default_value)
    out_.add(1, fmt::format("the default is '{}'", *fallback));
  bool names_types = false;
  for_each_pattern(*leaf.leaf, [&](const Pattern& each) {
    names_types = names_types || each.is<term::Reference>();
  });
  if (names_types) add_model(leaf.leaf->children.front(), "as a pattern: ", {});
}

void Explainer::explain_attribute(const ElementPattern& element, std::string_view name) {
  if (const Spec* spec = spec_of(element);
      spec != nullptr && find_attribute(*spec, name, odd_->settings) != nullptr) {
    explain_attribute(*spec, name);
    return;
  }
  const SimplePatterns leaves = compare::leaves_of(element.content, Kind::attribute);
  const auto leaf = std::find_if(leaves.begin(), leaves.end(),
                                 [&](auto* each) { return names_of(*each).describe() == name; });
  if (leaf == leaves.end()) {
    if (spec_of(element) != nullptr) {
      explain_attribute(*element.spec, name);
      return;
    }
    out_.is_allowed = false;
    out_.add(0, fmt::format("{} has no @{}", name_of(element), name), element.pattern->location());
    return;
  }
  add_title(fmt::format("@{} of {}", name, name_of(element)), (*leaf)->leaf->documentation);
  const auto* independent =
      trimmed_grammar_.split_content(element).find(compare::Name::of(names_of(**leaf)));
  if (independent == nullptr) {
    out_.add(1, "depends on what else there is");
  } else {
    out_.add(1, independent->is_required ? "required" : "optional");
  }
  add_values(**leaf);
  add_derivation(element, *(*leaf)->leaf);
}

void Explainer::explain_attribute(const Spec& parent, std::string_view name) {
  const std::string title = parent.kind == SpecKind::element
                                ? '<' + odd_->settings.name_of(parent) + '>'
                                : std::string(parent.ident);
  const ResolvedAttribute* attribute = find_attribute(parent, name, odd_->settings);
  if (attribute == nullptr) {
    out_.is_allowed = false;
    out_.add(0, fmt::format("{} has no @{}", title, name));
    add_exclusion(parent, name, *odd_, out_);
    return;
  }
  const AttributeSpec& spec = attribute->spec;
  add_title(fmt::format("@{} of {}", odd_->settings.name_of(spec), title),
            spec.summary(odd_->settings.documentation_languages));
  out_.add(1, usage_of(*attribute, parent));
  if (spec.ns && !spec.ns->empty()) out_.add(1, fmt::format("in the namespace {}", *spec.ns));
  if (const SimplePattern* leaf = leaf_of(parent, spec)) add_values(*leaf);
  if (spec.values && !spec.values->items.empty()) {
    out_.add(0, fmt::format("Values ({})", name_for(val_list_types, spec.values->list_type.value_or(
                                                                        ValListType::open))));
    for (const auto& item : spec.values->items) {
      const std::string summary = item.summary(odd_->settings.documentation_languages);
      out_.add(1,
               fmt::format("'{}'{}{}", odd_->settings.name_of(item), summary.empty() ? "" : ": ",
                           summary),
               item.latest().location());
    }
  }
  out_.add(0, "History");
  add_path_to_class(parent, attribute->declared_in, *odd_, out_);
  add_provenance(*attribute, out_);
}

const SimplePattern* Explainer::leaf_of(const Spec& parent, const AttributeSpec& attribute) const {
  for (const ElementPattern& element : loaded_.grammar().elements()) {
    if (parent.kind == SpecKind::element && spec_of(element) != &parent) continue;
    for (const SimplePattern* leaf : compare::leaves_of(element.content, Kind::attribute)) {
      if (leaf->leaf->origin == &attribute.latest()) return leaf;
    }
  }
  return nullptr;
}

}  // namespace oddsmith::explain
