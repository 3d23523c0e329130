#include "manual/entries.hpp"

#include <set>

#include "manual/changes.hpp"
#include "manual/descriptions.hpp"
#include "manual/listing.hpp"
#include "manual/prose.hpp"

namespace oddsmith::manual {
namespace {

using Listed = std::vector<const Entry*>;

Listed in_order(const std::set<const Entry*>& entries) {
  Listed listed(entries.begin(), entries.end());
  std::sort(listed.begin(), listed.end(), [](const Entry* a, const Entry* b) {
    return a->name != b->name ? precedes(a->name, b->name) : a->anchor->id < b->anchor->id;
  });
  return listed;
}

void add_descendants(const Entry& entry, std::set<const Entry*>& found) {
  for (const Entry* member : entry.members) {
    if (found.insert(member).second) add_descendants(*member, found);
  }
}

Listed classes_of(const Loom& loom, const Entry& entry) {
  std::set<const Entry*> classes;
  for (const auto& membership : entry.spec->memberships())
    classes.insert(loom.catalogue.of(loom.schema.specs.find(membership.key)));
  std::erase_if(classes, [](const Entry* each) { return !each->matters; });
  return in_order(classes);
}

void add_ancestors(const Loom& loom, const Spec& spec, std::set<const Entry*>& found) {
  for (const auto& membership : spec.memberships()) {
    const Spec& owner = loom.schema.specs.at(membership.key);
    if (found.insert(loom.catalogue.of(&owner)).second) add_ancestors(loom, owner, found);
  }
}

Nodes see_also(Loom& loom, const Spec& spec, const Scope& scope) {
  std::vector<Nodes> links;
  for (const auto& item : spec.prose) {
    if (item.family() != "listRef") continue;
    for (const xml::Node& pointer : item.node->elements()) {
      const Nodes link = loom.make.inlines(convert(loom, pointer, scope));
      // A source's dead pointer would only show an id.
      if (link.size() != 1 || link.front().kind != Kind::name || link.front().target != nullptr)
        links.push_back(link);
    }
  }
  return joined(links, "; ");
}

}  // namespace

Node Entries::of(const Entry& entry) {
  const Spec& spec = *entry.spec;
  const Scope scope{.subject = &spec};
  const bool is_element = spec.kind == SpecKind::element;
  Nodes parts = make_.blocks(summary_of(loom_, spec, scope));
  append(parts, deprecation_of(loom_, spec, scope));
  append(parts, facts_of(entry, scope));
  make_.add_part(parts, phrase::remarks, prose_of(loom_, spec, "remarks", scope));
  make_.add_part(parts, phrase::attributes, attributes_.of(entry));
  make_.add_part(parts, phrase::content_model, content_model_of(entry, scope));
  if (is_element) make_.add_part(parts, phrase::may_contain, nesting_.may_contain(entry));
  if (is_element) make_.add_part(parts, phrase::contained_by, nesting_.contained_by(entry));
  make_.add_part(parts, phrase::members, members_of(entry));
  if (!is_element) make_.add_part(parts, phrase::used_by, uses_of(entry));
  make_.add_part(parts, phrase::examples, prose_of(loom_, spec, "exemplum", scope));
  make_.add_part(parts, phrase::constraints, constraints_on(entry, scope));
  make_.add_part(parts, phrase::processing_model, processing_model_of(entry));
  Node name = entry.mention();
  name.target = nullptr;
  Node node = make_.division(Kind::entry, {name}, parts, entry.anchor);
  node.text = make_.language()(*sort_of(spec.kind).one);
  return node;
}

Nodes Entries::facts_of(const Entry& entry, const Scope& scope) {
  const Spec& spec = *entry.spec;
  const Settings& settings = loom_.schema.settings;
  Nodes facts;
  if (const Entry* module = loom_.catalogue.module(spec.module))
    make_.add_field(facts, phrase::module, {module->link()});
  const std::string_view ns = settings.namespace_of(spec);
  if (spec.kind == SpecKind::element && ns != settings.default_namespace())
    make_.add_field(
        facts, phrase::name_space,
        {ns.empty() ? make_.say(phrase::no_namespace) : Node{.kind = Kind::name, .text = ns}});
  if (entry.name != spec.ident)
    make_.add_field(facts, phrase::declared_as, {{.kind = Kind::name, .text = spec.ident}});
  make_.add_field(facts, phrase::member_of, names_of(loom_, classes_of(loom_, entry)));
  make_.add_field(facts, phrase::source, standing_of(loom_, entry));
  make_.add_field(facts, phrase::see_also, see_also(loom_, spec, scope));
  return make_.unless_empty(Kind::fields, facts);
}

Nodes Entries::members_of(const Entry& entry) const {
  Nodes fields;
  for (const Sort& sort : sorts) {
    Listed members = entry.members;
    std::erase_if(members, [&](const Entry* each) { return each->kind() != sort.kind; });
    make_.add_field(fields, *sort.many, names_of(loom_, members));
  }
  if (entry.spec->is_class()) {
    std::set<const Entry*> further;
    add_descendants(entry, further);
    for (const Entry* direct : entry.members) further.erase(direct);
    std::erase_if(further, [](const Entry* each) { return each->kind() != SpecKind::element; });
    make_.add_field(fields, phrase::through_classes, names_of(loom_, in_order(further)));
  }
  return make_.unless_empty(Kind::fields, fields);
}

Nodes Entries::uses_of(const Entry& entry) const {
  Nodes fields;
  for (const Sort& sort : sorts) {
    Listed users;
    for (const auto& [user, attribute] : entry.uses) {
      if (attribute == nullptr && user->kind() == sort.kind) users.push_back(user);
    }
    make_.add_field(fields, *sort.many, names_of(loom_, users));
  }
  Nodes attributes;
  for (const auto& [user, attribute] : entry.uses) {
    if (attribute == nullptr) continue;
    attributes.push_back(
        make_.leaf(Kind::name,
                   std::string(user->name).append("/@").append(loom_.catalogue.name_of(*attribute)),
                   loom_.catalogue.anchor_of(*attribute)));
  }
  make_.add_field(fields, phrase::attributes, make_.unless_empty(Kind::names, attributes));
  return make_.unless_empty(Kind::fields, fields);
}

Nodes Entries::content_model_of(const Entry& entry, const Scope& scope) {
  const Spec& spec = *entry.spec;
  if (spec.is_class() || entry.definition == nullptr) return {};
  const Model model = loom_.models.of_content(body_of(entry));
  // One box with the name of a macro would tell nothing that the text does not.
  const Entry* macro = loom_.catalogue.named(model.label.text);
  const bool is_only_macro =
      model.shape == Model::Shape::leaf && model.min == 1 && model.max == 1 && macro != nullptr &&
      macro->anchor == model.label.target && are_akin(macro->kind(), SpecKind::macro);
  const Model* drawn =
      make_.keep_one(is_only_macro ? loom_.models.of_content(body_of(*macro)) : model);
  Nodes result{make_.paragraph({make_.node(Kind::code, model_text(make_, model))}),
               {.kind = Kind::diagram, .model = drawn}};
  Nodes lists;
  const auto add_values = [&](const ValueList& list) {
    const Nodes values = values_of(loom_, list, scope);
    const bool is_in_model = list.openness.value_or(Openness::closed) != Openness::open;
    if (!values.empty() && (!is_in_model || values.front().kind != Kind::names))
      make_.add_field(lists, phrase::values, values);
  };
  if (spec.values) add_values(*spec.values);
  if (spec.content) {
    for_each_pattern(*spec.content, [&](const Pattern& each) {
      if (const auto* list = each.as<ValueList>()) add_values(*list);
    });
  }
  append(result, make_.unless_empty(Kind::fields, lists));
  return result;
}

Nodes Entries::constraints_on(const Entry& entry, const Scope& scope) {
  Nodes result = constraints_of(loom_, entry.spec->constraints, scope);
  std::set<const Entry*> classes;
  add_ancestors(loom_, *entry.spec, classes);
  std::erase_if(classes, [](const Entry* each) { return each->spec->constraints.empty(); });
  if (!classes.empty())
    result.push_back(make_.labelled(phrase::inherited, names_of(loom_, in_order(classes))));
  return result;
}

Nodes Entries::processing_model_of(const Entry& entry) const {
  std::vector<std::string> models;
  for (const auto& item : entry.spec->prose) {
    if (item.family() == "model") models.push_back(markup_of(*item.node));
  }
  return models.empty() ? Nodes{} : Nodes{highlight(join(models, "\n"), make_, nullptr)};
}

}  // namespace oddsmith::manual
