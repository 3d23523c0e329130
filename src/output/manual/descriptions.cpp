#include "output/manual/descriptions.hpp"

#include "output/manual/prose.hpp"

namespace oddsmith::manual {
namespace {

ManualNodes content(ManualContext& context, const DocElement* item, const ProseContext& scope) {
  if (item == nullptr) return {};
  ProseContext inner = scope;
  inner.language = item->language;
  ManualNodes nodes = content_of(context, *item->node, inner);
  const bool has_blocks =
      std::any_of(nodes.begin(), nodes.end(), [](auto& each) { return each.is_block(); });
  if (!has_blocks) nodes = context.build.inlines(nodes);
  return in_language(context, with_globals(context, *item->node, nodes, inner), item->language,
                     scope);
}

}  // namespace

ManualNodes summary_of(ManualContext& context, const Declaration& declaration,
                       const ProseContext& scope) {
  const auto [gloss, description] = declaration.summary_parts(context.languages());
  ManualNodes short_form = context.build.inlines(content(context, gloss, scope));
  if (plain_text(short_form) == declaration.ident) short_form.clear();
  if (!short_form.empty()) short_form = joined({{{.text = "("}}, short_form, {{.text = ")"}}}, "");
  return joined({short_form, content(context, description, scope)}, " ");
}

ManualNodes blocks_of(ManualContext& context, const DocElement& item, const ProseContext& scope) {
  return context.build.blocks(content(context, &item, scope));
}

ManualNodes prose_of(ManualContext& context, const Declaration& declaration,
                     std::string_view family, const ProseContext& scope) {
  ManualNodes result;
  for (const DocElement* item : declaration.prose_to_show(family, context.languages()))
    append(result, blocks_of(context, *item, scope));
  return result;
}

ManualNodes deprecation_of(ManualContext& context, const Declaration& declaration,
                           const ProseContext& scope) {
  const auto until = declaration.passthrough_attribute("validUntil");
  if (!until) return {};
  const NodeBuilder& build = context.build;
  const ManualNodes notice{build.localized(&Phrases::deprecated_until),
                           {.text = " "},
                           {.text = trim(*until)},
                           {.text = "."}};
  return {build.block_container(
      Kind::warning,
      joined(
          {{build.node(Kind::strong, notice)},
           content(context, declaration.find_prose("deprecationInfo", context.languages()), scope)},
          " "))};
}

ManualNodes names_of(const ManualContext& context, const std::vector<const Entry*>& entries) {
  ManualNodes names;
  names.reserve(entries.size());
  for (const Entry* entry : entries) names.push_back(entry->link());
  return context.build.unless_empty(Kind::names, names);
}

ManualNodes summaries_of(ManualContext& context, const std::vector<const Entry*>& entries,
                         const ProseContext& scope) {
  ManualNodes rows;
  for (const Entry* entry : entries) {
    rows.push_back(context.build.node(Kind::term, {entry->mention()}));
    rows.push_back(context.build.block_container(
        Kind::definition,
        summary_of(context, *entry->spec,
                   {.language = scope.language, .subject = entry->spec, .is_quoted = true})));
  }
  return context.build.unless_empty(Kind::fields, rows);
}

}  // namespace oddsmith::manual
