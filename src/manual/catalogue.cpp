#include "manual/catalogue.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace oddsmith::manual {
namespace {

template <class Map, class Key>
auto lookup(const Map& map, const Key& key) {
  const auto found = map.find(key);
  return found == map.end() ? nullptr : found->second;
}

bool has_attributes(const AttributeTree& tree) {
  return tree.attribute || tree.pattern ||
         std::any_of(tree.children.begin(), tree.children.end(),
                     [](const auto& child) { return has_attributes(*child); });
}

/// An attribute in a namespace has a prefix in documents. It is shown with the one that the ODD
/// has for that namespace, if any.
std::string prefixed(const std::string& name, const AttributeSpec& attribute) {
  if (attribute.ns.value_or("").empty() || contains(name, ':')) return name;
  for (const xml::Binding* each = attribute.origin->bindings; each != nullptr; each = each->outer) {
    if (each->uri == attribute.ns && !each->prefix.empty())
      return fmt::format("{}:{}", each->prefix, name);
  }
  return (attribute.ns == ns::xlink ? "xlink:" : attribute.ns == ns::xml ? "xml:" : "") + name;
}

}  // namespace

Node Entry::mention() const {
  Node node = link();
  if (kind() == SpecKind::element) node.kind = Kind::element;
  return node;
}

const Sort& sort_of(SpecKind kind) {
  const auto found =
      std::find_if(sorts.begin(), sorts.end(), [&](auto& each) { return each.kind == kind; });
  return found != sorts.end() ? *found : sort_of(SpecKind::macro);
}

bool precedes(std::string_view a, std::string_view b) {
  const auto fold = [](char c) {
    return static_cast<unsigned char>(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
  };
  const auto [left, right] = std::mismatch(a.begin(), a.end(), b.begin(), b.end(),
                                           [&](char x, char y) { return fold(x) == fold(y); });
  if (left != a.end() && right != b.end()) return fold(*left) < fold(*right);
  return a.size() != b.size() ? a.size() < b.size() : a < b;
}

Catalogue::Catalogue(const Schema& schema, const Maker& make, Anchors& anchors)
    : schema_(schema), make_(make), anchors_(anchors) {
  make_entries();
  index_definitions();
  for (const Entry& entry : entries_) {
    if (entry.is_own || entry.kind() == SpecKind::element) mark(entry.spec);
  }
  for (const auto& spec : schema_.specs) {
    if (spec.kind == SpecKind::pattern && spec.content) mark_references(*spec.content);
  }
  for (Entry& entry : entries_) relate(entry);
  index_attributes();
}

void Catalogue::make_entries() {
  const xml::Node& document = schema_.settings.origin->document();
  std::set<std::string_view> undeclared;
  for (const auto& spec : schema_.specs) {
    if (spec.kind == SpecKind::pattern) continue;
    const bool is_element = spec.kind == SpecKind::element;
    const bool was_selected = spec.selected_by != nullptr || spec.kind == SpecKind::module;
    entries_.push_back(
        {.spec = &spec,
         .name = is_element ? make_.keep(schema_.settings.name_of(spec)) : spec.ident,
         .is_own = !was_selected || &spec.origin->document() == &document});
    if (!spec.module.empty() && schema_.specs.find(spec.module, SpecKind::module) == nullptr)
      undeclared.insert(spec.module);
  }
  for (const auto name : undeclared) {
    undeclared_modules_.push_back(
        {{.ident = name, .origin = schema_.settings.origin}, SpecKind::module, name});
    entries_.push_back({&undeclared_modules_.back(), name});
  }
  std::stable_sort(entries_.begin(), entries_.end(),
                   [](const Entry& a, const Entry& b) { return precedes(a.name, b.name); });
  for (Entry& entry : entries_) {
    const bool is_module = entry.kind() == SpecKind::module;
    entry.anchor = anchors_.named(fmt::format("{}-{}", is_module ? "module" : "ref", entry.name));
    entry.matters = is_module;
    by_spec_[entry.spec] = &entry;
    (is_module ? modules_ : by_name_).try_emplace(entry.name, &entry);
  }
  for (Entry& entry : entries_) {
    if (entry.kind() == SpecKind::module) continue;
    by_name_.try_emplace(entry.spec->key, &entry);
    by_name_.try_emplace(entry.spec->ident, &entry);
  }
}

void Catalogue::index_definitions() {
  for (const auto* list : {&schema_.definitions.named, &schema_.definitions.spare}) {
    for (const auto& definition : *list) {
      definitions_[definition.name] = &definition;
      Entry* entry = lookup(by_spec_, definition.spec);
      if (entry != nullptr && entry->definition == nullptr) entry->definition = &definition;
    }
  }
}

/// A model class matters through its members alone: an empty one matches nothing.
void Catalogue::mark(const Spec* spec) {
  Entry* entry = lookup(by_spec_, spec);
  if (entry == nullptr || entry->matters) return;
  if (spec->kind == SpecKind::attribute_class && !entry->is_own && spec->constraints.empty() &&
      !has_attributes(*spec->attributes))
    return;
  entry->matters = true;
  for (const auto& membership : spec->memberships()) mark(schema_.specs.find(membership.key));
  if (spec->content) mark_references(*spec->content);
  if (!spec->attributes) return;
  for_each_attribute(*spec->attributes, [&](const Attribute& each) {
    if (each.settled_in != spec->key) return mark(schema_.specs.find(each.settled_in));
    if (each.spec.datatype) mark_references(each.spec.datatype->item);
  });
}

void Catalogue::mark_references(const Pattern& pattern) {
  for_each_pattern(pattern, [&](const Pattern& each) {
    const auto* reference = each.as<term::Reference>();
    if (reference == nullptr || reference->kind == SpecKind::element) return;
    const Spec* spec = schema_.specs.find(reference->key);
    if (spec != nullptr && (spec->kind != SpecKind::model_class || !spec->extensions.empty()))
      mark(spec);
  });
}

void Catalogue::relate(Entry& entry) {
  if (!entry.matters) return;
  const Spec& spec = *entry.spec;
  if (Entry* module = lookup(modules_, spec.module)) module->members.push_back(&entry);
  for (const auto& membership : spec.memberships())
    by_spec_.at(&schema_.specs.at(membership.key))->members.push_back(&entry);
  if (spec.content) note_uses(*spec.content, {&entry});
  for (const auto& extension : spec.extensions) note_uses(extension.pattern, {&entry});
  for_each_entry<AttributeReference>(spec.attribute_list, [&](const AttributeReference& each) {
    note_uses(call(each.owner), {&entry});
  });
  for_each_own_attribute(spec, [&](const Attribute& each) {
    if (each.spec.datatype) note_uses(each.spec.datatype->item, {&entry, &each});
  });
}

void Catalogue::note_uses(const Pattern& pattern, Entry::Use use) {
  for_each_pattern(pattern, [&](const Pattern& each) {
    const auto* reference = each.as<term::Reference>();
    if (reference == nullptr) return;
    Entry* used = lookup(by_spec_, schema_.specs.find(reference->key));
    if (used != nullptr && (used->uses.empty() || used->uses.back() != use))
      used->uses.push_back(use);
  });
}

void Catalogue::index_attributes() {
  std::map<std::string_view, std::vector<Entry::Use>, decltype(&precedes)> by_name(precedes);
  for (const Entry& entry : entries_) {
    for_each_own_attribute(*entry.spec, [&](const Attribute& each) {
      const std::string_view name =
          make_.keep(prefixed(schema_.settings.name_of(each.spec), each.spec));
      known_attributes_[&each] = {name,
                                  anchors_.named(fmt::format("{}-{}", entry.anchor->id, name))};
      if (entry.matters) by_name[name].push_back({&entry, &each});
    });
  }
  for (auto& [name, holders] : by_name) attributes_.push_back({name, std::move(holders)});
}

std::vector<const Entry*> Catalogue::that_matter(SpecKind kind) const {
  std::vector<const Entry*> found;
  for (const Entry& entry : entries_) {
    if (entry.matters && entry.kind() == kind) found.push_back(&entry);
  }
  return found;
}

const Entry* Catalogue::of(const Spec* spec) const { return lookup(by_spec_, spec); }

const Entry* Catalogue::named(std::string_view name) const { return lookup(by_name_, name); }

const Entry* Catalogue::element(std::string_view name) const {
  const Entry* entry = named(name);
  return entry != nullptr && entry->kind() == SpecKind::element ? entry : nullptr;
}

const Entry* Catalogue::module(std::string_view name) const { return lookup(modules_, name); }

std::string_view Catalogue::name_of(const Attribute& attribute) const {
  return known_attributes_.at(&attribute).name;
}

Anchor* Catalogue::anchor_of(const Attribute& attribute) const {
  return known_attributes_.at(&attribute).anchor;
}

Node Catalogue::link(const Attribute& attribute) const {
  const auto [name, anchor] = known_attributes_.at(&attribute);
  return {.kind = Kind::attribute, .text = name, .target = anchor};
}

const Attribute* Catalogue::attribute(const Spec& holder, std::string_view name) const {
  const Attribute* found = nullptr;
  if (!holder.attributes) return found;
  for_each_attribute(*holder.attributes, [&](const Attribute& each) {
    if (found == nullptr && (each.spec.ident == name || name_of(each) == name)) found = &each;
  });
  return found;
}

const Catalogue::Namesakes* Catalogue::attributes_named(std::string_view name) const {
  const auto found = std::partition_point(attributes_.begin(), attributes_.end(),
                                          [&](auto& each) { return precedes(each.name, name); });
  return found != attributes_.end() && found->name == name ? &*found : nullptr;
}

}  // namespace oddsmith::manual
