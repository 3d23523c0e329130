#include "output/manual/inline_references.hpp"

#include <fmt/core.h>

#include "output/manual/prose.hpp"

namespace oddsmith::manual {
namespace {

std::string text_of(const xml::Node& element) { return normalize_space(element.string_value()); }

ManualNodes mention(const ManualContext& context, Kind kind, std::string_view text,
                    const Anchor* target, const ProseContext& scope) {
  if (text.empty()) return {};
  return {context.build.leaf(kind, text, scope.is_in_link ? nullptr : target)};
}

/// scheme="HTML" says that a name is not of this vocabulary, and scheme="MEI" in MEI that it is.
bool is_in_scheme(const ManualContext& context, const xml::Node& element, std::string_view ns) {
  const std::string scheme = ascii_lower(element.trimmed_attribute("scheme"));
  return scheme == ascii_lower(context.schema.settings.ident) ||
         ascii_lower(ns).find(scheme) != std::string::npos;
}

const Entry* element_named(const ManualContext& context, const xml::Node& element,
                           std::string_view name) {
  const Entry* entry = context.spec_index.element(name);
  const bool fits =
      entry != nullptr &&
      is_in_scheme(context, element, context.schema.settings.namespace_of(*entry->spec));
  return fits ? entry : nullptr;
}

/// Returns the specs that the words around `element` name, the nearest first.
std::vector<const Spec*> named_nearby(const ManualContext& context, const xml::Node& element) {
  constexpr std::size_t max_siblings = 200;
  std::vector<std::pair<std::size_t, const Spec*>> found;
  std::size_t seen = 0;
  for (const xml::Node& sibling : element.parent->elements()) {
    if (++seen > max_siblings) break;
    if (!sibling.is(ns::tei, "gi") && !sibling.is(ns::tei, "ident")) continue;
    const auto distance =
        std::max(sibling.offset, element.offset) - std::min(sibling.offset, element.offset);
    if (const Entry* entry = context.spec_index.named(text_of(sibling)))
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
const Anchor* attribute_meant(ManualContext& context, const xml::Node& element,
                              std::string_view name, const ProseContext& scope) {
  const SpecIndex& spec_index = context.spec_index;
  const auto* same_name = spec_index.attributes_named(name);
  if (same_name == nullptr) return nullptr;
  if (!name.starts_with("xml:") &&
      !is_in_scheme(context, element, context.schema.settings.default_namespace()))
    return nullptr;
  if (same_name->parents.size() == 1)
    return spec_index.anchor_of(*same_name->parents.front().attribute);
  auto parents = named_nearby(context, element);
  if (scope.subject != nullptr) parents.insert(parents.begin(), scope.subject);
  for (const Spec* parent : parents) {
    if (const ResolvedAttribute* found = spec_index.attribute(*parent, name))
      return spec_index.anchor_of(*found);
  }
  return context.index_row(*same_name);
}

}  // namespace

const Entry* entry_mentioned_by(const ManualContext& context, const xml::Node& element) {
  if (!is_one_of("gi tag ident", element.local())) return nullptr;
  const std::string name = text_of(element);
  if (element.local() == "gi") return element_named(context, element, name);
  if (element.local() == "tag")
    return element_named(context, element, name.substr(0, name.find_first_of(" /")));
  const std::string_view type = element.trimmed_attribute("type");
  if (!type.empty() && !is_one_of("module class macro datatype element", type) &&
      !contains(name, '.'))
    return nullptr;
  const Entry* entry = type == "module" ? nullptr : context.spec_index.named(name);
  return entry != nullptr ? entry : context.spec_index.module(name);
}

ManualNodes element_mention(ManualContext& context, const xml::Node& element,
                            const ProseContext& scope) {
  const Entry* entry = entry_mentioned_by(context, element);
  if (entry == nullptr) return mention(context, Kind::element, text_of(element), nullptr, scope);
  return mention(context, Kind::element, entry->name, entry->anchor, scope);
}

ManualNodes attribute_mention(ManualContext& context, const xml::Node& element,
                              const ProseContext& scope) {
  std::string name = text_of(element);
  if (name.starts_with('@')) name.erase(0, 1);
  return mention(context, Kind::attribute, name, attribute_meant(context, element, name, scope),
                 scope);
}

ManualNodes name_mention(ManualContext& context, const xml::Node& element,
                         const ProseContext& scope) {
  const Entry* entry = entry_mentioned_by(context, element);
  return mention(context, Kind::name, text_of(element), entry == nullptr ? nullptr : entry->anchor,
                 scope);
}

ManualNodes value_mention(ManualContext& context, const xml::Node& element,
                          const ProseContext& scope) {
  return mention(context, Kind::value, text_of(element), nullptr, scope);
}

ManualNodes tag_mention(ManualContext& context, const xml::Node& element,
                        const ProseContext& scope) {
  constexpr StringTable<std::pair<std::string_view, std::string_view>, 5> brackets{{
      {"end", {"</", ">"}},
      {"empty", {"<", "/>"}},
      {"pi", {"<?", "?>"}},
      {"comment", {"<!--", "-->"}},
      {"ms", {"<![CDATA[", "]]>"}},
  }};
  const auto [open, close] =
      lookup(brackets, element.trimmed_attribute("type")).value_or(std::pair{"<", ">"});
  const std::string text = text_of(element);
  const Entry* entry = entry_mentioned_by(context, element);
  return mention(context, Kind::name, fmt::format("{}{}{}", open, text, close),
                 entry == nullptr ? nullptr : entry->anchor, scope);
}

ManualNodes pointer(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  StringViews targets = split_whitespace(element.trimmed_attribute("target"));
  // URLs with spaces in them are commoner than lists of URLs.
  const auto is_rest = [](auto word) { return !word.starts_with('#') && !contains(word, ':'); };
  if (targets.size() > 1 && !targets.front().starts_with('#') &&
      std::all_of(targets.begin() + 1, targets.end(), is_rest))
    targets = {element.trimmed_attribute("target")};
  ProseContext inner = scope;
  inner.is_in_link = scope.is_in_link || !targets.empty();
  ManualNodes content = content_of(context, element, inner);
  if (targets.empty()) return content;
  if (context.build.inlines(content).empty()) content.clear();
  std::vector<ManualNodes> links;
  for (const auto target : targets) {
    const auto [wrapper, label] = context.links.follow(element, "target", target);
    const ManualNodes& shown = links.empty() && !content.empty() ? content : label;
    links.push_back(scope.is_in_link || wrapper.kind == Kind::span
                        ? shown
                        : context.build.wrap(wrapper, shown));
  }
  return joined(links, ", ");
}

}  // namespace oddsmith::manual
