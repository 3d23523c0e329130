#include "manual/indexes.hpp"

#include "manual/changes.hpp"
#include "manual/descriptions.hpp"
#include "manual/entries.hpp"
#include "manual/prose.hpp"
#include "model/credit.hpp"

namespace oddsmith::manual {
namespace {

Anchor* anchor_of(Loom& loom, const Sort& sort) { return loom.chapter(*sort.many, sort.id); }

Nodes overview(Loom& loom) {
  const Maker& make = loom.make;
  const Settings& settings = loom.schema.settings;
  Nodes facts;
  const std::string_view ns = settings.default_namespace();
  make.add_field(
      facts, phrase::name_space,
      {ns.empty() ? make.say(phrase::no_namespace) : Node{.kind = Kind::name, .text = ns}});
  std::vector<const Entry*> roots;
  for (const auto key : settings.start.value_or(Words{})) {
    if (const Entry* root = loom.catalogue.of(loom.schema.specs.find(key))) roots.push_back(root);
  }
  make.add_field(facts, phrase::roots, names_of(loom, roots));
  for (const Sort& sort : sorts) {
    const std::size_t count = loom.catalogue.that_matter(sort.kind).size();
    if (count > 0)
      make.add_field(
          facts,
          make.wrap({.kind = Kind::link, .target = anchor_of(loom, sort)}, {make.say(*sort.many)}),
          {make.text(std::to_string(count))});
  }
  append(facts, source_credits(loom));
  Nodes parts = make.blocks(summary_of(loom, settings, {}));
  parts.push_back(make.node(Kind::fields, facts));
  make.add_part(parts, phrase::constraints, constraints_of(loom, loom.schema.constraints, {}));
  return parts;
}

Nodes attribute_index(Loom& loom, const Scope& scope) {
  const Maker& make = loom.make;
  Nodes fields;
  for (const auto& row : loom.catalogue.attributes()) {
    Nodes holders;
    for (const auto& [holder, attribute] : row.holders)
      holders.emplace_back(holder->link()).target = loom.catalogue.anchor_of(*attribute);
    make.add_field(fields, Nodes{{.kind = Kind::attribute, .text = row.name}},
                   {make.node(Kind::names, holders)});
    if (!scope.is_quoted) fields[fields.size() - 2].anchor = loom.index_row(row);
  }
  return make.unless_empty(Kind::fields, fields);
}

Nodes deprecations(Loom& loom, Scope scope) {
  const Maker& make = loom.make;
  scope.is_quoted = true;
  Nodes glossary;
  const auto check = [&](const Declaration& declaration, const Nodes& name) {
    const Nodes warning = deprecation_of(loom, declaration, scope);
    if (!warning.empty())
      make.add_field(glossary, name,
                     {warning.front().children.begin(), warning.front().children.end()});
  };
  const auto check_values = [&](const ValueList& list, const Nodes& holder) {
    for (const auto& item : list.items) {
      if (item.carried("validUntil"))
        check(item, joined({holder, {{.kind = Kind::value, .text = item.ident}}}, " = "));
    }
  };
  for (const Entry& entry : loom.catalogue.entries()) {
    if (!entry.matters) continue;
    check(*entry.spec, {entry.mention()});
    for_each_own_attribute(*entry.spec, [&](const Attribute& each) {
      const Nodes name{entry.mention(), {.text = " "}, loom.catalogue.link(each)};
      check(each.spec, name);
      if (each.spec.values) check_values(*each.spec.values, name);
    });
    if (entry.spec->values) check_values(*entry.spec->values, {entry.mention()});
    if (!entry.spec->content) continue;
    for_each_pattern(*entry.spec->content, [&](const Pattern& each) {
      if (const auto* list = each.as<ValueList>()) check_values(*list, {entry.mention()});
    });
  }
  return make.unless_empty(Kind::glossary, glossary);
}

Nodes unused(Loom& loom) {
  const Maker& make = loom.make;
  Nodes fields;
  for (const Entry& entry : loom.catalogue.entries()) {
    if (entry.matters) continue;
    fields.push_back(make.node(Kind::term, {{.kind = Kind::name, .text = entry.name}}));
    fields.back().anchor = entry.anchor;
    fields.push_back(
        make.holder(Kind::definition, summary_of(loom, *entry.spec, {.subject = entry.spec})));
  }
  return fields.empty()
             ? fields
             : Nodes{make.say(phrase::unused_explained), make.node(Kind::fields, fields)};
}

}  // namespace

Nodes reference_chapters(Loom& loom) {
  const Maker& make = loom.make;
  Nodes chapters;
  const auto add = [&](const Phrase& title, std::string_view id, const Nodes& content) {
    if (!content.empty())
      chapters.push_back(
          make.division(Kind::section, {make.say(title)}, content, loom.chapter(title, id)));
  };
  add(phrase::overview, "about", overview(loom));
  append(chapters, changes_chapter(loom));
  Entries entries(loom);
  for (const Sort& sort : sorts) {
    const auto listed = loom.catalogue.that_matter(sort.kind);
    Nodes content = summaries_of(loom, listed);
    for (const Entry* entry : listed) content.push_back(entries.of(*entry));
    add(*sort.many, sort.id, content);
  }
  add(phrase::attribute_index, "attributes", attribute_index(loom, {}));
  add(phrase::deprecations, "deprecations", deprecations(loom, {}));
  add(phrase::unused, "unused", unused(loom));
  return chapters;
}

Nodes generated_division(Loom& loom, const xml::Node& element, const Scope& scope) {
  constexpr Keywords<SpecKind, 5> catalogues{{{"elementcat", SpecKind::element},
                                              {"modelclasscat", SpecKind::model_class},
                                              {"attclasscat", SpecKind::attribute_class},
                                              {"macrocat", SpecKind::macro},
                                              {"macrocat", SpecKind::datatype}}};
  const std::string_view type = element.token("type");
  // Every format has its own contents, with its own heading.
  Nodes result = content_without(loom, element, type == "toc" ? "head" : "", scope);
  Scope quoting = scope;
  quoting.is_quoted = true;
  if (type == "attcat") append(result, attribute_index(loom, quoting));
  if (type == "deprecationcat") append(result, deprecations(loom, quoting));
  for (const auto& [name, kind] : catalogues) {
    if (name == type)
      append(result, loom.make.blocks(names_of(loom, loom.catalogue.that_matter(kind))));
  }
  return result;
}

Nodes source_credits(const Loom& loom) {
  const Maker& make = loom.make;
  Nodes fields;
  for (const xml::Node* source : loom.sources) {
    const auto [title, edition, licences] = credit_of(*source);
    if (title.empty()) continue;
    Nodes about{make.node(Kind::emphasis, {make.text(title)})};
    if (!edition.empty()) about.push_back(make.text(", " + edition));
    std::vector<Nodes> links;
    for (const auto address : licences)
      links.push_back(
          make.wrap(loom.links.web_link(address).value_or(Node{Kind::span}), {{.text = address}}));
    if (!links.empty()) about.push_back(make.labelled(phrase::licence, joined(links, ", ")));
    make.add_field(fields, phrase::source, about);
  }
  return fields;
}

}  // namespace oddsmith::manual
