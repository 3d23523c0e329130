#include "output/manual/quotations.hpp"

#include "output/manual/prose.hpp"

namespace oddsmith::manual {
namespace {

constexpr std::string_view source_elements = "bibl biblStruct biblFull ref ptr";

bool asks_for_display(const xml::Node& element) {
  const auto has_word = [&](std::string_view word) {
    return element.trimmed_attribute("rend").find(word) != std::string_view::npos;
  };
  return has_word("display") || has_word("block") ||
         element.trimmed_attribute("rendition").ends_with("display") || is_section(*element.parent);
}

bool has_blocks(const ManualNodes& nodes) {
  return std::any_of(nodes.begin(), nodes.end(), [](auto& each) { return each.is_block(); });
}

ManualNodes between(std::string_view before, const ManualNodes& nodes, std::string_view after) {
  return joined({{{.text = before}}, nodes, {{.text = after}}}, "");
}

ManualNodes sources_in(ManualContext& context, const xml::Node& cit, const ProseContext& scope) {
  std::vector<ManualNodes> sources;
  for (const xml::Node& child : cit.elements()) {
    if (child.is_in(ns::tei) && is_one_of(source_elements, child.local()))
      sources.push_back(context.build.inlines(convert(context, child, scope)));
  }
  return joined(sources, "; ");
}

}  // namespace

ManualNodes quoted(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  const bool is_displayed = asks_for_display(element) || (element.parent->is(ns::tei, "cit") &&
                                                          asks_for_display(*element.parent));
  ProseContext inner = scope;
  inner.is_in_quotes = !is_displayed && !scope.is_in_quotes;
  const ManualNodes content = content_of(context, element, inner);
  if (is_displayed || has_blocks(content))
    return context.build.unless_empty(Kind::quotation, context.build.blocks(content));
  return in_quotes(context.build.inlines(content), context, scope);
}

ManualNodes citation(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  // An author who has typed the punctuation has chosen the layout.
  if (has_own_text(element)) {
    const ManualNodes all = content_of(context, element, scope);
    return asks_for_display(element) && !has_blocks(all)
               ? ManualNodes{build.block_container(Kind::quotation, all)}
               : all;
  }
  const ManualNodes words = content_without(context, element, source_elements, scope);
  const ManualNodes source = sources_in(context, element, scope);
  if (!has_blocks(words)) {
    const ManualNodes line = build.inlines(words);
    return joined({line, source.empty() || line.empty() ? source : between("(", source, ")")}, " ");
  }
  ManualNodes blocks = build.blocks(words);
  if (source.empty()) return blocks;
  const ManualNode credit = build.paragraph(between("—\u00A0", source, ""));
  if (blocks.back().kind != Kind::quotation) return joined({blocks, {credit}}, "");
  ManualNodes inside(blocks.back().children.begin(), blocks.back().children.end());
  inside.push_back(credit);
  blocks.back().children = build.save_all(inside);
  return blocks;
}

ManualNodes supplied(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  const ManualNodes content = content_of(context, element, scope);
  return element.trimmed_attribute("reason").starts_with("omit") ? between("⟨", content, "⟩")
                                                                 : between("[", content, "]");
}

ManualNodes unclear(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  return joined({content_of(context, element, scope), {{.text = "[?]"}}}, "");
}

ManualNodes gap(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  const ManualNodes description = context.build.inlines(content_of(context, element, scope));
  if (description.empty()) return {{.text = "[…]"}};
  return between("[… ", context.build.wrap({Kind::emphasis}, description), "]");
}

}  // namespace oddsmith::manual
