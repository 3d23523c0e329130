#include "output/manual/blocks.hpp"

#include <fmt/core.h>

#include <charconv>
#include <utility>

#include "output/manual/prose.hpp"
#include "output/manual/table_grid.hpp"

namespace oddsmith::manual {
namespace {

Kind list_kind(const xml::Node& list) {
  if (list.child(ns::tei, "label") != nullptr && list.local() == "list") {
    return Kind::glossary;
  }
  const std::string style = normalize_space(
      fmt::format("{} {}", list.trimmed_attribute("type"), list.trimmed_attribute("rend")));
  if (is_one_of(style, "ordered") || is_one_of(style, "numbered")) return Kind::numbered_list;
  return list.local() == "listBibl" || list.trimmed_attribute("rend") == "simple"
             ? Kind::plain_list
             : Kind::bullet_list;
}

/// Terms and definitions must take turns, whatever the list has.
void add_to_glossary(ManualNodes& glossary, const ManualNode& node) {
  const bool awaits_term = glossary.size() % 2 == 0;
  if (awaits_term != (node.kind == Kind::term))
    glossary.push_back({awaits_term ? Kind::term : Kind::definition});
  glossary.push_back(node);
}

bool fits_column(const ManualNode& node) {
  const auto is_plain = [](const ManualNode& each) {
    return each.kind != Kind::footnote && each.kind != Kind::line_break && each.kind != Kind::image;
  };
  return node.kind != Kind::term ||
         (plain_text(node).size() <= 20 &&
          std::all_of(node.children.begin(), node.children.end(), is_plain));
}

/// Converts a child of a list or a row to one node, even where its element is not the expected one.
ManualNode slot(ManualContext& context, Kind kind, const xml::Node& child,
                const ProseContext& scope) {
  if (!child.is_in(ns::tei) || !is_one_of("item label cell headLabel headItem", child.local()))
    return context.build.block_container(kind, convert(context, child, scope));
  ProseContext inner = scope;
  inner.language = child.trimmed_attribute("xml:lang").empty()
                       ? scope.language
                       : child.trimmed_attribute("xml:lang");
  const ManualNodes content = content_of(context, child, inner);
  const ManualNode made = kind == Kind::term ? context.build.inline_container(kind, content)
                                             : context.build.block_container(kind, content);
  return with_globals(context, child, {made}, scope).back();
}

bool is_non_blank(const xml::Node& node) {
  return node.is_element() || (node.kind == xml::Node::Kind::text && !trim(node.text).empty());
}

ManualNodes caption_of(ManualContext& context, const xml::Node& element, Phrase label,
                       const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  ManualNodes caption;
  if (const auto number = context.numbering.of(element); !number.empty()) {
    caption = {build.node(Kind::strong,
                          {build.localized(label), build.text(fmt::format("\u00A0{}.", number))}),
               {.text = " "}};
  }
  append(caption, heads_of(context, element, scope));
  return build.unless_empty(Kind::caption, caption);
}

std::uint16_t span_of(const xml::Node& cell, std::string_view attribute) {
  const std::string_view text = cell.trimmed_attribute(attribute);
  unsigned count = 1;
  std::from_chars(text.data(), text.data() + text.size(), count);
  return static_cast<std::uint16_t>(std::clamp(count, 1U, TableGrid::widest_span));
}

bool is_label(const xml::Node& node) {
  return is_one_of("label header head", node.trimmed_attribute("role"));
}

ManualNode row_of(ManualContext& context, const xml::Node& row, const ProseContext& scope) {
  ManualNodes cells;
  for (const xml::Node& child : row.children()) {
    if (!is_non_blank(child)) continue;
    const bool is_header = is_label(row) || is_label(child);
    ManualNode& cell =
        cells.emplace_back(slot(context, is_header ? Kind::header_cell : Kind::cell, child, scope));
    cell.columns = span_of(child, "cols");
    cell.rows = span_of(child, "rows");
  }
  if (cells.empty()) cells.push_back({Kind::cell});
  return with_globals(context, row, {context.build.node(Kind::row, cells)}, scope).back();
}

std::string description_of(const xml::Node& graphic) {
  const xml::Node* words = graphic.child(ns::tei, "desc");
  for (const auto* name : {"figDesc", "head"}) {
    if (words == nullptr && graphic.parent->is(ns::tei, "figure"))
      words = graphic.parent->child(ns::tei, name);
  }
  return words == nullptr ? "" : normalize_space(words->string_value());
}

}  // namespace

ManualNodes division(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  if (!context.numbering.has_section(element))
    return build.blocks(content_of(context, element, scope));
  Anchor* anchor = context.anchors.claim(element);
  const ManualNodes title = heads_of(context, element, scope);
  ManualNode section = build.division(Kind::section, title,
                                      content_without(context, element, "head", scope), anchor);
  section.text = build.save(context.numbering.of(element));
  return {section};
}

ManualNodes list(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  ManualNodes result = build.blocks(build.wrap({Kind::strong}, heads_of(context, element, scope)));
  const Kind kind = list_kind(element);
  ManualNodes items;
  for (const xml::Node& child : element.children()) {
    if (!is_non_blank(child) || child.is(ns::tei, "head")) continue;
    const bool is_term = child.is(ns::tei, "label") || child.is(ns::tei, "headLabel");
    const Kind in_glossary = is_term ? Kind::term : Kind::definition;
    const Kind role = kind == Kind::glossary ? in_glossary : Kind::item;
    const ManualNode item = slot(context, role, child, scope);
    if (item.children.empty() && !child.is(ns::tei, "item") && !is_term) continue;
    if (kind == Kind::glossary) {
      add_to_glossary(items, item);
    } else {
      items.push_back(item);
    }
  }
  if (kind == Kind::glossary && items.size() % 2 == 1) items.push_back({Kind::definition});
  const bool has_columns =
      kind == Kind::glossary && std::all_of(items.begin(), items.end(), fits_column);
  append(result, build.unless_empty(has_columns ? Kind::fields : kind, items));
  return result;
}

ManualNodes verse(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  ManualNodes lines;
  for (const xml::Node& child : element.children()) {
    const ManualNodes converted = convert(context, child, scope);
    if (!child.is(ns::tei, "l")) {
      append(lines, converted);
      continue;
    }
    append(lines, context.build.inlines(converted));
    lines.push_back({Kind::line_break});
  }
  return context.build.blocks(lines);
}

ManualNodes table_of(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  ManualNodes children = caption_of(context, element, &Phrases::table, scope);
  const std::size_t captions = children.size();
  for (const xml::Node& child : element.elements()) {
    if (child.is(ns::tei, "row")) children.push_back(row_of(context, child, scope));
  }
  ManualNodes result = children.size() > captions
                           ? ManualNodes{context.build.node(Kind::table, children)}
                           : context.build.inlines(children);
  append(result, content_without(context, element, "head row", scope));
  return context.build.blocks(result);
}

ManualNodes figure(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  const bool shows_image = element.child(ns::tei, "graphic") != nullptr;
  ManualNodes children = context.build.blocks(
      content_without(context, element, shows_image ? "head figDesc" : "head", scope));
  append(children, caption_of(context, element, &Phrases::figure, scope));
  return context.build.unless_empty(Kind::figure, children);
}

ManualNodes graphic(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  const std::string description = description_of(element);
  if (const Picture* picture = context.images.picture(element))
    return {{.kind = Kind::image, .text = build.save(description), .picture = picture}};
  const std::string_view url = element.trimmed_attribute("url");
  const ManualNodes stand_in{build.text(stand_in_for(
      description.empty() ? url.substr(url.rfind('/') + 1, 80) : description, build.language()))};
  const auto link = scope.is_in_link ? std::nullopt : context.links.web_link(url);
  return build.wrap(link.value_or(ManualNode{Kind::emphasis}), stand_in);
}

ManualNodes note(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  const xml::Node& parent = *element.parent;
  const std::string_view place = element.trimmed_attribute("place");
  const bool is_at_foot = is_one_of("foot bottom end", place);
  if (!is_at_foot &&
      (place == "display" || is_text_structure(parent) || parent.local().starts_with("div")))
    return build.unless_empty(Kind::box, build.blocks(content_of(context, element, scope)));
  if (place == "inline" || scope.is_in_note ||
      (!is_at_foot && parent.local().starts_with("bibl"))) {
    const ManualNodes content = build.inlines(content_of(context, element, scope));
    return has_own_text(parent) ? joined({{{.text = " ("}}, content, {{.text = ")"}}}, "")
                                : content;
  }
  if (scope.is_quoted) return {};
  ProseContext inner = scope;
  inner.is_in_note = true;
  inner.is_in_link = false;
  // It is printed away from the text whose language it has.
  return build.unless_empty(
      Kind::footnote,
      in_language(context, build.blocks(content_of(context, element, inner)), scope.language, {}));
}

}  // namespace oddsmith::manual
