#include "output/manual/declarations.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "output/manual/attributes.hpp"
#include "output/manual/descriptions.hpp"
#include "output/manual/prose.hpp"
#include "output/manual/spec_changes.hpp"

namespace oddsmith::manual {
namespace {

bool is_declaration(const xml::Node& node) {
  return node.is_in(ns::tei) &&
         is_one_of(
             "elementSpec classSpec macroSpec dataSpec moduleSpec constraintSpec specGrpRef "
             "moduleRef elementRef classRef macroRef dataRef",
             node.local());
}

ManualNodes summary_and_values(ManualContext& context, const AttributeSpec& attribute,
                               const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  ManualNodes blocks = build.blocks(summary_of(context, attribute, scope));
  if (!attribute.values) return blocks;
  const ManualNodes values = values_of(context, *attribute.values, scope);
  if (values.empty()) return blocks;
  const bool is_one_line = !values.front().is_block();
  blocks.push_back(
      build.labelled(heading_of(*attribute.values), is_one_line ? values : ManualNodes{}));
  if (!is_one_line) append(blocks, values);
  return blocks;
}

ManualNodes described_attributes(ManualContext& context, const xml::Node& request,
                                 const Entry& entry, const ProseContext& scope) {
  ManualNodes fields;
  for (const auto name : split_whitespace(request.trimmed_attribute("atts"))) {
    const ResolvedAttribute* attribute = context.spec_index.attribute(*entry.spec, name);
    if (attribute != nullptr) {
      fields.push_back(context.build.node(Kind::term, {context.spec_index.link(*attribute)}));
      fields.push_back(context.build.node(Kind::definition,
                                          summary_and_values(context, attribute->spec, scope)));
      continue;
    }
    StringViews names;
    if (entry.spec->attributes)
      for_each_attribute(*entry.spec->attributes,
                         [&](auto& each) { names.push_back(each.spec.ident); });
    context.diagnostics.add(
        {Code::dead_reference, request.value_location("atts", name),
         fmt::format("'{}' has no attribute '{}' to describe", entry.name, name),
         did_you_mean(name, names)});
  }
  return context.build.unless_empty(Kind::fields, fields);
}

void add_description(ManualContext& context, const xml::Node& request, const ProseContext& scope,
                     ManualNodes& fields) {
  const NodeBuilder& build = context.build;
  const std::string_view key = request.trimmed_attribute("key");
  const Entry* entry = context.spec_index.named(key);
  if (entry == nullptr) entry = context.spec_index.module(key);
  if (entry == nullptr) {
    context.diagnostics.add({Code::dead_reference, request.value_location("key"),
                             fmt::format("the schema has no '{}' to describe", key),
                             context.schema.hint_for(key, SpecKind::pattern)});
    if (!key.empty())
      append(fields, ManualNodes{build.node(Kind::term, {{.kind = Kind::name, .text = key}}),
                                 {Kind::definition}});
    return;
  }
  const ProseContext quoting{.language = scope.language, .subject = entry->spec, .is_quoted = true};
  ManualNodes about = summary_of(context, *entry->spec, quoting);
  append(about, described_attributes(context, request, *entry, quoting));
  append(fields, ManualNodes{build.node(Kind::term, {entry->mention()}),
                             build.block_container(Kind::definition, about)});
}

/// Returns the description that a declaration has in itself, where it did not reach the schema.
ManualNodes own_description(ManualContext& context, const xml::Node& node,
                            const ProseContext& scope) {
  const xml::Node* description = node.child(ns::tei, "desc");
  return description == nullptr ? ManualNodes{} : convert(context, *description, scope);
}

ManualNodes listed_names(const ManualContext& context, std::string_view list) {
  ManualNodes names;
  for (const auto name : split_whitespace(list)) {
    const Entry* entry = context.spec_index.named(name);
    names.push_back(entry != nullptr ? entry->link()
                                     : ManualNode{.kind = Kind::name, .text = name});
  }
  return context.build.unless_empty(Kind::names, names);
}

struct Row {
  ManualNodes term;
  ManualNodes definition;
};

Row group_reference(ManualContext& context, const xml::Node& node) {
  std::vector<ManualNodes> links;
  for (const auto target : split_whitespace(node.trimmed_attribute("target"))) {
    // The compiler has already reported a group that is missing.
    const auto id = target.substr(target.find('#') + 1);
    if (context.links.find(node, id) == nullptr || !target.starts_with('#')) {
      links.push_back({{.kind = Kind::name, .text = target}});
      continue;
    }
    const auto [wrapper, label] = context.links.follow(node, "target", target);
    links.push_back(context.build.wrap(wrapper, label));
  }
  return {{context.build.localized(&Phrases::includes)}, joined(links, ", ")};
}

Row selection(ManualContext& context, const xml::Node& node, const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  const std::string_view key = node.trimmed_attribute(node.attribute("key") ? "key" : "url");
  const bool is_module = node.local() == "moduleRef";
  const Entry* entry = is_module ? context.spec_index.module(key) : context.spec_index.named(key);
  Row row{
      {build.localized(&Phrases::includes)},
      {entry != nullptr ? entry->mention()
                        : ManualNode{.kind = Kind::name, .text = key.empty() ? "RELAX NG" : key}}};
  if (is_module && node.attribute("key")) row.term = {build.localized(&Phrases::module)};
  if (entry != nullptr)
    row.definition = joined(
        {row.definition,
         summary_of(context, *entry->spec,
                    {.language = scope.language, .subject = entry->spec, .is_quoted = true})},
        " — ");
  if (!node.trimmed_attribute("include").empty())
    row.definition.push_back(
        build.labelled(&Phrases::only, listed_names(context, node.trimmed_attribute("include"))));
  if (!node.trimmed_attribute("except").empty())
    row.definition.push_back(
        build.labelled(&Phrases::without, listed_names(context, node.trimmed_attribute("except"))));
  return row;
}

Phrase phrase_for(Mode mode) {
  if (mode == Mode::change) return &Phrases::changed;
  return mode == Mode::replace ? &Phrases::replaced : &Phrases::deleted;
}

Row spec(ManualContext& context, const xml::Node& node, const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  const std::string_view ident = node.trimmed_attribute("ident");
  const std::string key = std::string(node.trimmed_attribute("prefix")).append(ident);
  const Entry* entry = node.local() == "moduleSpec" ? context.spec_index.module(ident)
                                                    : context.spec_index.named(key);
  if (entry == nullptr) entry = context.spec_index.named(ident);
  if (entry != nullptr && entry->spec->origin != &node && !contains(entry->spec->changes, &node))
    entry = nullptr;
  const ManualNode name =
      entry != nullptr
          ? entry->mention()
          : ManualNode{.kind = node.local() == "elementSpec" ? Kind::element : Kind::name,
                       .text = ident};
  Row row{{name}};
  const Mode mode = lookup(modes, node.trimmed_attribute("mode")).value_or(Mode::add);
  if (mode != Mode::add)
    row.definition = {build.localized(phrase_for(mode), Kind::badge), {.text = " "}};
  if (node.local() == "constraintSpec")
    append(row.definition,
           ManualNodes{build.localized(&Phrases::constraint, Kind::badge), {.text = " "}});
  const ProseContext quoting{.language = scope.language,
                             .subject = entry != nullptr ? entry->spec : nullptr,
                             .is_quoted = true};
  append(row.definition, entry != nullptr ? summary_of(context, *entry->spec, quoting)
                                          : own_description(context, node, quoting));
  if (entry != nullptr && &entry->spec->latest() == &node &&
      original_of(context, *entry) != nullptr)
    append(row.definition, in_language(context, describe_spec_changes(context, *entry),
                                       build.language()(&Phrases::tag), scope));
  return row;
}

Row make_row(ManualContext& context, const xml::Node& node, const ProseContext& scope) {
  if (node.local() == "specGrpRef") return group_reference(context, node);
  if (node.local().ends_with("Spec")) return spec(context, node, scope);
  return selection(context, node, scope);
}

void add_row(ManualContext& context, const xml::Node& node, const ProseContext& scope,
             ManualNodes& fields) {
  const auto [term, definition] = make_row(context, node, scope);
  append(fields,
         with_globals(context, node, {context.build.inline_container(Kind::term, term)}, scope));
  fields.push_back(context.build.block_container(Kind::definition, definition));
}

ManualNode title_of(ManualContext& context, const xml::Node& group) {
  const NodeBuilder& build = context.build;
  if (group.local() == "schemaSpec") {
    const bool is_compiled = &group == context.schema.settings.origin;
    return build.inline_container(
        Kind::caption, {build.localized(&Phrases::schema), build.localized(&Phrases::colon),
                        build.leaf(Kind::name, group.trimmed_attribute("ident"),
                                   is_compiled ? context.chapter("about") : nullptr)});
  }
  const std::string_view name =
      group.trimmed_attribute(group.trimmed_attribute("n").empty() ? "xml:id" : "n");
  return build.inline_container(Kind::caption,
                                {build.localized(&Phrases::declarations),
                                 name.empty() ? ManualNode{} : build.localized(&Phrases::colon),
                                 {.text = name}});
}

}  // namespace

ManualNodes spec_list(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  ManualNodes fields;
  if (element.local() == "specDesc") add_description(context, element, scope, fields);
  for (const xml::Node& child : element.elements()) {
    if (child.is(ns::tei, "specDesc")) add_description(context, child, scope, fields);
  }
  ManualNodes result = context.build.unless_empty(Kind::fields, fields);
  append(result, content_without(context, element, "specDesc", scope));
  return result;
}

ManualNodes spec_group(ManualContext& context, const xml::Node& element,
                       const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  ManualNodes content{title_of(context, element)};
  const bool is_compiled = &element == context.schema.settings.origin;
  if (is_compiled)
    append(content, summary_of(context, context.schema.settings,
                               {.language = scope.language, .is_quoted = true}));
  ManualNodes fields;
  for (const xml::Node& child : element.children()) {
    if (is_declaration(child)) {
      add_row(context, child, scope, fields);
    } else if (!is_compiled || !child.is_element() || !is_one_of("desc gloss", child.local())) {
      const ManualNodes prose = build.blocks(convert(context, child, scope));
      if (prose.empty()) continue;
      append(content, build.unless_empty(Kind::fields, std::exchange(fields, {})));
      append(content, prose);
    }
  }
  append(content, build.unless_empty(Kind::fields, fields));
  return {build.block_container(Kind::box, content)};
}

ManualNodes declaration(ManualContext& context, const xml::Node& element,
                        const ProseContext& scope) {
  ManualNodes fields;
  ProseContext anchorless = scope;
  anchorless.is_quoted = true;
  add_row(context, element, anchorless, fields);
  return {context.build.node(Kind::fields, fields)};
}

}  // namespace oddsmith::manual
