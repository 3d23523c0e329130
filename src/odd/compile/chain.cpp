#include "odd/compile/chain.hpp"

#include <fmt/core.h>

#include "odd/compile/needed_declarations.hpp"

namespace oddsmith::compile {
namespace {

SourceLocation source_location(const WorkingSchema& working) {
  return working.settings.origin->value_location("source");
}

std::set<std::string_view> keys_referred_to(const SpecTable& specs) {
  std::set<std::string_view> keys;
  const auto add_references = [&](const Pattern& whole) {
    for_each_pattern(whole, [&](const Pattern& pattern) {
      if (const auto* reference = pattern.as<term::Reference>()) keys.insert(reference->key);
    });
  };
  for (const Spec& spec : specs) {
    if (spec.content) add_references(*spec.content);
    for (const Membership& each : spec.memberships()) keys.insert(each.key);
    for_each_entry<AttributeReference>(
        spec.attribute_list, [&](const AttributeReference& each) { keys.insert(each.owner); });
    for_each_entry<AttributeSpec>(spec.attribute_list, [&](const AttributeSpec& each) {
      if (each.datatype) add_references(each.datatype->item);
    });
  }
  return keys;
}

bool has_rules(const Constraint& constraint) {
  bool found = false;
  if (constraint.body == nullptr) return found;
  xml::walk(*constraint.body, [&](const xml::Node& node) {
    found = found || node.is(ns::schematron, "assert") || node.is(ns::schematron, "report") ||
            node.is(ns::schematron, "extends") || node.attribute("is-a");
    return node.trimmed_attribute("abstract") != "true";
  });
  return found;
}

}  // namespace

std::string derived_module(const SchemaSpec& source) {
  return fmt::format("derived-module-{}", source.ident);
}

bool dismiss_moduleless(WorkingSchema& working, const Spec& deletion) {
  if (std::erase_if(working.moduleless,
                    [&](const Spec* each) { return each->key == deletion.key; }) == 0)
    return false;
  if (const auto exclusion = working.exclusions.find(deletion.key);
      exclusion != working.exclusions.end()) {
    exclusion->second.reason = Exclusion::Reason::deleted;
    exclusion->second.origin = deletion.origin;
  }
  return true;
}

void check_moduleless(const WorkingSchema& working, Diagnostics& diagnostics) {
  if (working.moduleless.empty()) return;
  const std::set<std::string_view> referred_to = keys_referred_to(working.specs);
  const auto gives_place = [&](const Membership& membership) {
    const Spec* owner = working.specs.find(membership.key);
    return owner != nullptr && owner->kind == SpecKind::model_class;
  };
  for (const Spec* spec : working.moduleless) {
    const auto memberships = spec->memberships();
    const bool is_missed = referred_to.contains(spec->key) || referred_to.contains(spec->ident) ||
                           std::any_of(memberships.begin(), memberships.end(), gives_place);
    if (!is_missed || working.specs.find(spec->key) != nullptr) continue;
    diagnostics.add(
        {Code::not_inherited, source_location(working),
         fmt::format("the source's {} '{}' is in no module, and so is not in the schema",
                     kind_name(spec->kind), spec->ident),
         fmt::format("select it with <{} key='{}'/>, or delete it if this is meant",
                     reference_tag(spec->kind), spec->ident),
         spec->origin->location(), "it is declared here"});
  }
}

void meet_source_constraints(WorkingSchema& working, std::vector<Constraint>& own) {
  std::erase_if(own, [&](const Constraint& mention) {
    bool is_of_source = false;
    for (auto& [constraint, is_dismissed] : working.source_constraints) {
      if (constraint.ident != mention.ident) continue;
      if (mention.mode == Mode::change && !is_dismissed) working.constraints.push_back(constraint);
      is_of_source = is_dismissed = true;
    }
    return is_of_source && mention.mode == Mode::remove;
  });
}

WorkingSchema inherit_declarations(WorkingSchema working, xml::Arena& arena,
                                   Diagnostics& diagnostics) {
  if (working.source_constraints.empty()) return working;
  for (const auto& [constraint, is_dismissed] : working.source_constraints) {
    if (is_dismissed || !has_rules(constraint)) continue;
    diagnostics.add(
        {Code::not_inherited, source_location(working),
         fmt::format(
             "the rules of '{}' stand in the schemaSpec of the source, and are not inherited",
             constraint.ident),
         fmt::format("to keep them, add <constraintSpec ident='{}' mode='change'/>; with "
                     "mode='delete' they go with no warning",
                     constraint.ident),
         constraint.origin->location(), "they are here"});
  }
  const std::vector<Constraint> needed = needed_declarations(working, arena);
  working.constraints.insert(working.constraints.begin(), needed.begin(), needed.end());
  return working;
}

}  // namespace oddsmith::compile
