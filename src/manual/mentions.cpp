#include "manual/mentions.hpp"

#include <fmt/core.h>

#include "manual/prose.hpp"

namespace oddsmith::manual {
namespace {

std::string text_of(const xml::Node& element) { return normalize_space(element.string_value()); }

Nodes mention(const Loom& loom, Kind kind, std::string_view text, const Anchor* target,
              const Scope& scope) {
  if (text.empty()) return {};
  return {loom.make.leaf(kind, text, scope.is_in_link ? nullptr : target)};
}

/// scheme="HTML" says that a name is not of this vocabulary, and scheme="MEI" in MEI that it is.
bool is_in_scheme(const Loom& loom, const xml::Node& element, std::string_view ns) {
  const std::string scheme = ascii_lower(element.token("scheme"));
  return scheme == ascii_lower(loom.schema.settings.ident) ||
         ascii_lower(ns).find(scheme) != std::string::npos;
}

const Entry* element_named(const Loom& loom, const xml::Node& element, std::string_view name) {
  const Entry* entry = loom.catalogue.element(name);
  const bool fits = entry != nullptr &&
                    is_in_scheme(loom, element, loom.schema.settings.namespace_of(*entry->spec));
  return fits ? entry : nullptr;
}

/// The specs that the words around `element` name, the nearest first.
std::vector<const Spec*> named_nearby(const Loom& loom, const xml::Node& element) {
  constexpr std::size_t most = 200;
  std::vector<std::pair<std::size_t, const Spec*>> found;
  std::size_t seen = 0;
  for (const xml::Node& sibling : element.parent->elements()) {
    if (++seen > most) break;
    if (!sibling.is(ns::tei, "gi") && !sibling.is(ns::tei, "ident")) continue;
    const auto distance =
        std::max(sibling.offset, element.offset) - std::min(sibling.offset, element.offset);
    if (const Entry* entry = loom.catalogue.named(text_of(sibling)))
      found.emplace_back(distance, entry->spec);
  }
  std::stable_sort(found.begin(), found.end(), [](auto& a, auto& b) { return a.first < b.first; });
  std::vector<const Spec*> specs;
  specs.reserve(found.size() + 1);
  for (const auto& each : found) specs.push_back(each.second);
  return specs;
}

/// Many specs have an attribute of one name. Where the context does not tell which is meant, the
/// link is to the index, which lists them all.
const Anchor* attribute_meant(Loom& loom, const xml::Node& element, std::string_view name,
                              const Scope& scope) {
  const Catalogue& catalogue = loom.catalogue;
  const auto* namesakes = catalogue.attributes_named(name);
  if (namesakes == nullptr) return nullptr;
  if (!name.starts_with("xml:") &&
      !is_in_scheme(loom, element, loom.schema.settings.default_namespace()))
    return nullptr;
  if (namesakes->holders.size() == 1)
    return catalogue.anchor_of(*namesakes->holders.front().attribute);
  auto holders = named_nearby(loom, element);
  if (scope.subject != nullptr) holders.insert(holders.begin(), scope.subject);
  for (const Spec* holder : holders) {
    if (const Attribute* found = catalogue.attribute(*holder, name))
      return catalogue.anchor_of(*found);
  }
  return loom.index_row(*namesakes);
}

}  // namespace

Nodes element_mention(Loom& loom, const xml::Node& element, const Scope& scope) {
  const std::string name = text_of(element);
  const Entry* entry = element_named(loom, element, name);
  if (entry == nullptr) return mention(loom, Kind::element, name, nullptr, scope);
  return mention(loom, Kind::element, entry->name, entry->anchor, scope);
}

Nodes attribute_mention(Loom& loom, const xml::Node& element, const Scope& scope) {
  std::string name = text_of(element);
  if (name.starts_with('@')) name.erase(0, 1);
  return mention(loom, Kind::attribute, name, attribute_meant(loom, element, name, scope), scope);
}

Nodes name_mention(Loom& loom, const xml::Node& element, const Scope& scope) {
  const std::string name = text_of(element);
  const std::string_view type = element.token("type");
  const Entry* entry = type == "module" ? nullptr : loom.catalogue.named(name);
  if (entry == nullptr) entry = loom.catalogue.module(name);
  if (entry != nullptr && !type.empty() && !has_word("module class macro datatype element", type) &&
      !contains(name, '.'))
    entry = nullptr;
  return mention(loom, Kind::name, name, entry == nullptr ? nullptr : entry->anchor, scope);
}

Nodes value_mention(Loom& loom, const xml::Node& element, const Scope& scope) {
  return mention(loom, Kind::value, text_of(element), nullptr, scope);
}

Nodes tag_mention(Loom& loom, const xml::Node& element, const Scope& scope) {
  constexpr Keywords<std::pair<std::string_view, std::string_view>, 5> brackets{{
      {"end", {"</", ">"}},
      {"empty", {"<", "/>"}},
      {"pi", {"<?", "?>"}},
      {"comment", {"<!--", "-->"}},
      {"ms", {"<![CDATA[", "]]>"}},
  }};
  const auto [open, close] =
      value_of(brackets, element.token("type")).value_or(std::pair{"<", ">"});
  const std::string text = text_of(element);
  const Entry* entry = element_named(loom, element, text.substr(0, text.find_first_of(" /")));
  return mention(loom, Kind::name, fmt::format("{}{}{}", open, text, close),
                 entry == nullptr ? nullptr : entry->anchor, scope);
}

Nodes pointer(Loom& loom, const xml::Node& element, const Scope& scope) {
  Words targets = words(element.token("target"));
  // Addresses with spaces in them are commoner than lists of addresses.
  const auto is_rest = [](auto word) { return !word.starts_with('#') && !contains(word, ':'); };
  if (targets.size() > 1 && !targets.front().starts_with('#') &&
      std::all_of(targets.begin() + 1, targets.end(), is_rest))
    targets = {element.token("target")};
  Scope inner = scope;
  inner.is_in_link = scope.is_in_link || !targets.empty();
  Nodes content = content_of(loom, element, inner);
  if (targets.empty()) return content;
  if (loom.make.inlines(content).empty()) content.clear();
  std::vector<Nodes> links;
  for (const auto target : targets) {
    const auto [wrapper, label] = loom.links.follow(element, "target", target);
    const Nodes& shown = links.empty() && !content.empty() ? content : label;
    links.push_back(
        scope.is_in_link || wrapper.kind == Kind::span ? shown : loom.make.wrap(wrapper, shown));
  }
  return joined(links, ", ");
}

}  // namespace oddsmith::manual
