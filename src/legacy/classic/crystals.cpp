#include "legacy/classic/crystals.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "core/limits/expansion_stack.hpp"
#include "schema/dtd/lexer.hpp"

namespace oddsmith::classic {
namespace {

using CrystalSet = std::set<const Crystal*>;

void check_ancestry(const Crystal& crystal, ExpansionStack& expansions, CrystalSet& checked) {
  if (checked.contains(&crystal)) return;
  const std::string_view id = crystal.node->trimmed_attribute("id");
  const auto step = expansions.enter(id.empty() ? crystal.name : id, crystal.node->at);
  for (const Crystal* each : crystal.classes) check_ancestry(*each, expansions, checked);
  checked.insert(&crystal);
}

/// Collects a crystal and all that one of its two lists leads to, each once.
void collect_transitive(const Crystal& crystal, std::vector<const Crystal*> Crystal::*list,
                        CrystalSet& seen, std::vector<const Crystal*>& reached) {
  if (!seen.insert(&crystal).second) return;
  reached.push_back(&crystal);
  for (const Crystal* each : crystal.*list) collect_transitive(*each, list, seen, reached);
}

}  // namespace

std::vector<const xml::ElementValue*> Crystal::own_attributes() const {
  const xml::ElementValue* list = node->child("attList");
  return list == nullptr ? std::vector<const xml::ElementValue*>() : list->all("attDef");
}

std::vector<std::string> references_in(std::string_view text) {
  std::vector<std::string> names;
  for (const dtd::Token& token : dtd::tokenize(text)) {
    if (token.kind == dtd::Token::Kind::reference) names.push_back(token.inner());
    if (token.kind != dtd::Token::Kind::literal) continue;
    for (auto& name : references_in(token.inner())) names.push_back(std::move(name));
  }
  return names;
}

Crystals::Crystals(const xml::ElementValue& root, Diagnostics& diagnostics) {
  for_each_element(root, [&](const xml::ElementValue& node) {
    note_id(node, diagnostics);
    if (node.name == "peRef") mentioned_.emplace(node.trimmed_attribute("n"));
    if (!is_one_of("elemDecl string dataType default", node.name)) return;
    for (auto& name : references_in(node.string_value())) mentioned_.insert(std::move(name));
  });
  for_each_element(root, [&](const xml::ElementValue& node) {
    if (is_crystal(node)) add(node);
  });
  for (Crystal& crystal : all_) link(crystal, diagnostics);
  ExpansionStack expansions("classes", limits::reference_depth);
  CrystalSet checked;
  for (const Crystal& crystal : all_) {
    if (crystal.is_class()) check_ancestry(crystal, expansions, checked);
  }
}

void Crystals::note_id(const xml::ElementValue& node, Diagnostics& diagnostics) {
  const std::string_view id = node.trimmed_attribute("id");
  if (id.empty()) return;
  by_folded_id_.emplace(ascii_lower(id), &node);
  if (const auto [first, is_new] = by_id_.emplace(id, &node); !is_new)
    diagnostics.add({Code::duplicate_id, node.at, fmt::format("the id '{}' is used twice", id), "",
                     first->second->at, "it is first used here"});
}

void Crystals::add(const xml::ElementValue& node) {
  Crystal& crystal = all_.emplace_back(Crystal{&node, node.text_of("gi class entName")});
  if (node.name == "entDoc") {
    const bool has_sign = crystal.name.starts_with('%');
    if (has_sign) crystal.name = trim(crystal.name.substr(1));
    const bool looks_so =
        has_sign || is_mentioned(crystal.name) ||
        is_one_of("a. m. n. x.", crystal.name.substr(0, 2)) ||
        is_one_of("INCLUDE IGNORE",
                  replace_all(replace_all(node.text_of("string"), "'", ""), "\"", ""));
    crystal.is_parameter =
        node.trimmed_attribute("type").empty() ? looks_so : node.trimmed_attribute("type") == "pe";
  }
  by_node_[&node] = &crystal;
  by_name_.emplace(crystal.name, &crystal);
}

void Crystals::link(Crystal& crystal, Diagnostics& diagnostics) {
  const xml::ElementValue* classes = crystal.node->child("classes");
  for (const auto key :
       classes == nullptr ? StringViews{} : split_whitespace(classes->trimmed_attribute("names"))) {
    const Crystal* owner = find("classDoc", key);
    if (owner == nullptr) diagnostics.add(unresolved_reference(*classes, "classDoc", key));
    if (owner == nullptr || contains(crystal.classes, owner)) continue;
    crystal.classes.push_back(owner);
    by_node_.at(owner->node)->members.push_back(&crystal);
  }
}

const xml::ElementValue* Crystals::with_id(std::string_view id) const {
  if (const auto exact = by_id_.find(id); exact != by_id_.end()) return exact->second;
  const auto folded = by_folded_id_.find(ascii_lower(id));
  return folded == by_folded_id_.end() ? nullptr : folded->second;
}

const Crystal* Crystals::find(std::string_view tag, std::string_view key) const {
  const xml::ElementValue* node = with_id(key);
  const bool fits = node != nullptr && node->name == tag;
  if (fits && node->trimmed_attribute("id") == key) return &of(*node);
  const Crystal* by_name = named(tag, key);
  return by_name == nullptr && fits ? &of(*node) : by_name;
}

const Crystal* Crystals::named(std::string_view tag, std::string_view name) const {
  for (auto [each, end] = by_name_.equal_range(name); each != end; ++each) {
    if (each->second->node->name == tag) return each->second;
  }
  return nullptr;
}

const Crystal* Crystals::parameter_entity(std::string_view name) const {
  for (auto [each, end] = by_name_.equal_range(name); each != end; ++each) {
    if (each->second->is_parameter) return each->second;
  }
  return nullptr;
}

Message Crystals::unresolved_reference(const xml::ElementValue& pointer, std::string_view tag,
                                       std::string_view key) const {
  if (key.empty())
    return {Code::unknown_name, pointer.at,
            fmt::format("this <{}> does not say which {} it means", pointer.name, tag)};
  if (const xml::ElementValue* other = with_id(key)) {
    return {Code::wrong_kind,
            pointer.at,
            fmt::format("'{}' is the id of a <{}>, not of a <{}>", key, other->name, tag),
            "",
            other->at,
            "it is here"};
  }
  StringViews ids;
  for (const auto& [id, node] : by_id_) {
    if (node->name == tag || tag == "element") ids.push_back(id);
  }
  return {Code::unknown_name, pointer.at, fmt::format("no {} has the id '{}'", tag, key),
          did_you_mean(key, ids)};
}

std::vector<const xml::ElementValue*> Crystals::attributes_of(const Crystal& crystal) const {
  CrystalSet seen;
  std::vector<const Crystal*> parents;
  collect_transitive(crystal, &Crystal::classes, seen, parents);
  if (crystal.is_element() && global_class() != nullptr)
    collect_transitive(*global_class(), &Crystal::classes, seen, parents);
  std::vector<const xml::ElementValue*> found;
  std::set<std::string> names;
  for (const Crystal* parent : parents) {
    for (const xml::ElementValue* each : parent->own_attributes()) {
      if (names.insert(each->text_of("attName")).second) found.push_back(each);
    }
  }
  return found;
}

const xml::ElementValue* Crystals::attribute_of(const Crystal& crystal,
                                                std::string_view name) const {
  const xml::ElementValue* found = nullptr;
  for (const xml::ElementValue* each : attributes_of(crystal)) {
    const std::string own = each->text_of("attName");
    if (own == name) return each;
    if (ascii_lower(own) == ascii_lower(name)) found = each;
  }
  return found;
}

std::vector<const Crystal*> elements_in(const Crystal& owner) {
  CrystalSet seen;
  std::vector<const Crystal*> reached;
  collect_transitive(owner, &Crystal::members, seen, reached);
  std::set<std::string_view> names;
  std::erase_if(reached, [&](const Crystal* each) {
    return !each->is_element() || !names.insert(each->name).second;
  });
  return reached;
}

}  // namespace oddsmith::classic
