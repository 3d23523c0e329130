#include "manual/blocks.hpp"

#include <fmt/core.h>

#include <charconv>
#include <utility>

#include "manual/listing.hpp"
#include "manual/prose.hpp"
#include "manual/table_grid.hpp"

namespace oddsmith::manual {
namespace {

Kind list_kind(const xml::Node& list) {
  if (list.child(ns::tei, "label") != nullptr && list.local() == "list") {
    return Kind::glossary;
  }
  const std::string style =
      normalize_space(fmt::format("{} {}", list.token("type"), list.token("rend")));
  if (has_word(style, "ordered") || has_word(style, "numbered")) return Kind::numbered_list;
  return list.local() == "listBibl" || list.token("rend") == "simple" ? Kind::plain_list
                                                                      : Kind::bullet_list;
}

/// Terms and definitions must take turns, whatever the list has.
void add_to_glossary(Nodes& glossary, const Node& node) {
  const bool awaits_term = glossary.size() % 2 == 0;
  if (awaits_term != (node.kind == Kind::term))
    glossary.push_back({awaits_term ? Kind::term : Kind::definition});
  glossary.push_back(node);
}

bool fits_column(const Node& node) {
  const auto is_plain = [](const Node& each) {
    return each.kind != Kind::footnote && each.kind != Kind::line_break && each.kind != Kind::image;
  };
  return node.kind != Kind::term ||
         (plain_text(node).size() <= 20 &&
          std::all_of(node.children.begin(), node.children.end(), is_plain));
}

/// A child of a list or a row as one node, even where its element is not the expected one.
Node slot(Loom& loom, Kind kind, const xml::Node& child, const Scope& scope) {
  if (!child.is_in(ns::tei) || !has_word("item label cell headLabel headItem", child.local()))
    return loom.make.holder(kind, convert(loom, child, scope));
  Scope inner = scope;
  inner.language = child.token("xml:lang").empty() ? scope.language : child.token("xml:lang");
  const Nodes content = content_of(loom, child, inner);
  const Node made =
      kind == Kind::term ? loom.make.line(kind, content) : loom.make.holder(kind, content);
  return with_globals(loom, child, {made}, scope).back();
}

bool has_substance(const xml::Node& node) {
  return node.is_element() || (node.kind == xml::Node::Kind::text && !trim(node.text).empty());
}

Nodes caption_of(Loom& loom, const xml::Node& element, const Phrase& sort, const Scope& scope) {
  const Maker& make = loom.make;
  Nodes caption;
  if (const auto number = loom.numbering.of(element); !number.empty()) {
    caption = {
        make.node(Kind::strong, {make.say(sort), make.text(fmt::format("\u00A0{}.", number))}),
        {.text = " "}};
  }
  append(caption, heads_of(loom, element, scope));
  return make.unless_empty(Kind::caption, caption);
}

std::uint16_t span_of(const xml::Node& cell, std::string_view attribute) {
  const std::string_view text = cell.token(attribute);
  unsigned count = 1;
  std::from_chars(text.data(), text.data() + text.size(), count);
  return static_cast<std::uint16_t>(std::clamp(count, 1U, TableGrid::widest_span));
}

bool is_label(const xml::Node& node) { return has_word("label header head", node.token("role")); }

Node row_of(Loom& loom, const xml::Node& row, const Scope& scope) {
  Nodes cells;
  for (const xml::Node& child : row.children()) {
    if (!has_substance(child)) continue;
    const bool is_header = is_label(row) || is_label(child);
    Node& cell =
        cells.emplace_back(slot(loom, is_header ? Kind::header_cell : Kind::cell, child, scope));
    cell.columns = span_of(child, "cols");
    cell.rows = span_of(child, "rows");
  }
  if (cells.empty()) cells.push_back({Kind::cell});
  return with_globals(loom, row, {loom.make.node(Kind::row, cells)}, scope).back();
}

std::string description_of(const xml::Node& graphic) {
  const xml::Node* words = graphic.child(ns::tei, "desc");
  for (const auto* name : {"figDesc", "head"}) {
    if (words == nullptr && graphic.parent->is(ns::tei, "figure"))
      words = graphic.parent->child(ns::tei, name);
  }
  return words == nullptr ? "" : normalize_space(words->string_value());
}

/// An example from the source may use what the customisation has taken away.
std::string caution_about(const Loom& loom, const xml::Node& example) {
  std::vector<std::string> missing;
  const auto note = [&](std::string name) {
    if (!contains(missing, name)) missing.push_back(std::move(name));
  };
  xml::walk(example, [&](const xml::Node& node) {
    if (!node.is_in(ns::examples)) return false;
    const Entry* entry = loom.catalogue.element(node.local());
    if (entry == nullptr || entry->name != node.local()) {
      if (entry != nullptr || loom.schema.absence_of(node.local()) != nullptr)
        note(fmt::format("<{}>", node.local()));
      return true;
    }
    for (const auto& [name, value] : node.attributes) {
      if (!name->ns.empty() && name->ns != ns::xml) continue;
      const Attribute* known = loom.catalogue.attribute(*entry->spec, name->qualified);
      if (known == nullptr || loom.catalogue.name_of(*known) != name->qualified)
        note(fmt::format("@{}", name->qualified));
    }
    return true;
  });
  const Language say = loom.make.language();
  return missing.empty() ? ""
                         : fmt::format("{}{}{}", say(phrase::not_in_schema), say(phrase::colon),
                                       join(missing, ", "));
}

/// The work that an example is taken from, if the ODD's bibliography has it.
Nodes source_of(Loom& loom, const xml::Node& example) {
  const std::string_view target = example.token("source");
  if (!target.starts_with('#') || &example.document() != &loom.document) return {};
  const xml::Node* work = loom.links.find(example, target.substr(1));
  if (work == nullptr || &work->document() != &loom.document || work->elements().empty()) return {};
  const auto [wrapper, label] = loom.links.follow(example, "source", target);
  Node line = loom.make.labelled(phrase::source, loom.make.wrap(wrapper, label));
  line.kind = Kind::caption;
  return {line};
}

}  // namespace

Nodes division(Loom& loom, const xml::Node& element, const Scope& scope) {
  const Maker& make = loom.make;
  if (!loom.numbering.has_section(element)) return make.blocks(content_of(loom, element, scope));
  Anchor* anchor = loom.anchors.claim(element);
  const Nodes title = heads_of(loom, element, scope);
  Node section =
      make.division(Kind::section, title, content_without(loom, element, "head", scope), anchor);
  section.text = make.keep(loom.numbering.of(element));
  return {section};
}

Nodes list(Loom& loom, const xml::Node& element, const Scope& scope) {
  const Maker& make = loom.make;
  Nodes result = make.blocks(make.wrap({Kind::strong}, heads_of(loom, element, scope)));
  const Kind kind = list_kind(element);
  Nodes items;
  for (const xml::Node& child : element.children()) {
    if (!has_substance(child) || child.is(ns::tei, "head")) continue;
    const bool is_term = child.is(ns::tei, "label") || child.is(ns::tei, "headLabel");
    const Kind role = kind != Kind::glossary ? Kind::item : is_term ? Kind::term : Kind::definition;
    const Node item = slot(loom, role, child, scope);
    if (item.children.empty() && !child.is(ns::tei, "item") && !is_term) continue;
    kind == Kind::glossary ? add_to_glossary(items, item) : items.push_back(item);
  }
  if (kind == Kind::glossary && items.size() % 2 == 1) items.push_back({Kind::definition});
  const bool has_columns =
      kind == Kind::glossary && std::all_of(items.begin(), items.end(), fits_column);
  append(result, make.unless_empty(has_columns ? Kind::fields : kind, items));
  return result;
}

Nodes verse(Loom& loom, const xml::Node& element, const Scope& scope) {
  Nodes lines;
  for (const xml::Node& child : element.children()) {
    const Nodes converted = convert(loom, child, scope);
    if (!child.is(ns::tei, "l")) {
      append(lines, converted);
      continue;
    }
    append(lines, loom.make.inlines(converted));
    lines.push_back({Kind::line_break});
  }
  return loom.make.blocks(lines);
}

Nodes table_of(Loom& loom, const xml::Node& element, const Scope& scope) {
  Nodes children = caption_of(loom, element, phrase::table, scope);
  const std::size_t captions = children.size();
  for (const xml::Node& child : element.elements()) {
    if (child.is(ns::tei, "row")) children.push_back(row_of(loom, child, scope));
  }
  Nodes result = children.size() > captions ? Nodes{loom.make.node(Kind::table, children)}
                                            : loom.make.inlines(children);
  append(result, content_without(loom, element, "head row", scope));
  return loom.make.blocks(result);
}

Nodes figure(Loom& loom, const xml::Node& element, const Scope& scope) {
  const bool shows_image = element.child(ns::tei, "graphic") != nullptr;
  Nodes children = loom.make.blocks(
      content_without(loom, element, shows_image ? "head figDesc" : "head", scope));
  append(children, caption_of(loom, element, phrase::figure, scope));
  return loom.make.unless_empty(Kind::figure, children);
}

Nodes graphic(Loom& loom, const xml::Node& element, const Scope& scope) {
  const Maker& make = loom.make;
  const std::string description = description_of(element);
  if (const Picture* picture = loom.images.picture(element))
    return {{.kind = Kind::image, .text = make.keep(description), .picture = picture}};
  const std::string_view url = element.token("url");
  const Nodes stand_in{
      {.text = "["},
      make.say(phrase::image),
      make.say(phrase::colon),
      make.text(description.empty() ? url.substr(url.rfind('/') + 1, 80) : description),
      {.text = "]"}};
  const auto link = scope.is_in_link ? std::nullopt : loom.links.web_link(url);
  return make.wrap(link.value_or(Node{Kind::emphasis}), stand_in);
}

Nodes example(Loom& loom, const xml::Node& element, const Scope& scope) {
  Node listing = listing_of(element, loom.make, loom.catalogue);
  if (element.token("valid") == "false")
    listing.text = loom.make.language()(phrase::invalid_example);
  if (listing.text.empty() && contains(loom.sources, &element.document()))
    listing.text = loom.make.keep(caution_about(loom, element));
  // An id inside an example is a reason to point at it.
  if (!element.attribute("xml:id") && !scope.is_quoted && &element.document() == &loom.document) {
    xml::walk(element, [&](const xml::Node& inner) {
      if (listing.anchor == nullptr && inner.attribute("xml:id"))
        listing.anchor = loom.anchors.claim(element);
      return listing.anchor == nullptr;
    });
  }
  if (listing.children.empty()) return {};
  return joined({{listing}, source_of(loom, element)}, "");
}

Nodes note(Loom& loom, const xml::Node& element, const Scope& scope) {
  const Maker& make = loom.make;
  const xml::Node& parent = *element.parent;
  const std::string_view place = element.token("place");
  const bool is_at_foot = has_word("foot bottom end", place);
  if (!is_at_foot &&
      (place == "display" || is_text_structure(parent) || parent.local().starts_with("div")))
    return make.unless_empty(Kind::box, make.blocks(content_of(loom, element, scope)));
  if (place == "inline" || scope.is_in_note ||
      (!is_at_foot && parent.local().starts_with("bibl"))) {
    const Nodes content = make.inlines(content_of(loom, element, scope));
    return has_own_text(parent) ? joined({{{.text = " ("}}, content, {{.text = ")"}}}, "")
                                : content;
  }
  if (scope.is_quoted) return {};
  Scope inner = scope;
  inner.is_in_note = true;
  inner.is_in_link = false;
  // It is printed away from the text whose language it has.
  return make.unless_empty(
      Kind::footnote,
      in_language(loom, make.blocks(content_of(loom, element, inner)), scope.language, {}));
}

}  // namespace oddsmith::manual
