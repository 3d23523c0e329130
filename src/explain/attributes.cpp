#include <fmt/core.h>

#include "explain/explainer.hpp"
#include "explain/history.hpp"
#include "validate/wording.hpp"

namespace oddsmith::explain {
namespace {

/// "required", or "optional, and not with @b".
std::string usage_of(const Attribute& attribute, const Spec& holder) {
  const Words rivals = alternatives_to(attribute, *holder.attributes);
  const Usage usage = attribute.spec.usage.value_or(Usage::optional);
  std::string word = usage == Usage::required      ? "required"
                     : usage == Usage::recommended ? "recommended"
                                                   : "optional";
  if (rivals.empty()) return word;
  return fmt::format("{} @{}",
                     usage == Usage::required ? "required, or instead" : word + ", and not with",
                     join(rivals, ", @"));
}

}  // namespace

void Explainer::add_attributes(const Spec& spec) {
  std::vector<std::pair<std::string_view, std::vector<std::string>>> by_owner;
  for_each_attribute(*spec.attributes, [&](const Attribute& each) {
    auto group = std::find_if(by_owner.begin(), by_owner.end(),
                              [&](auto& entry) { return entry.first == each.declared_in; });
    if (group == by_owner.end()) group = by_owner.insert(group, {each.declared_in, {}});
    const std::string usage = usage_of(each, spec);
    group->second.push_back(fmt::format("@{}{}", odd_->settings.name_of(each.spec),
                                        usage == "optional" ? "" : " (" + usage + ')'));
  });
  out_.add(0, "Attributes");
  if (by_owner.empty()) out_.add(1, "none");
  for (const auto& [owner, names] : by_owner)
    out_.add(1, fmt::format("{}: {}", owner == spec.key ? "its own" : owner, join(names, ", ")));
  const Spec* original = odd_->whole_source ? odd_->whole_source->specs.find(spec.key) : nullptr;
  if (original == nullptr || !original->attributes) return;
  std::vector<std::string> lost;
  for_each_attribute(*original->attributes, [&](const Attribute& each) {
    if (find_attribute(spec, each.spec.ident, odd_->settings) == nullptr)
      lost.push_back(fmt::format("@{}", each.spec.ident));
  });
  if (!lost.empty()) out_.add(1, "only in the source: " + join(lost, ", "));
}

void Explainer::add_values(const Node& leaf) {
  out_.add(1, "takes " + validation::value_in_words(leaf.first, side_.derivatives));
  if (const auto& fallback = leaf.leaf->as<term::Attribute>()->default_value)
    out_.add(1, fmt::format("the default is '{}'", *fallback));
  bool names_types = false;
  for_each_pattern(*leaf.leaf, [&](const Pattern& each) {
    names_types = names_types || each.is<term::Reference>();
  });
  if (names_types) add_model(leaf.leaf->children.front(), "as a pattern: ", {});
}

void Explainer::tell_of_attribute(const Element& element, std::string_view name) {
  if (const Spec* spec = spec_of(element);
      spec != nullptr && find_attribute(*spec, name, odd_->settings) != nullptr)
    return tell_of_attribute(*spec, name);
  const Nodes leaves = compare::leaves_of(element.content, Kind::attribute);
  const auto leaf = std::find_if(leaves.begin(), leaves.end(),
                                 [&](auto* each) { return names_of(*each).describe() == name; });
  if (leaf == leaves.end()) {
    if (spec_of(element) != nullptr) return tell_of_attribute(*element.spec, name);
    out_.is_allowed = false;
    return out_.add(0, fmt::format("{} has no @{}", name_of(element), name),
                    element.pattern->position());
  }
  add_title(fmt::format("@{} of {}", name, name_of(element)), (*leaf)->leaf->documentation);
  const auto* single = side_.shape(element).find(compare::Name::of(names_of(**leaf)));
  out_.add(1, single == nullptr     ? "depends on what else there is"
              : single->is_required ? "required"
                                    : "optional");
  add_values(**leaf);
  add_route(element, *(*leaf)->leaf);
}

void Explainer::tell_of_attribute(const Spec& holder, std::string_view name) {
  const std::string title = holder.kind == SpecKind::element
                                ? '<' + odd_->settings.name_of(holder) + '>'
                                : std::string(holder.ident);
  const Attribute* attribute = find_attribute(holder, name, odd_->settings);
  if (attribute == nullptr) {
    out_.is_allowed = false;
    out_.add(0, fmt::format("{} has no @{}", title, name));
    return add_absence(holder, name, *odd_, out_);
  }
  const AttributeSpec& spec = attribute->spec;
  add_title(fmt::format("@{} of {}", odd_->settings.name_of(spec), title),
            spec.summary(odd_->settings.documentation_languages));
  out_.add(1, usage_of(*attribute, holder));
  if (spec.ns && !spec.ns->empty()) out_.add(1, fmt::format("in the namespace {}", *spec.ns));
  if (const Node* leaf = leaf_of(holder, spec)) add_values(*leaf);
  if (spec.values && !spec.values->items.empty()) {
    out_.add(0,
             fmt::format("Values ({})",
                         keyword_of(opennesses, spec.values->openness.value_or(Openness::open))));
    for (const auto& item : spec.values->items) {
      const std::string summary = item.summary(odd_->settings.documentation_languages);
      out_.add(1,
               fmt::format("'{}'{}{}", odd_->settings.name_of(item), summary.empty() ? "" : ": ",
                           summary),
               item.latest().position());
    }
  }
  out_.add(0, "History");
  add_path_to_class(holder, attribute->declared_in, *odd_, out_);
  add_history(*attribute, out_);
}

const Node* Explainer::leaf_of(const Spec& holder, const AttributeSpec& attribute) const {
  for (const Element& element : rules_.grammar().elements()) {
    if (holder.kind == SpecKind::element && spec_of(element) != &holder) continue;
    for (const Node* leaf : compare::leaves_of(element.content, Kind::attribute)) {
      if (leaf->leaf->origin == &attribute.latest()) return leaf;
    }
  }
  return nullptr;
}

}  // namespace oddsmith::explain
