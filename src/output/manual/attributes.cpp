#include "output/manual/attributes.hpp"

#include <fmt/core.h>

#include "output/manual/constraints.hpp"
#include "output/manual/descriptions.hpp"
#include "output/manual/examples.hpp"

namespace oddsmith::manual {
namespace {

bool is_required(const AttributeTree& tree) {
  if (tree.attribute) return tree.attribute->spec.usage == Usage::required;
  const auto required = [](const auto& child) { return is_required(*child); };
  return tree.is_choice ? std::all_of(tree.children.begin(), tree.children.end(), required)
                        : std::any_of(tree.children.begin(), tree.children.end(), required);
}

ManualNodes facts_of(ManualContext& context, const ResolvedAttribute& attribute,
                     const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  const AttributeSpec& spec = attribute.spec;
  ManualNodes facts;
  if (!spec.ns.value_or("").empty() && spec.ns != ns::xml)
    build.add_field(facts, &Phrases::name_space, {{.kind = Kind::name, .text = *spec.ns}});
  build.add_field(facts, &Phrases::datatype, datatype_of(context, spec));
  build.add_field(facts, &Phrases::default_value, default_of(context, spec));
  if (spec.values)
    build.add_field(facts, heading_of(*spec.values), values_of(context, *spec.values, scope));
  build.add_field(facts, &Phrases::values, prose_of(context, spec, "valDesc", scope));
  if (attribute.declared_in != attribute.last_overridden_in) {
    const Entry* origin = context.spec_index.of(context.schema.specs.find(attribute.declared_in));
    build.add_field(facts, &Phrases::refines, {origin->mention()});
  }
  return build.unless_empty(Kind::fields, facts);
}

/// Where an element refines an attribute, the examples of the class are about other elements.
Declaration without_examples_of_class(const ManualContext& context,
                                      const ResolvedAttribute& attribute) {
  Declaration declaration{.prose = attribute.spec.prose};
  if (attribute.declared_in == attribute.last_overridden_in) return declaration;
  const ResolvedAttribute* general = context.spec_index.attribute(
      context.schema.specs.at(attribute.declared_in), attribute.spec.ident);
  if (general == nullptr) return declaration;
  std::erase_if(declaration.prose, [&](const DocElement& item) {
    return std::any_of(general->spec.prose.begin(), general->spec.prose.end(),
                       [&](const DocElement& each) { return each.node == item.node; });
  });
  return declaration;
}

}  // namespace

ManualNode badge_of(const NodeBuilder& build, std::optional<Usage> usage) {
  switch (usage.value_or(Usage::optional)) {
    case Usage::required:
      return build.node(Kind::strong, {build.localized(&Phrases::required, Kind::badge)});
    case Usage::recommended: return build.localized(&Phrases::recommended, Kind::badge);
    case Usage::mandatory_if_applicable:
      return build.localized(&Phrases::required_if_applicable, Kind::badge);
    case Usage::recommended_if_applicable:
      return build.localized(&Phrases::recommended_if_applicable, Kind::badge);
    case Usage::optional: break;
  }
  return build.localized(&Phrases::optional, Kind::badge);
}

ManualNodes datatype_of(ManualContext& context, const AttributeSpec& attribute) {
  if (!attribute.datatype) return {};
  const NodeBuilder& build = context.build;
  ManualNodes result = model_text(build, context.models.of_datatype(attribute.datatype->item));
  const auto [min, max] = attribute.datatype->count;
  if (attribute.datatype->count.is_once()) return result;
  const std::string max_text = max == Occurs::unbounded ? "∞" : std::to_string(max);
  result.push_back(
      build.text(min == max ? fmt::format(" × {}", min) : fmt::format(" × {}–{}", min, max_text)));
  if (max > 1) append(result, ManualNodes{{.text = ", "}, build.localized(&Phrases::spaced)});
  return result;
}

ManualNodes default_of(const ManualContext& context, const AttributeSpec& attribute) {
  const std::string value = context.schema.settings.default_of(attribute);
  return value.empty() ? ManualNodes{} : ManualNodes{context.build.leaf(Kind::value, value)};
}

Phrase heading_of(const ValueList& list) {
  if (list.list_type == ValListType::closed) return &Phrases::legal_values;
  return list.list_type == ValListType::semi ? &Phrases::suggested_values : &Phrases::sample_values;
}

ManualNodes values_of(ManualContext& context, const ValueList& list, const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  ManualNodes names;
  ManualNodes fields;
  bool says_more = false;
  for (const auto& item : list.items) {
    if (item.mode == Mode::remove) continue;
    const std::string name = context.schema.settings.name_of(item);
    names.push_back(build.leaf(Kind::value, name.empty() ? "\"\"" : name));
    ManualNodes about = build.blocks(summary_of(context, item, scope));
    append(about, deprecation_of(context, item, scope));
    append(about, prose_of(context, item, "remarks", scope));
    says_more = says_more || !about.empty();
    append(fields, ManualNodes{build.node(Kind::term, {names.back()}),
                               build.node(Kind::definition, about)});
  }
  return says_more ? ManualNodes{build.node(Kind::fields, fields)}
                   : build.unless_empty(Kind::names, names);
}

ManualNodes AttributeSectionBuilder::of(const Entry& entry) {
  if (!entry.spec->attributes) return {};
  std::vector<UsedAttribute> used;
  ManualNodes result;
  collect(*entry.spec->attributes, false, used, result);
  ManualNodes own;
  std::vector<UsedAttribute> others;
  for (const UsedAttribute& each : used) {
    if (each.attribute->last_overridden_in != entry.spec->key) {
      others.push_back(each);
      continue;
    }
    ManualNodes pair = described(each, {.subject = entry.spec});
    pair.front().anchor = context_.spec_index.anchor_of(*each.attribute);
    append(own, pair);
  }
  if (entry.kind() == SpecKind::element) append(own, from_relax_ng(entry, used));
  append(result, build_.unless_empty(Kind::glossary, own));
  append(result, inherited(others));
  return result;
}

void AttributeSectionBuilder::collect(const AttributeTree& tree, bool is_alternative,
                                      std::vector<UsedAttribute>& used,
                                      ManualNodes& choices) const {
  if (tree.attribute) used.push_back({tree.attribute.get(), is_alternative});
  const bool is_choice = tree.is_choice && tree.children.size() > 1;
  if (is_choice) choices.push_back(choice_among(tree));
  for (const auto& child : tree.children)
    collect(*child, is_alternative || is_choice, used, choices);
}

ManualNode AttributeSectionBuilder::choice_among(const AttributeTree& tree) const {
  std::vector<ManualNodes> branches;
  for (const auto& child : tree.children) {
    std::vector<ManualNodes> names;
    for_each_attribute(*child, [&](const ResolvedAttribute& each) {
      names.push_back({context_.spec_index.link(each)});
    });
    branches.push_back(joined(names, child->is_choice ? " | " : " + "));
  }
  return build_.labelled(is_required(tree) ? &Phrases::exactly_one : &Phrases::at_most_one,
                         joined(branches, " | "));
}

ManualNodes AttributeSectionBuilder::described(const UsedAttribute& used,
                                               const ProseContext& scope) {
  const ResolvedAttribute& attribute = *used.attribute;
  const AttributeSpec& spec = attribute.spec;
  ManualNode name = context_.spec_index.link(attribute);
  if (!scope.is_quoted) name.target = nullptr;
  ManualNodes about = build_.blocks(summary_of(context_, spec, scope));
  append(about, deprecation_of(context_, spec, scope));
  append(about, facts_of(context_, attribute, scope));
  if (!scope.is_quoted) {
    append(about, prose_of(context_, spec, "remarks", scope));
    const Examples examples =
        examples_of(context_, without_examples_of_class(context_, attribute), scope);
    append(about, examples.leading);
    append(about, examples.further);
    append(about, constraints_of(context_, spec.constraints, scope));
  }
  const ManualNode usage = used.is_alternative
                               ? build_.localized(&Phrases::alternative, Kind::badge)
                               : badge_of(build_, spec.usage);
  return {build_.node(Kind::term, {name, {.text = " "}, usage}),
          build_.node(Kind::definition, about)};
}

ManualNodes AttributeSectionBuilder::inherited(const std::vector<UsedAttribute>& used) {
  std::map<std::string_view, std::vector<UsedAttribute>, decltype(&alphabetical_less)> by_class(
      alphabetical_less);
  for (const UsedAttribute& each : used)
    by_class[each.attribute->last_overridden_in].push_back(each);
  ManualNodes result;
  if (!used.empty())
    result.push_back(
        build_.paragraph({build_.node(Kind::strong, {build_.localized(&Phrases::inherited)})}));
  for (const auto& [key, attributes] : by_class) result.push_back(from_one_class(attributes));
  return result;
}

const ManualNode& AttributeSectionBuilder::from_one_class(const std::vector<UsedAttribute>& used) {
  const auto [row, is_new] = class_rows_.try_emplace(used);
  if (!is_new) return row->second;
  const Spec* owner = context_.schema.specs.find(used.front().attribute->last_overridden_in);
  ManualNodes names;
  ManualNodes details;
  for (const UsedAttribute& each : used) {
    names.push_back(context_.spec_index.link(*each.attribute));
    if (each.attribute->spec.usage == Usage::required && !each.is_alternative)
      names.back() =
          build_.node(Kind::span, {names.back(), {.text = " "}, badge_of(build_, Usage::required)});
    append(details, described(each, {.subject = owner, .is_quoted = true}));
  }
  const ManualNode summary =
      build_.paragraph({context_.spec_index.of(owner)->mention(), build_.localized(&Phrases::colon),
                        build_.node(Kind::names, names)});
  return row->second = build_.node(Kind::details, {summary, build_.node(Kind::glossary, details)});
}

ManualNodes AttributeSectionBuilder::from_relax_ng(const Entry& element,
                                                   const std::vector<UsedAttribute>& used) {
  ManualNodes glossary;
  std::vector<NameClass> seen;
  seen.reserve(used.size());
  for (const UsedAttribute& each : used) {
    const std::string_view name = context_.spec_index.name_of(*each.attribute);
    seen.push_back(
        NameClass::of(name.starts_with("xml:") ? ns::xml : each.attribute->spec.ns.value_or(""),
                      name.substr(name.find(':') + 1)));
  }
  for (const auto& use : containment_.attributes_of(element)) {
    const NameClass& names = use.names();
    if (std::any_of(seen.begin(), seen.end(),
                    [&](auto& each) { return each.local == names.local && each == names; }))
      continue;
    seen.push_back(names);
    const ManualNode name =
        build_.leaf(names.is_single() ? Kind::attribute : Kind::text,
                    describe(names, &Phrases::any_attribute, build_.language()));
    ManualNodes facts;
    if (!names.ns.value_or("").empty() && names.ns != ns::xml && names.is_single())
      build_.add_field(facts, &Phrases::name_space, {{.kind = Kind::name, .text = *names.ns}});
    build_.add_field(facts, &Phrases::datatype,
                     model_text(build_, context_.models.of_content(use.pattern->children.front())));
    build_.add_field(glossary,
                     {name,
                      {.text = " "},
                      badge_of(build_, use.is_required ? Usage::required : Usage::optional)},
                     {build_.text(normalize_space(use.pattern->documentation)),
                      build_.node(Kind::fields, facts)});
  }
  return glossary;
}

}  // namespace oddsmith::manual
