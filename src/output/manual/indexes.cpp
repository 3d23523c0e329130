#include "output/manual/indexes.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "output/manual/change_log.hpp"
#include "output/manual/changes_chapter.hpp"
#include "output/manual/constraints.hpp"
#include "output/manual/descriptions.hpp"
#include "output/manual/entries.hpp"
#include "output/manual/prose.hpp"
#include "schema/model/attribution.hpp"

namespace oddsmith::manual {
namespace {

Anchor* anchor_of(ManualContext& context, const SpecKindInfo& kind_info) {
  return context.chapter(kind_info.id);
}

ManualNodes overview(ManualContext& context) {
  const NodeBuilder& build = context.build;
  const SchemaSpec& settings = context.schema.settings;
  ManualNodes facts;
  const std::string_view ns = settings.default_namespace();
  build.add_field(facts, &Phrases::name_space,
                  {ns.empty() ? build.localized(&Phrases::no_namespace)
                              : ManualNode{.kind = Kind::name, .text = ns}});
  std::vector<const Entry*> roots;
  for (const auto key : settings.start.value_or(StringViews{})) {
    if (const Entry* root = context.spec_index.of(context.schema.specs.find(key)))
      roots.push_back(root);
  }
  build.add_field(facts, &Phrases::roots, names_of(context, roots));
  for (const SpecKindInfo& kind_info : spec_kinds) {
    const std::size_t count = context.spec_index.documented_entries(kind_info.kind).size();
    if (count > 0)
      build.add_field(facts,
                      build.wrap({.kind = Kind::link, .target = anchor_of(context, kind_info)},
                                 {build.localized(kind_info.many)}),
                      {build.text(std::to_string(count))});
  }
  append(facts, source_credits(context));
  ManualNodes parts = build.blocks(summary_of(context, settings, {}));
  parts.push_back(build.node(Kind::fields, facts));
  build.add_part(parts, &Phrases::constraints,
                 constraints_of(context, context.schema.constraints, {}));
  return parts;
}

ManualNodes attribute_index(ManualContext& context, const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  ManualNodes fields;
  for (const auto& row : context.spec_index.attributes()) {
    ManualNodes parents;
    for (const auto& [parent, attribute] : row.parents)
      parents.emplace_back(parent->link()).target = context.spec_index.anchor_of(*attribute);
    build.add_field(fields, ManualNodes{{.kind = Kind::attribute, .text = row.name}},
                    {build.node(Kind::names, parents)});
    if (!scope.is_quoted) fields[fields.size() - 2].anchor = context.index_row(row);
  }
  return build.unless_empty(Kind::fields, fields);
}

ManualNodes deprecations(ManualContext& context, ProseContext scope) {
  const NodeBuilder& build = context.build;
  scope.is_quoted = true;
  ManualNodes glossary;
  const auto check = [&](const Declaration& declaration, const ManualNodes& name) {
    const ManualNodes warning = deprecation_of(context, declaration, scope);
    if (!warning.empty())
      build.add_field(glossary, name,
                      {warning.front().children.begin(), warning.front().children.end()});
  };
  const auto check_values = [&](const ValueList& list, const ManualNodes& parent) {
    for (const auto& item : list.items) {
      if (item.passthrough_attribute("validUntil"))
        check(item, joined({parent, {{.kind = Kind::value, .text = item.ident}}}, " = "));
    }
  };
  for (const Entry& entry : context.spec_index.entries()) {
    if (!entry.is_documented) continue;
    check(*entry.spec, {entry.mention()});
    for_each_own_attribute(*entry.spec, [&](const ResolvedAttribute& each) {
      const ManualNodes name{entry.mention(), {.text = " "}, context.spec_index.link(each)};
      check(each.spec, name);
      if (each.spec.values) check_values(*each.spec.values, name);
    });
    if (entry.spec->values) check_values(*entry.spec->values, {entry.mention()});
    if (!entry.spec->content) continue;
    for_each_pattern(*entry.spec->content, [&](const Pattern& each) {
      if (const auto* list = each.as<ValueList>()) check_values(*list, {entry.mention()});
    });
  }
  return build.unless_empty(Kind::glossary, glossary);
}

ManualNodes unused(ManualContext& context) {
  const NodeBuilder& build = context.build;
  ManualNodes fields;
  for (const Entry& entry : context.spec_index.entries()) {
    if (entry.is_documented) continue;
    fields.push_back(build.node(Kind::term, {{.kind = Kind::name, .text = entry.name}}));
    fields.back().anchor = entry.anchor;
    fields.push_back(build.block_container(
        Kind::definition, summary_of(context, *entry.spec, {.subject = entry.spec})));
  }
  return fields.empty() ? fields
                        : ManualNodes{build.localized(&Phrases::unused_explained),
                                      build.node(Kind::fields, fields)};
}

}  // namespace

StringViews optional_chapters() {
  StringViews ids{"change-log", "changes"};
  for (const SpecKindInfo& kind_info : spec_kinds) ids.push_back(kind_info.id);
  ids.insert(ids.end(), {"attributes", "deprecations", "unused"});
  return ids;
}

ManualNodes reference_chapters(ManualContext& context) {
  const NodeBuilder& build = context.build;
  ManualNodes chapters;
  const auto is_wanted = [&](std::string_view id) {
    return !contains(context.options.project.leave_out, id);
  };
  const auto add = [&](Phrase title, std::string_view id, const ManualNodes& content) {
    if (!content.empty() && is_wanted(id))
      chapters.push_back(
          build.division(Kind::section, {build.localized(title)}, content, context.chapter(id)));
  };
  add(&Phrases::overview, "about", overview(context));
  add(&Phrases::change_log, "change-log", change_log(context));
  if (is_wanted("changes")) append(chapters, changes_chapter(context));
  Entries entries(context);
  for (const SpecKindInfo& kind_info : spec_kinds) {
    if (!is_wanted(kind_info.id)) continue;
    const auto listed = context.spec_index.documented_entries(kind_info.kind);
    ManualNodes content = summaries_of(context, listed);
    for (const Entry* entry : listed) content.push_back(entries.of(*entry));
    add(kind_info.many, kind_info.id, content);
  }
  add(&Phrases::attribute_index, "attributes", attribute_index(context, {}));
  add(&Phrases::deprecations, "deprecations", deprecations(context, {}));
  add(&Phrases::unused, "unused", unused(context));
  return chapters;
}

ManualNodes generated_division(ManualContext& context, const xml::Node& element,
                               const ProseContext& scope) {
  constexpr StringTable<SpecKind, 5> index_types{{{"elementcat", SpecKind::element},
                                                  {"modelclasscat", SpecKind::model_class},
                                                  {"attclasscat", SpecKind::attribute_class},
                                                  {"macrocat", SpecKind::macro},
                                                  {"macrocat", SpecKind::datatype}}};
  const std::string_view type = element.trimmed_attribute("type");
  constexpr std::string_view known_types =
      "toc elementcat modelclasscat attclasscat macrocat attcat deprecationcat";
  if (!is_one_of(known_types, type)) {
    const StringViews known = split_whitespace(known_types);
    context.diagnostics.add(
        {Code::dead_reference, element.value_location("type"),
         type.empty() ? "this <divGen> has no type, so nothing is generated for it"
                      : fmt::format("nothing is generated for a <divGen> of the type '{}'", type),
         did_you_mean(type, known, "the types are " + join(known, ", "))});
  }
  // Every format has its own contents, with its own heading.
  ManualNodes result = content_without(context, element, type == "toc" ? "head" : "", scope);
  ProseContext quoting = scope;
  quoting.is_quoted = true;
  if (type == "attcat") append(result, attribute_index(context, quoting));
  if (type == "deprecationcat") append(result, deprecations(context, quoting));
  for (const auto& [name, kind] : index_types) {
    if (name == type)
      append(result,
             context.build.blocks(names_of(context, context.spec_index.documented_entries(kind))));
  }
  return result;
}

ManualNodes source_credits(const ManualContext& context) {
  const NodeBuilder& build = context.build;
  ManualNodes fields;
  for (const xml::Node* source : context.sources) {
    const auto [title, edition, licences] = read_attribution(*source);
    if (title.empty()) continue;
    ManualNodes about{build.node(Kind::emphasis, {build.text(title)})};
    if (!edition.empty()) about.push_back(build.text(", " + edition));
    std::vector<ManualNodes> links;
    for (const auto uri : licences)
      links.push_back(build.wrap(context.links.web_link(uri).value_or(ManualNode{Kind::span}),
                                 {{.text = uri}}));
    if (!links.empty()) about.push_back(build.labelled(&Phrases::licence, joined(links, ", ")));
    build.add_field(fields, &Phrases::source, about);
  }
  return fields;
}

}  // namespace oddsmith::manual
