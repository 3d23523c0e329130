#include "output/manual/title_page.hpp"

#include <fmt/core.h>

#include "output/manual/addresses.hpp"
#include "output/manual/change_log.hpp"
#include "output/manual/labels.hpp"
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
  if (has_own_text(element) || element.elements().empty() ||
      is_one_of("author editor persName name", element.local()))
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

enum class Details : std::uint8_t { shown, left_out };

/// Authors come first, and editors are marked. Someone who is both is named once.
ManualNodes creators_in(ManualContext& context, const xml::Node* file, Details details,
                        const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  std::vector<std::string> named;
  std::vector<ManualNodes> people;
  for (const std::string_view role : {"author", "editor"}) {
    for (const xml::Node* person : all(at(file, "titleStmt"), role)) {
      ManualNodes name = details == Details::shown ? words_of(context, *person, " ", scope)
                                                   : name_in(context, *person, scope);
      if (name.empty() || contains(named, plain_text(name))) continue;
      named.push_back(plain_text(name));
      const std::string_view own_role = person->trimmed_attribute("role");
      if (role == "editor")
        name.push_back(build.text(fmt::format(
            " ({})", own_role.empty() ? build.language()(&Phrases::editor) : own_role)));
      people.push_back(std::move(name));
    }
  }
  // A name may have a comma of its own, as in "Doe, Jane".
  const bool has_commas =
      std::any_of(named.begin(), named.end(), [](auto& each) { return contains(each, ','); });
  return joined(people, has_commas ? "; " : ", ");
}

/// The number of an edition may stand in @n, in its text, or in both.
ManualNodes version_in(ManualContext& context, const xml::Node* file, const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  std::vector<ManualNodes> parts;
  for (const xml::Node* edition : all(at(file, "editionStmt"), "edition")) {
    const ManualNodes words = words_of(context, *edition, " ", scope);
    const std::string_view number = edition->trimmed_attribute("n");
    if (plain_text(words).find(number) == std::string::npos)
      parts.push_back({build.localized(&Phrases::version), build.text(fmt::format(" {}", number))});
    const bool is_number_alone =
        !words.empty() && plain_text(words).find_first_not_of("0123456789.") == std::string::npos &&
        edition->elements().empty();
    parts.push_back(is_number_alone ? joined({{build.localized(&Phrases::version)}, words}, " ")
                                    : words);
  }
  return joined(parts, ", ");
}

ManualNodes doi_in(ManualContext& context, const xml::Node* file) {
  for (const xml::Node* number : all(at(file, "publicationStmt"), "idno")) {
    const std::string text = normalize_space(number->string_value());
    const auto link = context.links.web_link(fmt::format("doi:{}", bare_doi(text)));
    if (link) return context.build.wrap(*link, {{.text = link->text}});
  }
  return {};
}

std::string year_in(const xml::Node* file) {
  for (const auto* path : {"editionStmt edition date", "publicationStmt date"}) {
    const xml::Node* date = at(file, path);
    if (date == nullptr) continue;
    const std::string_view when = date->trimmed_attribute("when");
    return when.empty() ? plain_label(*date) : std::string(when.substr(0, 4));
  }
  return {};
}

/// The project may word its own in a note of the type "citation".
ManualNodes citation_of(ManualContext& context, const xml::Node* file, const Manual& manual,
                        ProseContext scope) {
  const NodeBuilder& build = context.build;
  for (const xml::Node* note : all(at(file, "notesStmt"), "note")) {
    if (note->trimmed_attribute("type") == "citation")
      return build.inlines(content_of(context, *note, scope));
  }
  scope.is_quoted = true;
  const ManualNodes creators = creators_in(context, file, Details::left_out, scope);
  const ManualNodes doi = doi_in(context, file);
  const std::string year = year_in(file);
  // With less than this, it would only repeat the title page.
  if (doi.empty() && (creators.empty() || year.empty())) return {};
  const ManualNodes publisher =
      build.inlines(line_of(context, all(at(file, "publicationStmt"), "publisher"), scope));
  const ManualNodes title{build.node(Kind::emphasis, {{.text = manual.title}})};
  const ManualNodes imprint =
      joined({publisher, year.empty() ? ManualNodes{} : ManualNodes{build.text(year)}}, ", ");
  ManualNodes citation;
  for (const ManualNodes& part : {creators, title, version_in(context, file, scope), imprint}) {
    if (part.empty()) continue;
    append(citation, part);
    citation.push_back({.text = plain_text(part).ends_with('.') ? " " : ". "});
  }
  append(citation, doi);
  return citation;
}

/// These facts come from the header even where the ODD has a title page.
ManualNodes imprint_in_header(ManualContext& context, const xml::Node* file, const Manual& manual,
                              const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  ManualNodes lines;
  const auto add = [&](Phrase label, const ManualNodes& content) {
    if (!content.empty()) lines.push_back(build.labelled(label, content));
  };
  if (const ManualNodes doi = doi_in(context, file); !doi.empty())
    lines.push_back(
        build.paragraph(joined({{{.text = "DOI"}, build.localized(&Phrases::colon)}, doi}, "")));
  add(&Phrases::funded_by,
      build.inlines(line_of(context, all(at(file, "titleStmt"), "funder"), scope)));
  add(&Phrases::sponsored_by,
      build.inlines(line_of(context, all(at(file, "titleStmt"), "sponsor"), scope)));
  add(&Phrases::how_to_cite, citation_of(context, file, manual, scope));
  if (!contains(context.options.project.leave_out, "change-log") && has_change_log(context))
    lines.push_back(
        build.paragraph(build.wrap({.kind = Kind::link, .target = context.chapter("change-log")},
                                   {build.localized(&Phrases::change_log)})));
  return lines;
}

ManualNodes credits_in_header(ManualContext& context, const xml::Node* file,
                              const ProseContext& scope) {
  ManualNodes page = context.build.blocks(creators_in(context, file, Details::shown, scope));
  for (const xml::Node* statement : all(at(file, "titleStmt"), "respStmt")) {
    const ManualNodes who =
        context.build.inlines(line_of(context, all(statement, "name persName orgName"), scope));
    const ManualNodes what = context.build.inlines(line_of(context, all(statement, "resp"), scope));
    append(page,
           context.build.blocks(joined({what, who}, plain_text(what).ends_with(':') ? " " : ": ")));
  }
  append(page, context.build.blocks(version_in(context, file, scope)));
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
  if (page != nullptr && page->child(ns::tei, "docEdition") == nullptr)
    append(blocks, context.build.blocks(version_in(context, file, scope)));
  append(blocks, licences_in_header(context, file, scope));
  append(blocks, imprint_in_header(context, file, manual, scope));
  manual.title_page = in_language(context, blocks, scope.language, {});
}

}  // namespace oddsmith::manual
