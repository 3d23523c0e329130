#include "manual/attributes.hpp"

#include <fmt/core.h>

#include "manual/descriptions.hpp"

namespace oddsmith::manual {
namespace {

bool is_required(const AttributeTree& tree) {
  if (tree.attribute) return tree.attribute->spec.usage == Usage::required;
  const auto required = [](const auto& child) { return is_required(*child); };
  return tree.is_choice ? std::all_of(tree.children.begin(), tree.children.end(), required)
                        : std::any_of(tree.children.begin(), tree.children.end(), required);
}

Nodes facts_of(Loom& loom, const Attribute& attribute, const Scope& scope) {
  const Maker& make = loom.make;
  const AttributeSpec& spec = attribute.spec;
  Nodes facts;
  if (!spec.ns.value_or("").empty() && spec.ns != ns::xml)
    make.add_field(facts, phrase::name_space, {{.kind = Kind::name, .text = *spec.ns}});
  make.add_field(facts, phrase::datatype, datatype_of(loom, spec));
  make.add_field(facts, phrase::default_value, default_of(loom, spec));
  if (spec.values)
    make.add_field(facts, heading_of(*spec.values), values_of(loom, *spec.values, scope));
  make.add_field(facts, phrase::values, prose_of(loom, spec, "valDesc", scope));
  if (attribute.declared_in != attribute.settled_in) {
    const Entry* origin = loom.catalogue.of(loom.schema.specs.find(attribute.declared_in));
    make.add_field(facts, phrase::refines, {origin->mention()});
  }
  return make.unless_empty(Kind::fields, facts);
}

}  // namespace

Node badge_of(const Maker& make, std::optional<Usage> usage) {
  switch (usage.value_or(Usage::optional)) {
    case Usage::required: return make.node(Kind::strong, {make.say(phrase::required, Kind::badge)});
    case Usage::recommended: return make.say(phrase::recommended, Kind::badge);
    case Usage::mandatory_if_applicable:
      return make.say(phrase::required_if_applicable, Kind::badge);
    case Usage::recommended_if_applicable:
      return make.say(phrase::recommended_if_applicable, Kind::badge);
    case Usage::optional: break;
  }
  return make.say(phrase::optional, Kind::badge);
}

Nodes datatype_of(Loom& loom, const AttributeSpec& attribute) {
  if (!attribute.datatype) return {};
  const Maker& make = loom.make;
  Nodes result = model_text(make, loom.models.of_datatype(attribute.datatype->item));
  const auto [min, max] = attribute.datatype->count;
  if (attribute.datatype->count.is_once()) return result;
  const std::string most = max == Occurs::unbounded ? "∞" : std::to_string(max);
  result.push_back(
      make.text(min == max ? fmt::format(" × {}", min) : fmt::format(" × {}–{}", min, most)));
  if (max > 1) append(result, Nodes{{.text = ", "}, make.say(phrase::spaced)});
  return result;
}

Nodes default_of(const Loom& loom, const AttributeSpec& attribute) {
  const std::string value = loom.schema.settings.default_of(attribute);
  return value.empty() ? Nodes{} : Nodes{loom.make.leaf(Kind::value, value)};
}

const Phrase& heading_of(const ValueList& list) {
  if (list.openness == Openness::closed) return phrase::legal_values;
  return list.openness == Openness::semi ? phrase::suggested_values : phrase::sample_values;
}

Nodes values_of(Loom& loom, const ValueList& list, const Scope& scope) {
  const Maker& make = loom.make;
  Nodes names;
  Nodes fields;
  bool says_more = false;
  for (const auto& item : list.items) {
    if (item.mode == Mode::remove) continue;
    const std::string name = loom.schema.settings.name_of(item);
    names.push_back(make.leaf(Kind::value, name.empty() ? "\"\"" : name));
    Nodes about = make.blocks(summary_of(loom, item, scope));
    append(about, deprecation_of(loom, item, scope));
    append(about, prose_of(loom, item, "remarks", scope));
    says_more = says_more || !about.empty();
    append(fields,
           Nodes{make.node(Kind::term, {names.back()}), make.node(Kind::definition, about)});
  }
  return says_more ? Nodes{make.node(Kind::fields, fields)} : make.unless_empty(Kind::names, names);
}

Nodes AttributeParts::of(const Entry& entry) {
  if (!entry.spec->attributes) return {};
  std::vector<Held> held;
  Nodes result;
  collect(*entry.spec->attributes, false, held, result);
  Nodes own;
  std::vector<Held> others;
  for (const Held& each : held) {
    if (each.attribute->settled_in != entry.spec->key) {
      others.push_back(each);
      continue;
    }
    Nodes pair = described(each, {.subject = entry.spec});
    pair.front().anchor = loom_.catalogue.anchor_of(*each.attribute);
    append(own, pair);
  }
  if (entry.kind() == SpecKind::element) append(own, from_relax_ng(entry, held));
  append(result, make_.unless_empty(Kind::glossary, own));
  append(result, inherited(others));
  return result;
}

void AttributeParts::collect(const AttributeTree& tree, bool is_alternative,
                             std::vector<Held>& held, Nodes& choices) const {
  if (tree.attribute) held.push_back({tree.attribute.get(), is_alternative});
  const bool is_choice = tree.is_choice && tree.children.size() > 1;
  if (is_choice) choices.push_back(choice_among(tree));
  for (const auto& child : tree.children)
    collect(*child, is_alternative || is_choice, held, choices);
}

Node AttributeParts::choice_among(const AttributeTree& tree) const {
  std::vector<Nodes> branches;
  for (const auto& child : tree.children) {
    std::vector<Nodes> names;
    for_each_attribute(
        *child, [&](const Attribute& each) { names.push_back({loom_.catalogue.link(each)}); });
    branches.push_back(joined(names, child->is_choice ? " | " : " + "));
  }
  return make_.labelled(is_required(tree) ? phrase::exactly_one : phrase::at_most_one,
                        joined(branches, " | "));
}

Nodes AttributeParts::described(const Held& held, const Scope& scope) {
  const Attribute& attribute = *held.attribute;
  const AttributeSpec& spec = attribute.spec;
  Node name = loom_.catalogue.link(attribute);
  if (!scope.is_quoted) name.target = nullptr;
  Nodes about = make_.blocks(summary_of(loom_, spec, scope));
  append(about, deprecation_of(loom_, spec, scope));
  append(about, facts_of(loom_, attribute, scope));
  if (!scope.is_quoted) {
    append(about, prose_of(loom_, spec, "remarks", scope));
    append(about, prose_of(loom_, spec, "exemplum", scope));
    append(about, constraints_of(loom_, spec.constraints, scope));
  }
  const Node usage = held.is_alternative ? make_.say(phrase::alternative, Kind::badge)
                                         : badge_of(make_, spec.usage);
  return {make_.node(Kind::term, {name, {.text = " "}, usage}),
          make_.node(Kind::definition, about)};
}

Nodes AttributeParts::inherited(const std::vector<Held>& held) {
  std::map<std::string_view, std::vector<Held>, decltype(&precedes)> by_class(precedes);
  for (const Held& each : held) by_class[each.attribute->settled_in].push_back(each);
  Nodes result;
  if (!held.empty())
    result.push_back(make_.paragraph({make_.node(Kind::strong, {make_.say(phrase::inherited)})}));
  for (const auto& [key, attributes] : by_class) result.push_back(from_one_class(attributes));
  return result;
}

const Node& AttributeParts::from_one_class(const std::vector<Held>& held) {
  const auto [row, is_new] = class_rows_.try_emplace(held);
  if (!is_new) return row->second;
  const Spec* owner = loom_.schema.specs.find(held.front().attribute->settled_in);
  Nodes names;
  Nodes details;
  for (const Held& each : held) {
    names.push_back(loom_.catalogue.link(*each.attribute));
    if (each.attribute->spec.usage == Usage::required && !each.is_alternative)
      names.back() =
          make_.node(Kind::span, {names.back(), {.text = " "}, badge_of(make_, Usage::required)});
    append(details, described(each, {.subject = owner, .is_quoted = true}));
  }
  const Node summary = make_.paragraph({loom_.catalogue.of(owner)->mention(),
                                        make_.say(phrase::colon), make_.node(Kind::names, names)});
  return row->second = make_.node(Kind::expansion, {summary, make_.node(Kind::glossary, details)});
}

Nodes AttributeParts::from_relax_ng(const Entry& element, const std::vector<Held>& held) {
  Nodes glossary;
  std::vector<NameClass> seen;
  seen.reserve(held.size());
  for (const Held& each : held) {
    const std::string_view name = loom_.catalogue.name_of(*each.attribute);
    seen.push_back(
        NameClass::of(name.starts_with("xml:") ? ns::xml : each.attribute->spec.ns.value_or(""),
                      name.substr(name.find(':') + 1)));
  }
  for (const auto& use : nesting_.attributes_of(element)) {
    const NameClass& names = use.names();
    if (std::any_of(seen.begin(), seen.end(),
                    [&](auto& each) { return each.local == names.local && each == names; }))
      continue;
    seen.push_back(names);
    const Node name = make_.leaf(names.is_single() ? Kind::attribute : Kind::text,
                                 describe(names, phrase::any_attribute, make_.language()));
    Nodes facts;
    if (!names.ns.value_or("").empty() && names.ns != ns::xml && names.is_single())
      make_.add_field(facts, phrase::name_space, {{.kind = Kind::name, .text = *names.ns}});
    make_.add_field(facts, phrase::datatype,
                    model_text(make_, loom_.models.of_content(use.pattern->children.front())));
    make_.add_field(
        glossary,
        {name, {.text = " "}, badge_of(make_, use.is_required ? Usage::required : Usage::optional)},
        {make_.text(normalize_space(use.pattern->documentation)), make_.node(Kind::fields, facts)});
  }
  return glossary;
}

}  // namespace oddsmith::manual
