#include "output/manual/changes_chapter.hpp"

#include <fmt/core.h>

#include <set>

#include "output/manual/descriptions.hpp"
#include "output/manual/indexes.hpp"
#include "output/manual/spec_changes.hpp"

namespace oddsmith::manual {
namespace {

Anchor* chapter_anchor(ManualContext& context) { return context.chapter("changes"); }

Anchor* row_anchor(ManualContext& context, const Entry& entry) {
  return context.anchors.of(&entry, fmt::format("changed-{}", entry.name));
}

ManualNodes plain_names(const NodeBuilder& build, StringViews names) {
  std::sort(names.begin(), names.end(), alphabetical_less);
  ManualNodes nodes;
  for (const auto name : names) nodes.push_back({.kind = Kind::name, .text = name});
  return build.unless_empty(Kind::names, nodes);
}

struct ModuleUse {
  std::size_t kept = 0;
  std::size_t elements = 0;
  StringViews left_out;
  bool is_selected = false;
};

std::map<std::string_view, ModuleUse> modules_of(const ManualContext& context) {
  std::map<std::string_view, ModuleUse> modules;
  for (const Entry& entry : context.spec_index.entries()) {
    if (entry.kind() == SpecKind::module ||
        (entry.is_user_declared && original_of(context, entry) == nullptr))
      continue;
    ModuleUse& use = modules[entry.spec->module];
    use.is_selected = true;
    if (entry.kind() == SpecKind::element) use.elements = ++use.kept;
  }
  for (const auto& [key, exclusion] : context.schema.exclusions) {
    if (exclusion.kind == SpecKind::module) continue;
    ModuleUse& use = modules[exclusion.module];
    use.is_selected = use.is_selected || exclusion.origin != nullptr;
    if (exclusion.kind == SpecKind::element) ++use.elements;
    if (exclusion.kind == SpecKind::element || exclusion.reason != Exclusion::Reason::deleted)
      use.left_out.push_back(key);
  }
  return modules;
}

ManualNodes selection(ManualContext& context) {
  const NodeBuilder& build = context.build;
  ManualNodes fields;
  StringViews unselected;
  for (const auto& [name, use] : modules_of(context)) {
    if (!use.is_selected && !name.empty()) {
      unselected.push_back(name);
      continue;
    }
    ManualNodes about{build.labelled(
        &Phrases::elements,
        {build.text(use.elements == 0 ? "0" : fmt::format("{} / {}", use.kept, use.elements))})};
    if (!use.left_out.empty())
      about.push_back(build.labelled(&Phrases::left_out, plain_names(build, use.left_out)));
    const Entry* module = context.spec_index.module(name);
    const ManualNode term =
        name.empty() ? build.localized(&Phrases::others)
                     : build.leaf(Kind::name, name, module != nullptr ? module->anchor : nullptr);
    build.add_field(fields, {term}, about);
  }
  ManualNodes result = build.unless_empty(Kind::fields, fields);
  if (!unselected.empty())
    result.push_back(build.labelled(&Phrases::modules_left_out, plain_names(build, unselected)));
  return result;
}

ManualNodes additions(ManualContext& context) {
  std::vector<const Entry*> added;
  for (const SpecKindInfo& kind_info : spec_kinds) {
    for (const Entry* entry : context.spec_index.documented_entries(kind_info.kind)) {
      if (entry->is_user_declared && original_of(context, *entry) == nullptr)
        added.push_back(entry);
    }
  }
  ManualNodes result = summaries_of(context, added);
  StringViews constraints;
  for (const auto& constraint : context.schema.constraints) constraints.push_back(constraint.ident);
  if (!constraints.empty())
    result.push_back(
        context.build.labelled(&Phrases::constraints, plain_names(context.build, constraints)));
  return result;
}

ManualNodes alterations(ManualContext& context) {
  ManualNodes fields;
  for (const SpecKindInfo& kind_info : spec_kinds) {
    for (const Entry& entry : context.spec_index.entries()) {
      if (entry.kind() != kind_info.kind || original_of(context, entry) == nullptr) continue;
      const ManualNodes details = describe_spec_changes(context, entry);
      if (details.empty()) continue;
      context.build.add_field(fields, {entry.mention()}, details);
      fields[fields.size() - 2].anchor = row_anchor(context, entry);
    }
  }
  return context.build.unless_empty(Kind::fields, fields);
}

ManualNodes deletions(const ManualContext& context) {
  ManualNodes fields;
  for (const SpecKindInfo& kind_info : spec_kinds) {
    StringViews names;
    for (const auto& [key, exclusion] : context.schema.exclusions) {
      if (exclusion.reason == Exclusion::Reason::deleted && exclusion.kind == kind_info.kind)
        names.push_back(key);
    }
    context.build.add_field(fields, kind_info.many, plain_names(context.build, names));
  }
  return context.build.unless_empty(Kind::fields, fields);
}

}  // namespace

ManualNodes changes_chapter(ManualContext& context) {
  if (context.sources.empty()) return {};
  const NodeBuilder& build = context.build;
  ManualNodes parts = build.unless_empty(Kind::fields, source_credits(context));
  build.add_part(parts, &Phrases::selection, selection(context));
  build.add_part(parts, &Phrases::additions, additions(context));
  build.add_part(parts, &Phrases::alterations, alterations(context));
  build.add_part(parts, &Phrases::deletions, deletions(context));
  return {build.division(Kind::section, {build.localized(&Phrases::changes)}, parts,
                         chapter_anchor(context))};
}

ManualNodes change_badge(ManualContext& context, const Entry& entry) {
  if (context.sources.empty()) return {};
  const bool was_there = original_of(context, entry) != nullptr;
  if (was_there ? describe_spec_changes(context, entry).empty() : !entry.is_user_declared)
    return {};
  Phrase status = &Phrases::added;
  if (was_there) status = entry.is_user_declared ? &Phrases::replaced : &Phrases::changed;
  ManualNode link = context.build.node(Kind::link, {context.build.localized(status)});
  link.target = was_there ? row_anchor(context, entry) : chapter_anchor(context);
  return {link};
}

}  // namespace oddsmith::manual
