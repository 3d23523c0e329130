#include "output/manual/spec_index.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace oddsmith::manual {
namespace {

template <class Map, class Key>
auto find_or_null(const Map& map, const Key& key) {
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
  for (const xml::NamespaceBinding* each = attribute.origin->bindings; each != nullptr;
       each = each->outer) {
    if (each->uri == attribute.ns && !each->prefix.empty())
      return fmt::format("{}:{}", each->prefix, name);
  }
  if (attribute.ns == ns::xlink) return "xlink:" + name;
  return attribute.ns == ns::xml ? "xml:" + name : name;
}

}  // namespace

ManualNode Entry::mention() const {
  ManualNode node = link();
  if (kind() == SpecKind::element) node.kind = Kind::element;
  return node;
}

const SpecKindInfo& info_for(SpecKind kind) {
  const auto found = std::find_if(spec_kinds.begin(), spec_kinds.end(),
                                  [&](auto& each) { return each.kind == kind; });
  return found != spec_kinds.end() ? *found : info_for(SpecKind::macro);
}

bool alphabetical_less(std::string_view a, std::string_view b) {
  const auto fold = [](char c) {
    return static_cast<unsigned char>(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
  };
  const auto [left, right] = std::mismatch(a.begin(), a.end(), b.begin(), b.end(),
                                           [&](char x, char y) { return fold(x) == fold(y); });
  if (left != a.end() && right != b.end()) return fold(*left) < fold(*right);
  return a.size() != b.size() ? a.size() < b.size() : a < b;
}

SpecIndex::SpecIndex(const CompiledOdd& schema, const NodeBuilder& build, Anchors& anchors)
    : schema_(schema), build_(build), anchors_(anchors) {
  make_entries();
  index_definitions();
  for (const Entry& entry : entries_) {
    if (entry.is_user_declared || entry.kind() == SpecKind::element) mark(entry.spec);
  }
  for (const auto& spec : schema_.specs) {
    if (spec.kind == SpecKind::pattern && spec.content) mark_references(*spec.content);
  }
  for (Entry& entry : entries_) relate(entry);
  index_attributes();
}

void SpecIndex::make_entries() {
  const xml::Node& document = schema_.settings.origin->document();
  std::set<std::string_view> undeclared;
  for (const auto& spec : schema_.specs) {
    if (spec.kind == SpecKind::pattern) continue;
    const bool is_element = spec.kind == SpecKind::element;
    const bool was_selected = spec.selected_by != nullptr || spec.kind == SpecKind::module;
    entries_.push_back(
        {.spec = &spec,
         .name = is_element ? build_.save(schema_.settings.name_of(spec)) : spec.ident,
         .is_user_declared = !was_selected || &spec.origin->document() == &document});
    if (!spec.module.empty() && schema_.specs.find(spec.module, SpecKind::module) == nullptr)
      undeclared.insert(spec.module);
  }
  for (const auto name : undeclared) {
    undeclared_modules_.push_back(
        {{.ident = name, .origin = schema_.settings.origin}, SpecKind::module, name});
    entries_.push_back({&undeclared_modules_.back(), name});
  }
  std::stable_sort(entries_.begin(), entries_.end(), [](const Entry& a, const Entry& b) {
    return alphabetical_less(a.name, b.name);
  });
  for (Entry& entry : entries_) {
    const bool is_module = entry.kind() == SpecKind::module;
    entry.anchor = anchors_.named(fmt::format("{}-{}", is_module ? "module" : "ref", entry.name));
    entry.is_documented = is_module;
    by_spec_[entry.spec] = &entry;
    (is_module ? modules_ : by_name_).try_emplace(entry.name, &entry);
  }
  for (Entry& entry : entries_) {
    if (entry.kind() == SpecKind::module) continue;
    by_name_.try_emplace(entry.spec->key, &entry);
    by_name_.try_emplace(entry.spec->ident, &entry);
  }
}

void SpecIndex::index_definitions() {
  for (const auto* list : {&schema_.rng_grammar.named, &schema_.rng_grammar.unreachable}) {
    for (const auto& definition : *list) {
      definitions_[definition.name] = &definition;
      Entry* entry = find_or_null(by_spec_, definition.spec);
      if (entry != nullptr && entry->definition == nullptr) entry->definition = &definition;
    }
  }
}

/// A model class is documented only for the sake of its members, since an empty one matches
/// nothing.
void SpecIndex::mark(const Spec* spec) {
  Entry* entry = find_or_null(by_spec_, spec);
  if (entry == nullptr || entry->is_documented) return;
  if (spec->kind == SpecKind::attribute_class && !entry->is_user_declared &&
      spec->constraints.empty() && !has_attributes(*spec->attributes))
    return;
  entry->is_documented = true;
  for (const auto& membership : spec->memberships()) mark(schema_.specs.find(membership.key));
  if (spec->content) mark_references(*spec->content);
  if (!spec->attributes) return;
  for_each_attribute(*spec->attributes, [&](const ResolvedAttribute& each) {
    if (each.last_overridden_in != spec->key) {
      mark(schema_.specs.find(each.last_overridden_in));
      return;
    }
    if (each.spec.datatype) mark_references(each.spec.datatype->item);
  });
}

void SpecIndex::mark_references(const Pattern& pattern) {
  for_each_pattern(pattern, [&](const Pattern& each) {
    const auto* reference = each.as<term::Reference>();
    if (reference == nullptr || reference->kind == SpecKind::element) return;
    const Spec* spec = schema_.specs.find(reference->key);
    if (spec != nullptr && (spec->kind != SpecKind::model_class || !spec->extensions.empty()))
      mark(spec);
  });
}

void SpecIndex::relate(Entry& entry) {
  const Spec& spec = *entry.spec;
  for (const auto& membership : spec.memberships()) {
    Entry* owner = by_spec_.at(&schema_.specs.at(membership.key));
    entry.classes.push_back(owner);
    if (entry.is_documented) owner->members.push_back(&entry);
  }
  if (!entry.is_documented) return;
  if (Entry* module = find_or_null(modules_, spec.module)) module->members.push_back(&entry);
  if (spec.content) note_uses(*spec.content, {&entry});
  for (const auto& extension : spec.extensions) note_uses(extension.pattern, {&entry});
  for_each_entry<AttributeReference>(spec.attribute_list, [&](const AttributeReference& each) {
    note_uses(make_ref(each.owner), {&entry});
  });
  for_each_own_attribute(spec, [&](const ResolvedAttribute& each) {
    if (each.spec.datatype) note_uses(each.spec.datatype->item, {&entry, &each});
  });
}

void SpecIndex::note_uses(const Pattern& pattern, Entry::Use use) {
  for_each_pattern(pattern, [&](const Pattern& each) {
    const auto* reference = each.as<term::Reference>();
    if (reference == nullptr) return;
    Entry* used = find_or_null(by_spec_, schema_.specs.find(reference->key));
    if (used != nullptr && (used->uses.empty() || used->uses.back() != use))
      used->uses.push_back(use);
  });
}

void SpecIndex::index_attributes() {
  std::map<std::string_view, std::vector<Entry::Use>, decltype(&alphabetical_less)> by_name(
      alphabetical_less);
  for (const Entry& entry : entries_) {
    for_each_own_attribute(*entry.spec, [&](const ResolvedAttribute& each) {
      const std::string_view name =
          build_.save(prefixed(schema_.settings.name_of(each.spec), each.spec));
      known_attributes_[&each] = {name,
                                  anchors_.named(fmt::format("{}-{}", entry.anchor->id, name))};
      if (entry.is_documented) by_name[name].push_back({&entry, &each});
    });
  }
  for (auto& [name, parents] : by_name) attributes_.push_back({name, std::move(parents)});
}

std::vector<const Entry*> SpecIndex::documented_entries(SpecKind kind) const {
  std::vector<const Entry*> found;
  for (const Entry& entry : entries_) {
    if (entry.is_documented && entry.kind() == kind) found.push_back(&entry);
  }
  return found;
}

const Entry* SpecIndex::of(const Spec* spec) const { return find_or_null(by_spec_, spec); }

const Entry* SpecIndex::named(std::string_view name) const { return find_or_null(by_name_, name); }

const Entry* SpecIndex::element(std::string_view name) const {
  const Entry* entry = named(name);
  return entry != nullptr && entry->kind() == SpecKind::element ? entry : nullptr;
}

const Entry* SpecIndex::module(std::string_view name) const { return find_or_null(modules_, name); }

std::string_view SpecIndex::name_of(const ResolvedAttribute& attribute) const {
  return known_attributes_.at(&attribute).name;
}

Anchor* SpecIndex::anchor_of(const ResolvedAttribute& attribute) const {
  return known_attributes_.at(&attribute).anchor;
}

ManualNode SpecIndex::link(const ResolvedAttribute& attribute) const {
  const auto [name, anchor] = known_attributes_.at(&attribute);
  return {.kind = Kind::attribute, .text = name, .target = anchor};
}

const ResolvedAttribute* SpecIndex::attribute(const Spec& parent, std::string_view name) const {
  const ResolvedAttribute* found = nullptr;
  if (!parent.attributes) return found;
  for_each_attribute(*parent.attributes, [&](const ResolvedAttribute& each) {
    if (found == nullptr && (each.spec.ident == name || name_of(each) == name)) found = &each;
  });
  return found;
}

const SpecIndex::AttributeIndexEntry* SpecIndex::attributes_named(std::string_view name) const {
  const auto found = std::partition_point(attributes_.begin(), attributes_.end(), [&](auto& each) {
    return alphabetical_less(each.name, name);
  });
  return found != attributes_.end() && found->name == name ? &*found : nullptr;
}

}  // namespace oddsmith::manual
