#include <fmt/core.h>

#include "analysis/compare/report.hpp"
#include "analysis/explain/explainer.hpp"
#include "analysis/explain/provenance.hpp"
#include "analysis/validation/describe_pattern.hpp"
#include "core/diagnostics/suggestions.hpp"

namespace oddsmith::explain {

void Explainer::explain_element(const ElementPattern& element) {
  const Spec* spec = spec_of(element);
  add_title(name_of(element), element.pattern->documentation);
  const std::string_view space = element.names().ns.value_or("");
  out_.add(1, space.empty() ? "in no namespace" : fmt::format("in the namespace {}", space),
           spec == nullptr ? element.pattern->location() : SourceLocation{});
  if (spec != nullptr) add_provenance(*spec, *odd_, out_);
  add_parents(element);
  out_.add(0, "Content");
  const bool has_model = spec != nullptr && spec->content && spec->content->origin != nullptr;
  add_model(element.pattern->children.front(), "",
            has_model ? spec->content->location() : SourceLocation{});
  const SimplePatterns& children = trimmed_grammar_.children_in(trimmed_grammar_.content(element));
  if (!children.empty()) out_.add(1, "children that can occur: " + listed(children));
  if (spec != nullptr) {
    add_parts(*spec);
    return;
  }
  const SimplePatterns attributes = compare::leaves_of(element.content, Kind::attribute);
  if (attributes.empty()) return;
  out_.add(0, "Attributes");
  out_.add(1, compare::format_list(validation::describe_names(attributes), true));
}

SimplePatterns Explainer::parents_in(compare::TrimmedGrammar& trimmed_grammar,
                                     const SimplePattern* child) {
  SimplePatterns parents;
  for (const ElementPattern* each : trimmed_grammar.elements()) {
    if (contains(trimmed_grammar.children_in(trimmed_grammar.split_content(*each).rest), child))
      parents.push_back(each->node);
  }
  return parents;
}

void Explainer::add_parents(const ElementPattern& element) {
  out_.add(0, "May stand");
  const SimplePatterns parents = parents_in(trimmed_grammar_, element.node);
  if (contains(trimmed_grammar_.children_in(trimmed_grammar_.start()), element.node))
    out_.add(1, "as the root", loaded_.grammar().start_location());
  if (!parents.empty()) out_.add(1, "in " + listed(parents));
  if (contains(trimmed_grammar_.elements(), &element)) return;
  if (trimmed_grammar_.witnesses.min_size(element.node) == compare::impossible) {
    out_.add(1, "nowhere: no content makes it valid");
    return;
  }
  out_.add(1, "nowhere: no element that a document can have may hold it");
  const SimplePatterns earlier = parents_in_source(element);
  if (!earlier.empty()) out_.add(1, "in the source, it may stand in " + listed(earlier));
}

SimplePatterns Explainer::parents_in_source(const ElementPattern& element) {
  if (spec_of(element) == nullptr || !odd_->base_schema) return {};
  Diagnostics ignored;
  compare::TrimmedGrammar whole(source_.emplace(odd_->base_schema->rng_grammar, ignored),
                                languages_);
  for (const ElementPattern* each : whole.elements()) {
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
    out_.add(1, std::string(each.ident), each.latest().location());
}

void Explainer::explain_spec(const Spec& spec) {
  add_title(fmt::format("the {} {}", kind_name(spec.kind), spec.ident),
            spec.summary(odd_->settings.documentation_languages));
  add_provenance(spec, *odd_, out_);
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
    out_.add(1, members.empty() ? "none" : compare::format_list(members, true));
  } else if (const auto found = index_.find(odd_->settings.pattern_name(spec));
             found != index_.end()) {
    out_.add(0, "Content");
    add_model(found->second->pattern, "", found->second->pattern.location());
  }
  add_parts(spec);
}

void Explainer::explain_excluded(std::string_view name) {
  out_.is_allowed = false;
  out_.add(0, fmt::format("The schema has no '{}'", name));
  if (odd_ != nullptr && add_exclusion(name, *odd_, out_)) return;
  if (odd_ != nullptr && odd_->base_schema &&
      odd_->base_schema->specs.find(name, SpecKind::module) != nullptr) {
    out_.add(0, "To have it");
    out_.add(1, fmt::format("add <moduleRef key=\"{}\"/>", name),
             odd_->settings.origin->location());
    return;
  }
  StringViews names;
  for (const ElementPattern& each : loaded_.grammar().elements())
    names.push_back(each.names().local);
  if (odd_ == nullptr) {
    out_.add(1, did_you_mean(name, names, "no element has that name").text);
    return;
  }
  const std::string near = odd_->hint_for(name, SpecKind::pattern).text;
  out_.add(1, near.empty() ? "no source has it either" : near);
  out_.add(0, "To have it");
  out_.add(
      1,
      fmt::format(
          R"(declare <elementSpec ident="{}" ns="..." mode="add">, as a member of a model class)",
          name),
      odd_->settings.origin->location());
}

}  // namespace oddsmith::explain
