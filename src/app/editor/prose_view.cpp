#include <nlohmann/json.hpp>

#include "app/editor/views.hpp"
#include "core/base/uri.hpp"
#include "core/xml/escape.hpp"
#include "odd/patch/transaction.hpp"
#include "output/manual/listing.hpp"
#include "schema/model/attribution.hpp"

namespace oddsmith::editor {
namespace {

/// Remarks are shown as paragraphs with empty lines between, unless that would lose something.
Json remarks_view(const xml::Node& remarks) {
  std::vector<std::string> paragraphs;
  bool has_markup = false;
  for (const xml::Node& child : remarks.children()) {
    if (child.kind == xml::Node::Kind::text && trim(child.text).empty()) continue;
    const bool is_plain = child.is(ns::tei, "p") && child.attributes.empty();
    const std::string markup = is_plain ? patch::markup_of(child) : "";
    // The lines of an example count, and its empty ones are no ends of paragraphs.
    if (!is_plain || markup.find("<eg") != std::string::npos)
      return {{"text", patch::markup_of(remarks)}, {"hasMarkup", true}};
    has_markup = has_markup || contains(markup, '<');
    paragraphs.push_back(normalize_space(markup));
  }
  const std::string text = join(paragraphs, "\n\n");
  return {{"text", has_markup ? text : xml::unescape(text)}, {"hasMarkup", has_markup}};
}

Json text_view(const DocElement* shown) {
  if (shown == nullptr) return {{"text", ""}, {"hasMarkup", false}};
  if (shown->group() == "remarks") return remarks_view(*shown->node);
  const bool has_markup = !shown->node->elements().empty();
  return {
      {"text", has_markup ? normalize_space(patch::markup_of(*shown->node)) : shown->plain_text()},
      {"hasMarkup", has_markup}};
}

std::vector<std::string> paragraphs_in(const DocElement& item) {
  std::vector<std::string> paragraphs;
  for (const xml::Node& child : item.node->elements()) {
    if (child.is(ns::tei, "p"))
      paragraphs.push_back(DocElement{&child, item.language}.plain_text());
  }
  return paragraphs;
}

/// Without a language, they are the project's own, and those of the source that the manual chooses
/// among.
Json examples_view(const patch::OddSnapshot& snapshot, const Declaration& declaration,
                   const std::string& language) {
  const auto usual = declaration.prose_to_show(
      "exemplum", snapshot.schema.value().settings.documentation_languages);
  const auto all = patch::exempla_of(declaration);
  Json own = Json::array();
  Json inherited = Json::array();
  for (std::size_t index = 0; index < all.size(); ++index) {
    const DocElement& item = *all[index];
    const xml::Node* example = patch::example_in(*item.node);
    const bool is_own = snapshot.is_in_text(*item.node);
    const bool is_shown = language.empty() ? is_own || contains(usual, &item)
                                           : same_language(item.language, language);
    if (example == nullptr || !is_shown) continue;
    (is_own ? own : inherited)
        .push_back({{"index", index},
                    {"language", item.language},
                    {"markup", is_own ? patch::markup_of(*example) : manual::markup_in(*example)},
                    {"comments", paragraphs_in(item)}});
  }
  return {{"own", std::move(own)}, {"inherited", std::move(inherited)}};
}

std::string_view mei_folder_for(SpecKind kind) {
  switch (kind) {
    case SpecKind::element: return "elements";
    case SpecKind::model_class: return "model-classes";
    case SpecKind::attribute_class: return "attribute-classes";
    case SpecKind::datatype: return "data-types";
    default: return "macro-groups";
  }
}

}  // namespace

Json documentation_view(const patch::OddSnapshot& snapshot, const Declaration& declaration) {
  Json view;
  for (const char* part : {"gloss", "desc", "altIdent"})
    view[part] = text_view(patch::effective_doc(snapshot, declaration, part));
  return view;
}

Json prose_view(const patch::OddSnapshot& snapshot, const std::string& key,
                const std::string& attribute, const std::string& language) {
  const Declaration& declaration = attribute.empty() ? snapshot.require_spec_or_original(key)
                                                     : patch::Target(key, attribute).in(snapshot);
  Json view{{"examples", examples_view(snapshot, declaration, language)}};
  for (const char* part : {"gloss", "desc", "remarks", "valDesc"})
    view[part] = text_view(language.empty() ? patch::effective_doc(snapshot, declaration, part)
                                            : patch::doc_in(declaration, part, language));
  const DocElement* remarks = patch::effective_doc(snapshot, declaration, "remarks");
  view["remarksToRead"] = remarks == nullptr ? std::vector<std::string>() : paragraphs_in(*remarks);
  std::set<std::string_view> languages;
  for (const DocElement& item : declaration.prose) {
    if (is_language_tag(item.language) && !is_one_of("und mul zxx", item.language))
      languages.insert(item.language);
  }
  view["languages"] = languages;
  return view;
}

std::string guidelines_url(const patch::OddSnapshot& snapshot, const Spec& spec) {
  const Spec* original = snapshot.original(spec.key);
  if (original == nullptr) return {};
  const Attribution source = read_attribution(original->origin->document());
  const std::string name = percent_encode(original->ident);
  if (source.is_tei()) return fmt::format("{}ref-{}.html", source.online_edition(), name);
  if (snapshot.schema.value().settings.default_namespace() != ns::mei ||
      !original->module.starts_with("MEI"))
    return {};
  const std::string_view release = source.release().value_or("5");
  const bool is_datatype = original->origin->trimmed_attribute("type") == "dt";
  return fmt::format("https://music-encoding.org/guidelines/v{}/{}/{}.html",
                     release.substr(0, release.find('.')),
                     mei_folder_for(is_datatype ? SpecKind::datatype : original->kind), name);
}

}  // namespace oddsmith::editor
