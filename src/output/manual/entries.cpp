#include "output/manual/entries.hpp"

#include <set>

#include "output/manual/changes_chapter.hpp"
#include "output/manual/constraints.hpp"
#include "output/manual/descriptions.hpp"
#include "output/manual/examples.hpp"
#include "output/manual/processing_model.hpp"
#include "output/manual/prose.hpp"

namespace oddsmith::manual {
namespace {

using Listed = std::vector<const Entry*>;

Listed in_order(const std::set<const Entry*>& entries) {
  Listed listed(entries.begin(), entries.end());
  std::sort(listed.begin(), listed.end(), [](const Entry* a, const Entry* b) {
    return a->name != b->name ? alphabetical_less(a->name, b->name) : a->anchor->id < b->anchor->id;
  });
  return listed;
}

void add_descendants(const Entry& entry, std::set<const Entry*>& found) {
  for (const Entry* member : entry.members) {
    if (found.insert(member).second) add_descendants(*member, found);
  }
}

Listed classes_of(const Entry& entry) {
  std::set<const Entry*> classes(entry.classes.begin(), entry.classes.end());
  std::erase_if(classes, [](const Entry* each) { return !each->is_documented; });
  return in_order(classes);
}

void add_ancestors(const Entry& entry, std::set<const Entry*>& found) {
  for (const Entry* owner : entry.classes) {
    if (found.insert(owner).second) add_ancestors(*owner, found);
  }
}

ManualNodes see_also(ManualContext& context, const Spec& spec, const ProseContext& scope) {
  std::vector<ManualNodes> links;
  for (const auto& item : spec.prose) {
    if (item.group() != "listRef") continue;
    for (const xml::Node& pointer : item.node->elements()) {
      const ManualNodes link = context.build.inlines(convert(context, pointer, scope));
      // A source's dead pointer would only show an id.
      if (link.size() != 1 || link.front().kind != Kind::name || link.front().target != nullptr)
        links.push_back(link);
    }
  }
  return joined(links, "; ");
}

}  // namespace

ManualNode Entries::of(const Entry& entry) {
  const Spec& spec = *entry.spec;
  const ProseContext scope{.subject = &spec};
  const bool is_element = spec.kind == SpecKind::element;
  ManualNodes parts = build_.blocks(summary_of(context_, spec, scope));
  append(parts, deprecation_of(context_, spec, scope));
  append(parts, facts_of(entry, scope));
  // What an encoder needs comes first, and then what the maker of a schema needs.
  const Examples examples = examples_of(context_, spec, scope);
  build_.add_part(parts, &Phrases::example, examples.leading);
  build_.add_part(parts, &Phrases::remarks, prose_of(context_, spec, "remarks", scope));
  build_.add_part(parts, &Phrases::attributes, attributes_.of(entry));
  if (is_element) build_.add_part(parts, &Phrases::may_contain, containment_.may_contain(entry));
  if (is_element) build_.add_part(parts, &Phrases::contained_by, containment_.contained_by(entry));
  build_.add_part(parts, &Phrases::members, members_of(entry));
  build_.add_part(parts, &Phrases::constraints, constraints_on(entry, scope));
  build_.add_part(parts, &Phrases::more_examples, examples.further);
  build_.add_part(parts, &Phrases::classes, classification_of(entry));
  build_.add_part(parts, &Phrases::content_model, content_model_of(entry, scope));
  if (!is_element) build_.add_part(parts, &Phrases::used_by, uses_of(entry));
  build_.add_part(parts, &Phrases::processing_model, processing_model_of(context_, spec, scope));
  ManualNode name = entry.mention();
  name.target = nullptr;
  ManualNode node = build_.division(Kind::entry, {name}, parts, entry.anchor);
  node.text = build_.language()(info_for(spec.kind).one);
  return node;
}

ManualNodes Entries::facts_of(const Entry& entry, const ProseContext& scope) {
  const Spec& spec = *entry.spec;
  const SchemaSpec& settings = context_.schema.settings;
  ManualNodes facts;

  const std::string_view ns = settings.namespace_of(spec);
  if (spec.kind == SpecKind::element && ns != settings.default_namespace())
    build_.add_field(facts, &Phrases::name_space,
                     {ns.empty() ? build_.localized(&Phrases::no_namespace)
                                 : ManualNode{.kind = Kind::name, .text = ns}});
  build_.add_field(facts, &Phrases::discussed_in, discussions_.of(entry));
  build_.add_field(facts, &Phrases::see_also, see_also(context_, spec, scope));
  return build_.unless_empty(Kind::fields, facts);
}

ManualNodes Entries::classification_of(const Entry& entry) const {
  const Spec& spec = *entry.spec;
  ManualNodes facts;
  if (const Entry* module = context_.spec_index.module(spec.module))
    build_.add_field(facts, &Phrases::module, {module->link()});
  build_.add_field(facts, &Phrases::member_of, names_of(context_, classes_of(entry)));
  if (entry.name != spec.ident)
    build_.add_field(facts, &Phrases::declared_as, {{.kind = Kind::name, .text = spec.ident}});
  build_.add_field(facts, &Phrases::source, change_badge(context_, entry));
  return build_.unless_empty(Kind::fields, facts);
}

ManualNodes Entries::members_of(const Entry& entry) const {
  ManualNodes fields;
  for (const SpecKindInfo& kind_info : spec_kinds) {
    Listed members = entry.members;
    std::erase_if(members, [&](const Entry* each) { return each->kind() != kind_info.kind; });
    build_.add_field(fields, kind_info.many, names_of(context_, members));
  }
  if (entry.spec->is_class()) {
    std::set<const Entry*> further;
    add_descendants(entry, further);
    for (const Entry* direct : entry.members) further.erase(direct);
    std::erase_if(further, [](const Entry* each) { return each->kind() != SpecKind::element; });
    build_.add_field(fields, &Phrases::through_classes, names_of(context_, in_order(further)));
  }
  return build_.unless_empty(Kind::fields, fields);
}

ManualNodes Entries::uses_of(const Entry& entry) const {
  ManualNodes fields;
  for (const SpecKindInfo& kind_info : spec_kinds) {
    Listed users;
    for (const auto& [user, attribute] : entry.uses) {
      if (attribute == nullptr && user->kind() == kind_info.kind) users.push_back(user);
    }
    build_.add_field(fields, kind_info.many, names_of(context_, users));
  }
  ManualNodes attributes;
  for (const auto& [user, attribute] : entry.uses) {
    if (attribute == nullptr) continue;
    attributes.push_back(build_.leaf(
        Kind::name,
        std::string(user->name).append("/@").append(context_.spec_index.name_of(*attribute)),
        context_.spec_index.anchor_of(*attribute)));
  }
  build_.add_field(fields, &Phrases::attributes, build_.unless_empty(Kind::names, attributes));
  return build_.unless_empty(Kind::fields, fields);
}

ManualNodes Entries::content_model_of(const Entry& entry, const ProseContext& scope) {
  const Spec& spec = *entry.spec;
  if (spec.is_class() || entry.definition == nullptr) return {};
  const ContentModelView model = context_.models.of_content(body_of(entry));
  // One box with the name of a macro would tell nothing that the text does not.
  const Entry* macro = context_.spec_index.named(model.label.text);
  const bool is_only_macro = model.shape == ContentModelView::Shape::leaf && model.min == 1 &&
                             model.max == 1 && macro != nullptr &&
                             macro->anchor == model.label.target &&
                             kinds_compatible(macro->kind(), SpecKind::macro);
  const ContentModelView* drawn =
      build_.save_one(is_only_macro ? context_.models.of_content(body_of(*macro)) : model);
  ManualNodes result{build_.paragraph({build_.node(Kind::code, model_text(build_, model))}),
                     {.kind = Kind::diagram, .model = drawn}};
  ManualNodes lists;
  const auto add_values = [&](const ValueList& list) {
    const ManualNodes values = values_of(context_, list, scope);
    const bool is_in_model = list.list_type.value_or(ValListType::closed) != ValListType::open;
    if (!values.empty() && (!is_in_model || values.front().kind != Kind::names))
      build_.add_field(lists, &Phrases::values, values);
  };
  if (spec.values) add_values(*spec.values);
  if (spec.content) {
    for_each_pattern(*spec.content, [&](const Pattern& each) {
      if (const auto* list = each.as<ValueList>()) add_values(*list);
    });
  }
  append(result, build_.unless_empty(Kind::fields, lists));
  return result;
}

ManualNodes Entries::constraints_on(const Entry& entry, const ProseContext& scope) {
  ManualNodes result = constraints_of(context_, entry.spec->constraints, scope);
  std::set<const Entry*> classes;
  add_ancestors(entry, classes);
  std::erase_if(classes, [](const Entry* each) { return each->spec->constraints.empty(); });
  if (!classes.empty())
    result.push_back(build_.labelled(&Phrases::inherited, names_of(context_, in_order(classes))));
  return result;
}

}  // namespace oddsmith::manual
