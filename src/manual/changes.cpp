#include "manual/changes.hpp"

#include <fmt/core.h>

#include <set>

#include "manual/alterations.hpp"
#include "manual/descriptions.hpp"
#include "manual/indexes.hpp"

namespace oddsmith::manual {
namespace {

Anchor* chapter_anchor(Loom& loom) { return loom.chapter(phrase::changes, "changes"); }

Anchor* row_anchor(Loom& loom, const Entry& entry) {
  return loom.anchors.of(&entry, fmt::format("changed-{}", entry.name));
}

Nodes plain_names(const Maker& make, Words names) {
  std::sort(names.begin(), names.end(), precedes);
  Nodes nodes;
  for (const auto name : names) nodes.push_back({.kind = Kind::name, .text = name});
  return make.unless_empty(Kind::names, nodes);
}

struct ModuleUse {
  std::size_t kept = 0;
  std::size_t elements = 0;
  Words left_out;
  bool is_selected = false;
};

std::map<std::string_view, ModuleUse> modules_of(const Loom& loom) {
  std::map<std::string_view, ModuleUse> modules;
  for (const Entry& entry : loom.catalogue.entries()) {
    if (entry.kind() == SpecKind::module || (entry.is_own && original_of(loom, entry) == nullptr))
      continue;
    ModuleUse& use = modules[entry.spec->module];
    use.is_selected = true;
    if (entry.kind() == SpecKind::element) use.elements = ++use.kept;
  }
  for (const auto& [key, absence] : loom.schema.absences) {
    if (absence.kind == SpecKind::module) continue;
    ModuleUse& use = modules[absence.module];
    use.is_selected = use.is_selected || absence.origin != nullptr;
    if (absence.kind == SpecKind::element) ++use.elements;
    if (absence.kind == SpecKind::element || absence.cause != Absence::Cause::deleted)
      use.left_out.push_back(key);
  }
  return modules;
}

Nodes selection(Loom& loom) {
  const Maker& make = loom.make;
  Nodes fields;
  Words unselected;
  for (const auto& [name, use] : modules_of(loom)) {
    if (!use.is_selected && !name.empty()) {
      unselected.push_back(name);
      continue;
    }
    Nodes about{make.labelled(
        phrase::elements,
        {make.text(use.elements == 0 ? "0" : fmt::format("{} / {}", use.kept, use.elements))})};
    if (!use.left_out.empty())
      about.push_back(make.labelled(phrase::left_out, plain_names(make, use.left_out)));
    const Entry* module = loom.catalogue.module(name);
    const Node term =
        name.empty() ? make.say(phrase::others)
                     : make.leaf(Kind::name, name, module != nullptr ? module->anchor : nullptr);
    make.add_field(fields, {term}, about);
  }
  Nodes result = make.unless_empty(Kind::fields, fields);
  if (!unselected.empty())
    result.push_back(make.labelled(phrase::modules_left_out, plain_names(make, unselected)));
  return result;
}

Nodes additions(Loom& loom) {
  std::vector<const Entry*> added;
  for (const Sort& sort : sorts) {
    for (const Entry* entry : loom.catalogue.that_matter(sort.kind)) {
      if (entry->is_own && original_of(loom, *entry) == nullptr) added.push_back(entry);
    }
  }
  Nodes result = summaries_of(loom, added);
  Words constraints;
  for (const auto& constraint : loom.schema.constraints) constraints.push_back(constraint.ident);
  if (!constraints.empty())
    result.push_back(loom.make.labelled(phrase::constraints, plain_names(loom.make, constraints)));
  return result;
}

Nodes alterations(Loom& loom) {
  Nodes fields;
  for (const Sort& sort : sorts) {
    for (const Entry& entry : loom.catalogue.entries()) {
      if (entry.kind() != sort.kind || original_of(loom, entry) == nullptr) continue;
      const Nodes details = alterations_of(loom, entry);
      if (details.empty()) continue;
      loom.make.add_field(fields, {entry.mention()}, details);
      fields[fields.size() - 2].anchor = row_anchor(loom, entry);
    }
  }
  return loom.make.unless_empty(Kind::fields, fields);
}

Nodes deletions(const Loom& loom) {
  Nodes fields;
  for (const Sort& sort : sorts) {
    Words names;
    for (const auto& [key, absence] : loom.schema.absences) {
      if (absence.cause == Absence::Cause::deleted && absence.kind == sort.kind)
        names.push_back(key);
    }
    loom.make.add_field(fields, *sort.many, plain_names(loom.make, names));
  }
  return loom.make.unless_empty(Kind::fields, fields);
}

}  // namespace

Nodes changes_chapter(Loom& loom) {
  if (loom.sources.empty()) return {};
  const Maker& make = loom.make;
  Nodes parts = make.unless_empty(Kind::fields, source_credits(loom));
  make.add_part(parts, phrase::selection, selection(loom));
  make.add_part(parts, phrase::additions, additions(loom));
  make.add_part(parts, phrase::alterations, alterations(loom));
  make.add_part(parts, phrase::deletions, deletions(loom));
  return {make.division(Kind::section, {make.say(phrase::changes)}, parts, chapter_anchor(loom))};
}

Nodes standing_of(Loom& loom, const Entry& entry) {
  if (loom.sources.empty()) return {};
  const bool was_there = original_of(loom, entry) != nullptr;
  if (was_there ? alterations_of(loom, entry).empty() : !entry.is_own) return {};
  Node link = loom.make.node(Kind::link, {loom.make.say(!was_there     ? phrase::added
                                                        : entry.is_own ? phrase::replaced
                                                                       : phrase::changed)});
  link.target = was_there ? row_anchor(loom, entry) : chapter_anchor(loom);
  return {link};
}

}  // namespace oddsmith::manual
