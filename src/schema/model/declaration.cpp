#include "schema/model/declaration.hpp"

#include <fmt/core.h>

#include "core/xml/namespaces.hpp"

namespace oddsmith {
namespace {

std::string_view primary(std::string_view language) {
  return language.substr(0, language.find('-'));
}

void append_plain_text(const xml::Node& parent, std::string& text) {
  for (const xml::Node& node : parent.children()) {
    if (node.kind == xml::Node::Kind::text) text += node.text;
    if (!node.is_element()) continue;
    const bool is_tag = node.is(ns::tei, "gi") || node.is(ns::tei, "tag");
    const bool is_quoted =
        node.is(ns::tei, "q") || node.is(ns::tei, "soCalled") || node.is(ns::tei, "val");
    if (is_tag) text += '<';
    if (is_quoted) text += '"';
    if (node.is(ns::tei, "att")) text += '@';
    if (node.is(ns::tei, "ptr")) text += node.trimmed_attribute("target");
    append_plain_text(node, text);
    if (is_quoted) text += '"';
    if (is_tag) text += '>';
  }
}

}  // namespace

std::string DocElement::plain_text() const {
  std::string text;
  append_plain_text(*node, text);
  return normalize_space(text);
}

bool same_language(std::string_view a, std::string_view b) {
  return a == b || (a.size() == b.size() && ascii_lower(a) == ascii_lower(b));
}

bool related_languages(std::string_view a, std::string_view b) {
  return same_language(primary(a), primary(b));
}

std::string_view DocElement::group() const {
  const std::string_view tag = node->local();
  if (tag == "modelGrp" || tag == "modelSequence") return "model";
  return tag == "desc" && node->trimmed_attribute("type") == "deprecationInfo" ? "deprecationInfo"
                                                                               : tag;
}

std::optional<std::string_view> Declaration::passthrough_attribute(
    std::string_view attribute) const {
  auto value = origin->attribute(attribute);
  for (const xml::Node* change : changes) {
    if (const auto newer = change->attribute(attribute)) value = newer;
  }
  return value;
}

const DocElement* Declaration::find_prose(std::string_view family,
                                          const StringViews& languages) const {
  const auto find = [&](const auto& fits) -> const DocElement* {
    for (const auto& item : prose) {
      if (fits(item.language) && item.group() == family) return &item;
    }
    return nullptr;
  };
  const auto in = [&](std::string_view wanted) {
    const DocElement* exact = find([&](auto language) { return same_language(language, wanted); });
    if (exact != nullptr) return exact;
    return find([&](auto language) { return related_languages(language, wanted); });
  };
  for (const auto language : languages) {
    if (const DocElement* item = in(language)) return item;
  }
  const DocElement* english = in("en");
  return english != nullptr ? english : find([](auto /*language*/) { return true; });
}

std::vector<const DocElement*> Declaration::prose_to_show(std::string_view family,
                                                          const StringViews& languages) const {
  const DocElement* best = find_prose(family, languages);
  if (best == nullptr) return {};
  const auto is_for_all = [&](const DocElement& item) {
    return item.group() == family && is_one_of("und mul zxx", item.language);
  };
  const auto is_like_best = [&](std::string_view language) {
    return related_languages(language, best->language);
  };
  const bool shows_best = is_like_best("en") ||
                          std::any_of(languages.begin(), languages.end(), is_like_best) ||
                          std::none_of(prose.begin(), prose.end(), is_for_all);
  std::vector<const DocElement*> shown;
  for (const DocElement& item : prose) {
    if (is_for_all(item) ||
        (shows_best && item.group() == family && same_language(item.language, best->language)))
      shown.push_back(&item);
  }
  return shown;
}

std::pair<const DocElement*, const DocElement*> Declaration::summary_parts(
    const StringViews& languages) const {
  const DocElement* description = find_prose("desc", languages);
  const DocElement* gloss = find_prose("gloss", languages);
  // Many glosses only translate an English name, and mean nothing beside another language.
  if (description != nullptr && gloss != nullptr && primary(gloss->language) != "en" &&
      !related_languages(gloss->language, description->language)) {
    gloss = nullptr;
  }
  return {gloss, description};
}

std::string Declaration::summary(const StringViews& languages) const {
  const auto [gloss, description] = summary_parts(languages);
  const std::string short_form = gloss == nullptr ? "" : gloss->plain_text();
  std::string long_form = description == nullptr ? "" : description->plain_text();
  if (short_form.empty()) return long_form;
  return fmt::format("({}){}{}", short_form, long_form.empty() ? "" : " ", long_form);
}

std::string Declaration::name_in(std::string_view language) const {
  const xml::Node* chosen = nullptr;
  for (const auto& item : prose) {
    if (item.node->local() != "altIdent") continue;
    if (same_language(item.language, language) || (chosen == nullptr && item.language.empty())) {
      chosen = item.node;
    }
  }
  return chosen == nullptr ? std::string(ident) : normalize_space(chosen->string_value());
}

}  // namespace oddsmith
