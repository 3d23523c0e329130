#include "output/manual/title_page.hpp"

#include "output/manual/prose.hpp"

namespace oddsmith::manual {
namespace {

/// Returns null if any step of the path is missing.
const xml::Node* at(const xml::Node* node, std::string_view path) {
  for (const auto step : split_whitespace(path))
    node = node == nullptr ? nullptr : node->child(ns::tei, step);
  return node;
}

std::vector<const xml::Node*> all(const xml::Node* parent, std::string_view names) {
  std::vector<const xml::Node*> found;
  if (parent == nullptr) return found;
  for (const xml::Node& child : parent->elements()) {
    if (child.is_in(ns::tei) && is_one_of(names, child.local())) found.push_back(&child);
  }
  return found;
}

bool is_subtitle(const xml::Node& title) {
  const xml::Node* inner = has_own_text(title) ? nullptr : title.child(ns::tei, "title");
  return (inner != nullptr ? *inner : title).trimmed_attribute("type").starts_with("sub");
}

void take_titles(ManualContext& context, std::vector<const xml::Node*> titles, Manual& manual) {
  std::stable_partition(titles.begin(), titles.end(),
                        [](auto* each) { return !is_subtitle(*each); });
  std::vector<std::string> texts;
  for (const xml::Node* title : titles) {
    std::string text = plain_text(content_of(context, *title, {.is_quoted = true}));
    if (text.ends_with(':')) text.pop_back();
    if (!text.empty()) texts.push_back(std::move(text));
  }
  if (texts.empty()) return;
  manual.title = context.build.save(texts.front());
  manual.subtitle = context.build.save(join(std::span(texts).subspan(1), " — "));
}

/// Each name is its own element, with or without space around it.
ManualNodes words_of(ManualContext& context, const xml::Node& element, std::string_view between,
                     const ProseContext& scope) {
  if (has_own_text(element) || element.elements().empty())
    return context.build.inlines(convert(context, element, scope));
  std::vector<ManualNodes> parts;
  for (const xml::Node& child : element.elements())
    parts.push_back(words_of(context, child, " ", scope));
  return joined(parts, between);
}

ManualNodes line_of(ManualContext& context, const std::vector<const xml::Node*>& elements,
                    const ProseContext& scope) {
  std::vector<ManualNodes> parts;
  parts.reserve(elements.size());
  for (const xml::Node* each : elements) parts.push_back(words_of(context, *each, " ", scope));
  return context.build.blocks(joined(parts, ", "));
}

ManualNodes credits_in_header(ManualContext& context, const xml::Node* file,
                              const ProseContext& scope) {
  ManualNodes page = line_of(context, all(at(file, "titleStmt"), "author editor"), scope);
  for (const xml::Node* statement : all(at(file, "titleStmt"), "respStmt")) {
    const ManualNodes who =
        context.build.inlines(line_of(context, all(statement, "name persName orgName"), scope));
    const ManualNodes what = context.build.inlines(line_of(context, all(statement, "resp"), scope));
    append(page,
           context.build.blocks(joined({what, who}, plain_text(what).ends_with(':') ? " " : ": ")));
  }
  append(page, line_of(context, all(at(file, "editionStmt"), "edition"), scope));
  append(page,
         line_of(context,
                 all(at(file, "publicationStmt"), "publisher distributor authority pubPlace date"),
                 scope));
  return page;
}

ManualNodes licences_in_header(ManualContext& context, const xml::Node* file,
                               const ProseContext& scope) {
  ManualNodes page;
  for (const xml::Node* availability : all(at(file, "publicationStmt"), "availability")) {
    for (const xml::Node* terms : all(availability, "licence p")) {
      const auto link = context.links.web_link(terms->trimmed_attribute("target"));
      ProseContext inner = scope;
      inner.is_in_link = link.has_value() && terms->child(ns::tei, "p") == nullptr;
      ManualNodes text = context.build.blocks(content_of(context, *terms, inner));
      if (link && text.empty()) text = {{.text = terms->trimmed_attribute("target")}};
      append(page, context.build.blocks(link && inner.is_in_link ? context.build.wrap(*link, text)
                                                                 : text));
    }
  }
  return page;
}

}  // namespace

void make_title_page(ManualContext& context, Manual& manual) {
  const xml::Node* root = &*context.document.elements().begin();
  const xml::Node* file = at(root, "teiHeader fileDesc");
  const xml::Node* page = at(root, "text front titlePage");
  const ProseContext scope{context.language_of(*root)};
  manual.title = context.schema.settings.ident;
  take_titles(context, all(at(file, "titleStmt"), "title"), manual);
  take_titles(context,
              all(at(page, "docTitle") != nullptr ? at(page, "docTitle") : page, "titlePart"),
              manual);
  ManualNodes blocks = page == nullptr ? credits_in_header(context, file, scope) : ManualNodes{};
  if (page != nullptr) {
    for (const xml::Node& child : page->elements()) {
      if (!is_one_of("docTitle titlePart", child.local()))
        append(blocks, context.build.blocks(convert(context, child, scope)));
    }
  }
  append(blocks, licences_in_header(context, file, scope));
  manual.title_page = in_language(context, blocks, scope.language, {});
}

}  // namespace oddsmith::manual
