#include "analysis/ide/pointer_resolver.hpp"

#include "analysis/pointers/syntax.hpp"
#include "core/base/uri.hpp"
#include "core/xml/escape.hpp"
#include "schema/xpath/error.hpp"

namespace oddsmith::ide {
namespace {

constexpr std::size_t described_bytes = 80;

std::string_view id_attribute_of(const SyntaxTree& tree) {
  const ElementSyntax* root = tree.root();
  const bool is_older = root != nullptr && tree.name_of(*root).ns.empty() &&
                        tree.text().find("xml:id") == std::string_view::npos;
  return is_older ? "id" : "xml:id";
}

/// A search of the text for a word is many times as fast as a look at each element.
std::vector<Anchor> anchors_with(const Document& document, std::string_view word) {
  const SyntaxTree& tree = document.tree();
  const std::string_view name = id_attribute_of(tree);
  std::vector<Anchor> anchors;
  for (auto at = tree.text().find(word); at != std::string_view::npos;
       at = tree.text().find(word, at + 1)) {
    const ElementSyntax* element = tree.last_before(at);
    if (element == nullptr || at >= element->content_start) continue;
    at = element->content_start - 1;
    const auto attribute = tree.find_attribute(*element, name);
    const std::string_view id = attribute ? trim(attribute->value.in(tree.text())) : "";
    if (id.empty()) continue;
    const auto start = static_cast<std::size_t>(id.data() - tree.text().data());
    anchors.push_back({&document, element, {start, start + id.size()}});
  }
  return anchors;
}

bool is_include(const SyntaxTree& tree, const ElementSyntax& element) {
  return tree.name_of(element) == ExpandedName{ns::xinclude, "include"};
}

}  // namespace

std::vector<Anchor> anchors_in(const Document& document) {
  return anchors_with(document, id_attribute_of(document.tree()));
}

std::string describe_anchor(const Anchor& anchor) {
  const SyntaxTree& tree = anchor.document->tree();
  const std::string text = tree.plain_text(anchor.element->content(), described_bytes);
  return text.empty() ? tree.value_of(*anchor.element, "n") : text;
}

std::string base_of(const Document& document, const ElementSyntax& element) {
  const SyntaxTree& tree = document.tree();
  std::vector<std::string> bases;
  for (const ElementSyntax* each = &element; each != nullptr; each = tree.parent_of(*each)) {
    if (std::string base = tree.value_of(*each, "xml:base"); !base.empty())
      bases.push_back(std::move(base));
  }
  std::string base = document.path();
  std::reverse(bases.begin(), bases.end());
  for (const std::string& each : bases) base = resolve_uri(base, each);
  return base;
}

ValueRole role_of(const Document& document, const ElementSyntax& element,
                  const AttributeSyntax& attribute) {
  const SyntaxTree& tree = document.tree();
  const std::string_view name = attribute.name.in(tree.text());
  if (name == "xml:id") return ValueRole::id;
  if (name == "xml:base" || tree.name_of(element).ns == ns::examples) return ValueRole::other;
  if (is_include(tree, element))
    return name == "href"       ? ValueRole::pointers
           : name == "xpointer" ? ValueRole::idrefs
                                : ValueRole::other;
  if (const auto info = attribute_info(document, element, attribute)) return info->role;
  if (name == id_attribute_of(tree)) return ValueRole::id;
  return contains(attribute.value.in(tree.text()), '#') ? ValueRole::pointers : ValueRole::other;
}

const Document* PointerResolver::parsed(const std::string& path) {
  if (path == current_.path()) return &current_;
  const auto [entry, is_new] = parsed_.try_emplace(path);
  if (const auto file = is_new ? store_.read(path) : nullptr)
    entry->second = std::make_unique<Document>(file);
  return entry->second.get();
}

std::vector<std::string> PointerResolver::search_order(const std::string& path) {
  std::vector<std::string> paths = store_.family_of(path);
  std::erase(paths, path);
  paths.insert(paths.begin(), path);
  return paths;
}

void PointerResolver::add_prefixes(const Document& document, Prefixes& prefixes) {
  const SyntaxTree& tree = document.tree();
  for (const ElementSyntax& element : tree.elements()) {
    if (tree.local_name(element) != "prefixDef" || tree.name_of(element).ns == ns::examples)
      continue;
    const pointers::PrefixDefinitions::Definition definition{
        tree.value_of(element, "ident"), tree.value_of(element, "matchPattern"),
        tree.value_of(element, "replacementPattern"), base_of(document, element)};
    try {
      prefixes.definitions.add(definition, 0);
      prefixes.written.push_back(definition);
    } catch (const xpath::Error&) {
      // Validation reports a faulty pattern.
    }
  }
}

const PointerResolver::Prefixes& PointerResolver::prefixes_for(const std::string& path) {
  const std::vector<std::string> family = store_.family_of(path);
  const auto [entry, is_new] = prefixes_.try_emplace(family.front());
  for (const std::string& each : is_new ? family : std::vector<std::string>()) {
    const auto file = store_.read(each);
    if (!file || file->text().find("prefixDef") == std::string_view::npos) continue;
    if (each == current_.path()) {
      add_prefixes(current_, entry->second);
    } else {
      add_prefixes(Document(file), entry->second);
    }
  }
  return entry->second;
}

std::vector<PointerTarget> PointerResolver::resolve(const Document& document,
                                                    const ElementSyntax& element, ValueRole role,
                                                    std::string_view word) {
  const std::string base = base_of(document, element);
  std::vector<PointerTarget> targets;
  const auto add = [&](const std::string& from, std::string_view address, const std::string& id) {
    std::string path = store_.find_file(address.empty() ? from : resolve_uri(from, address));
    if (!path.empty()) targets.push_back({std::move(path), id});
  };
  const auto add_pointer = [&](const std::string& pointer, const std::string& other_base) {
    const pointers::Reference reference(pointer);
    if (reference.address.empty() && reference.id.empty()) return;
    if (reference.address.empty()) targets.push_back({document.path(), reference.id});
    add(base, reference.address, reference.id);
    if (other_base != base) add(other_base, reference.address, reference.id);
  };

  const std::string pointer = xml::unescape(word);
  if (role == ValueRole::id || role == ValueRole::idrefs) {
    const SyntaxTree& tree = document.tree();
    const std::string href = is_include(tree, element) ? tree.value_of(element, "href") : "";
    add(href.empty() ? document.path() : base, href, pointer);
  } else if (role == ValueRole::pointers && contains(pointer, ':') &&
             prefixes_for(document.path()).definitions.applies_to(pointer, 0)) {
    for (const auto& each : prefixes_for(document.path()).definitions.expand(pointer, 0))
      add_pointer(each.pointer, each.base);
  } else if (role == ValueRole::pointers) {
    add_pointer(pointer, base);
  }
  return targets;
}

std::optional<Anchor> PointerResolver::find(const PointerTarget& target) {
  if (target.id.empty()) return std::nullopt;
  for (const std::string& path : search_order(target.path)) {
    if (!parsed_.contains(path)) {
      const auto file = store_.read(path);
      if (!file || file->text().find(target.id) == std::string_view::npos) continue;
    }
    const Document* document = parsed(path);
    if (document == nullptr) continue;
    for (const Anchor& anchor : anchors_with(*document, target.id)) {
      if (anchor.id.in(document->text()) == target.id) return anchor;
    }
  }
  return std::nullopt;
}

std::vector<PointerTarget> PointerResolver::targets_at(const Cursor& cursor) {
  if (cursor.kind != Cursor::Kind::attribute_value || cursor.word.empty()) return {};
  return resolve(current_, *cursor.element, role_of(current_, *cursor.element, *cursor.attribute),
                 cursor.word.in(current_.text()));
}

std::optional<Anchor> PointerResolver::anchor_at(const Cursor& cursor) {
  for (const PointerTarget& target : targets_at(cursor)) {
    if (const auto anchor = find(target)) return anchor;
  }
  return std::nullopt;
}

}  // namespace oddsmith::ide
