#include <fmt/core.h>

#include "base/spelling.hpp"
#include "compare/phrases.hpp"
#include "explain/explainer.hpp"
#include "explain/history.hpp"
#include "validate/wording.hpp"

namespace oddsmith::explain {

void Explainer::tell_of_element(const Element& element) {
  const Spec* spec = spec_of(element);
  add_title(name_of(element), element.pattern->documentation);
  const std::string_view space = element.names().ns.value_or("");
  out_.add(1, space.empty() ? "in no namespace" : fmt::format("in the namespace {}", space),
           spec == nullptr ? element.pattern->position() : Position{});
  if (spec != nullptr) add_history(*spec, *odd_, out_);
  add_places(element);
  out_.add(0, "Content");
  const bool has_model = spec != nullptr && spec->content && spec->content->origin != nullptr;
  add_model(element.pattern->children.front(), "",
            has_model ? spec->content->position() : Position{});
  const Nodes& children = side_.children_in(side_.content(element));
  if (!children.empty()) out_.add(1, "children that can occur: " + listed(children));
  if (spec != nullptr) return add_parts(*spec);
  const Nodes attributes = compare::leaves_of(element.content, Kind::attribute);
  if (attributes.empty()) return;
  out_.add(0, "Attributes");
  out_.add(1, compare::in_a_row(validation::names_in_words(attributes), true));
}

Nodes Explainer::parents_in(compare::Side& side, const Node* child) {
  Nodes parents;
  for (const Element* each : side.elements()) {
    if (contains(side.children_in(side.shape(*each).rest), child)) parents.push_back(each->node);
  }
  return parents;
}

void Explainer::add_places(const Element& element) {
  out_.add(0, "May stand");
  const Nodes parents = parents_in(side_, element.node);
  if (contains(side_.children_in(side_.start()), element.node))
    out_.add(1, "as the root", rules_.grammar().start_position());
  if (!parents.empty()) out_.add(1, "in " + listed(parents));
  if (contains(side_.elements(), &element)) return;
  if (side_.specimens.least_size(element.node) == compare::impossible)
    return out_.add(1, "nowhere: no content makes it valid");
  out_.add(1, "nowhere: no element that a document can have may hold it");
  const Nodes earlier = parents_in_source(element);
  if (!earlier.empty()) out_.add(1, "in the source, it may stand in " + listed(earlier));
}

Nodes Explainer::parents_in_source(const Element& element) {
  if (spec_of(element) == nullptr || !odd_->whole_source) return {};
  Diagnostics unheard;
  compare::Side whole(source_.emplace(odd_->whole_source->definitions, unheard), strings_);
  for (const Element* each : whole.elements()) {
    if (spec_of(*each) != nullptr && each->spec->key == element.spec->key)
      return parents_in(whole, each->node);
  }
  return {};
}

void Explainer::add_parts(const Spec& spec) {
  if (spec.attributes) add_attributes(spec);
  add_classes(spec, *odd_, out_);
  if (!spec.constraints.empty()) out_.add(0, "Constraints");
  for (const auto& each : spec.constraints)
    out_.add(1, std::string(each.ident), each.latest().position());
}

void Explainer::tell_of_spec(const Spec& spec) {
  add_title(fmt::format("the {} {}", noun(spec.kind), spec.ident),
            spec.summary(odd_->settings.documentation_languages));
  add_history(spec, *odd_, out_);
  std::vector<std::string> members;
  for (const auto& each : odd_->specs) {
    const auto classes = each.memberships();
    const bool is_member = spec.kind == SpecKind::module
                               ? each.module == spec.ident && each.kind == SpecKind::element
                               : std::any_of(classes.begin(), classes.end(),
                                             [&](auto& one) { return one.key == spec.key; });
    if (is_member)
      members.push_back(each.kind == SpecKind::element ? '<' + odd_->settings.name_of(each) + '>'
                                                       : std::string(each.ident));
  }
  if (spec.is_class() || spec.kind == SpecKind::module) {
    out_.add(0, "Members");
    out_.add(1, members.empty() ? "none" : compare::in_a_row(members, true));
  } else if (const auto found = index_.find(odd_->settings.pattern_name(spec));
             found != index_.end()) {
    out_.add(0, "Content");
    add_model(found->second->pattern, "", found->second->pattern.position());
  }
  add_parts(spec);
}

void Explainer::tell_of_absent(std::string_view name) {
  out_.is_allowed = false;
  out_.add(0, fmt::format("The schema has no '{}'", name));
  if (odd_ != nullptr && add_absence(name, *odd_, out_)) return;
  if (odd_ != nullptr && odd_->whole_source &&
      odd_->whole_source->specs.find(name, SpecKind::module) != nullptr) {
    out_.add(0, "To have it");
    return out_.add(1, fmt::format("add <moduleRef key=\"{}\"/>", name),
                    odd_->settings.origin->position());
  }
  Words names;
  for (const Element& each : rules_.grammar().elements()) names.push_back(each.names().local);
  if (odd_ == nullptr) return out_.add(1, did_you_mean(name, names, "no element has that name"));
  const std::string near = odd_->hint_for(name, SpecKind::pattern);
  out_.add(1, near.empty() ? "no source has it either" : near);
  out_.add(0, "To have it");
  out_.add(
      1,
      fmt::format(
          R"(declare <elementSpec ident="{}" ns="..." mode="add">, as a member of a model class)",
          name),
      odd_->settings.origin->position());
}

}  // namespace oddsmith::explain
