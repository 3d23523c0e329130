#include "manual/title_page.hpp"

#include "manual/prose.hpp"

namespace oddsmith::manual {
namespace {

/// Null if any step of the path is missing.
const xml::Node* at(const xml::Node* node, std::string_view path) {
  for (const auto step : words(path)) node = node == nullptr ? nullptr : node->child(ns::tei, step);
  return node;
}

std::vector<const xml::Node*> all(const xml::Node* parent, std::string_view names) {
  std::vector<const xml::Node*> found;
  if (parent == nullptr) return found;
  for (const xml::Node& child : parent->elements()) {
    if (child.is_in(ns::tei) && has_word(names, child.local())) found.push_back(&child);
  }
  return found;
}

bool is_subtitle(const xml::Node& title) {
  const xml::Node* inner = has_own_text(title) ? nullptr : title.child(ns::tei, "title");
  return (inner != nullptr ? *inner : title).token("type").starts_with("sub");
}

void take_titles(Loom& loom, std::vector<const xml::Node*> titles, Manual& manual) {
  std::stable_partition(titles.begin(), titles.end(),
                        [](auto* each) { return !is_subtitle(*each); });
  std::vector<std::string> texts;
  for (const xml::Node* title : titles) {
    std::string text = plain_text(content_of(loom, *title, {.is_quoted = true}));
    if (text.ends_with(':')) text.pop_back();
    if (!text.empty()) texts.push_back(std::move(text));
  }
  if (texts.empty()) return;
  manual.title = loom.make.keep(texts.front());
  manual.subtitle = loom.make.keep(join(std::span(texts).subspan(1), " — "));
}

/// Each name is its own element, with or without space around it.
Nodes words_of(Loom& loom, const xml::Node& element, std::string_view between, const Scope& scope) {
  if (has_own_text(element) || element.elements().empty())
    return loom.make.inlines(convert(loom, element, scope));
  std::vector<Nodes> parts;
  for (const xml::Node& child : element.elements())
    parts.push_back(words_of(loom, child, " ", scope));
  return joined(parts, between);
}

Nodes line_of(Loom& loom, const std::vector<const xml::Node*>& elements, const Scope& scope) {
  std::vector<Nodes> parts;
  parts.reserve(elements.size());
  for (const xml::Node* each : elements) parts.push_back(words_of(loom, *each, " ", scope));
  return loom.make.blocks(joined(parts, ", "));
}

Nodes credits_in_header(Loom& loom, const xml::Node* file, const Scope& scope) {
  Nodes page = line_of(loom, all(at(file, "titleStmt"), "author editor"), scope);
  for (const xml::Node* statement : all(at(file, "titleStmt"), "respStmt")) {
    const Nodes who =
        loom.make.inlines(line_of(loom, all(statement, "name persName orgName"), scope));
    const Nodes what = loom.make.inlines(line_of(loom, all(statement, "resp"), scope));
    append(page,
           loom.make.blocks(joined({what, who}, plain_text(what).ends_with(':') ? " " : ": ")));
  }
  append(page, line_of(loom, all(at(file, "editionStmt"), "edition"), scope));
  append(page,
         line_of(loom,
                 all(at(file, "publicationStmt"), "publisher distributor authority pubPlace date"),
                 scope));
  return page;
}

Nodes licences_in_header(Loom& loom, const xml::Node* file, const Scope& scope) {
  Nodes page;
  for (const xml::Node* availability : all(at(file, "publicationStmt"), "availability")) {
    for (const xml::Node* terms : all(availability, "licence p")) {
      const auto link = loom.links.web_link(terms->token("target"));
      Scope inner = scope;
      inner.is_in_link = link.has_value() && terms->child(ns::tei, "p") == nullptr;
      Nodes text = loom.make.blocks(content_of(loom, *terms, inner));
      if (link && text.empty()) text = {{.text = terms->token("target")}};
      append(page, loom.make.blocks(link && inner.is_in_link ? loom.make.wrap(*link, text) : text));
    }
  }
  return page;
}

}  // namespace

void make_title_page(Loom& loom, Manual& manual) {
  const xml::Node* root = &*loom.document.elements().begin();
  const xml::Node* file = at(root, "teiHeader fileDesc");
  const xml::Node* page = at(root, "text front titlePage");
  const Scope scope{loom.language_of(*root)};
  manual.title = loom.schema.settings.ident;
  take_titles(loom, all(at(file, "titleStmt"), "title"), manual);
  take_titles(loom, all(at(page, "docTitle") != nullptr ? at(page, "docTitle") : page, "titlePart"),
              manual);
  Nodes blocks = page == nullptr ? credits_in_header(loom, file, scope) : Nodes{};
  if (page != nullptr) {
    for (const xml::Node& child : page->elements()) {
      if (!has_word("docTitle titlePart", child.local()))
        append(blocks, loom.make.blocks(convert(loom, child, scope)));
    }
  }
  append(blocks, licences_in_header(loom, file, scope));
  manual.title_page = in_language(loom, blocks, scope.language, {});
}

}  // namespace oddsmith::manual
