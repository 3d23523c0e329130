#include "analysis/explain/provenance.hpp"

#include <fmt/core.h>

#include "analysis/validation/provenance.hpp"
#include "core/diagnostics/suggestions.hpp"

namespace oddsmith::explain {
namespace {

/// Returns words for what a change holds, such as ": content, attributes".
std::string scope_of(const xml::Node& change) {
  constexpr StringTable<std::string_view, 11> parts{{{"altIdent", "name"},
                                                     {"desc", "description"},
                                                     {"gloss", "description"},
                                                     {"classes", "classes"},
                                                     {"content", "content"},
                                                     {"attList", "attributes"},
                                                     {"datatype", "datatype"},
                                                     {"valList", "values"},
                                                     {"defaultVal", "default"},
                                                     {"constraintSpec", "constraints"},
                                                     {"exemplum", "examples"}}};
  StringViews touched;
  if (change.attribute("usage")) touched.emplace_back("usage");
  if (change.attribute("ns")) touched.emplace_back("namespace");
  for (const xml::Node& child : change.elements()) {
    const auto part = lookup(parts, child.local());
    if (part && !contains(touched, *part)) touched.push_back(*part);
  }
  return touched.empty() ? "" : ": " + join(touched, ", ");
}

std::string_view owner_of(const xml::Node& attribute) {
  const xml::Node* parent = attribute.parent;
  while (parent->is(ns::tei, "attList")) parent = parent->parent;
  return parent->trimmed_attribute("ident");
}

StringViews idents_in(const Spec& parent) {
  StringViews idents;
  if (parent.attributes)
    for_each_attribute(*parent.attributes,
                       [&](const ResolvedAttribute& each) { idents.push_back(each.spec.ident); });
  return idents;
}

void add_superclasses(const Spec& spec, const CompiledOdd& schema, unsigned depth,
                      Explanation& out) {
  for (const auto& membership : spec.memberships()) {
    const Spec& owner = schema.specs.at(membership.key);
    out.add(depth, std::string(owner.ident), membership.origin->location());
    add_superclasses(owner, schema, depth + 1, out);
  }
}

/// Returns the classes that declare an attribute, those that bring the fewest others first.
std::vector<const Spec*> classes_with(std::string_view attribute, const CompiledOdd& schema) {
  std::vector<const Spec*> owners;
  for (const CompiledOdd* each : {&schema, schema.base_schema.get()}) {
    if (each == nullptr) continue;
    for (const auto& spec : each->specs) {
      const bool is_candidate = spec.kind == SpecKind::attribute_class &&
                                (each == &schema || schema.specs.find(spec.key) == nullptr);
      const ResolvedAttribute* found =
          is_candidate ? find_attribute(spec, attribute, each->settings) : nullptr;
      if (found != nullptr && found->declared_in == spec.key) owners.push_back(&spec);
    }
  }
  std::stable_sort(owners.begin(), owners.end(),
                   [](auto* a, auto* b) { return idents_in(*a).size() < idents_in(*b).size(); });
  return owners;
}

/// Returns what else it takes to have a class.
std::string condition_for(std::string_view key, const CompiledOdd& schema) {
  const Exclusion* exclusion = schema.find_exclusion(key);
  if (exclusion == nullptr) return {};
  return exclusion->reason == Exclusion::Reason::deleted
             ? ", and no longer delete that class"
             : fmt::format(R"(, and <classRef key="{}"/> in the schemaSpec)", key);
}

/// `reference` is the unclosed tag that would select the spec by itself.
std::string how_to_select(const Exclusion& exclusion, std::string_view key,
                          std::string_view reference) {
  if (exclusion.module.empty()) return fmt::format("add {}/>", reference);
  if (exclusion.kind == SpecKind::element)
    return fmt::format(R"(add <moduleRef key="{}" include="{}"/>)", exclusion.module, key);
  return fmt::format(R"(add {}/>, or <moduleRef key="{}"/> for the whole module)", reference,
                     exclusion.module);
}

}  // namespace

const ResolvedAttribute* find_attribute(const Spec& parent, std::string_view name,
                                        const SchemaSpec& settings) {
  const ResolvedAttribute* found = nullptr;
  if (!parent.attributes) return found;
  for_each_attribute(*parent.attributes, [&](const ResolvedAttribute& each) {
    if (settings.name_of(each.spec) == name || (found == nullptr && each.spec.ident == name))
      found = &each;
  });
  return found;
}

StringViews alternatives_to(const ResolvedAttribute& attribute, const AttributeTree& tree) {
  StringViews alternatives;
  bool is_here = false;
  for (const auto& child : tree.children) {
    StringViews idents;
    bool has_it = false;
    for_each_attribute(*child, [&](const ResolvedAttribute& each) {
      has_it = has_it || &each == &attribute;
      idents.push_back(each.spec.ident);
    });
    if (has_it) idents = alternatives_to(attribute, *child);
    if (has_it || tree.is_choice)
      alternatives.insert(alternatives.end(), idents.begin(), idents.end());
    is_here = is_here || has_it;
  }
  return is_here ? alternatives : StringViews{};
}

void add_provenance(const Spec& spec, const CompiledOdd& schema, Explanation& out) {
  const Spec* original = schema.originals.find(spec.key, spec.kind);
  const Spec& first = original != nullptr && original->origin != spec.origin ? *original : spec;
  out.add(0, "History");
  out.add(1, first.module.empty() ? "declared" : fmt::format("declared in module {}", first.module),
          first.origin->location());
  for (const xml::Node* change : first.changes) {
    if (change->source != schema.settings.origin->source)
      out.add(1, "changed" + scope_of(*change), change->location());
  }
  if (first.selected_by != nullptr)
    out.add(1, fmt::format("selected by <{}>", first.selected_by->local()),
            first.selected_by->location());
  if (&first != &spec) out.add(1, "replaced", spec.origin->location());
  for (const xml::Node* change : spec.changes) {
    if (&first != &spec || change->source == schema.settings.origin->source)
      out.add(1, "changed" + scope_of(*change), change->location());
  }
}

void add_provenance(const ResolvedAttribute& attribute, Explanation& out) {
  const AttributeSpec& spec = attribute.spec;
  const std::string_view verb =
      spec.origin->trimmed_attribute("mode") == "replace" ? "replaced" : "declared";
  out.add(1, fmt::format("{} in {}", verb, owner_of(*spec.origin)), spec.origin->location());
  for (const xml::Node* change : spec.changes)
    out.add(1, fmt::format("changed in {}{}", owner_of(*change), scope_of(*change)),
            change->location());
}

void add_classes(const Spec& spec, const CompiledOdd& schema, Explanation& out) {
  if (spec.memberships().empty()) return;
  out.add(0, "Member of");
  add_superclasses(spec, schema, 1, out);
}

bool add_path_to_class(const Spec& member, std::string_view class_key, const CompiledOdd& schema,
                       Explanation& out) {
  if (member.key == class_key) return true;
  for (const auto& membership : member.memberships()) {
    const Spec& owner = schema.specs.at(membership.key);
    out.add(1, fmt::format("{} is a member of {}", member.ident, owner.ident),
            membership.origin->location());
    if (add_path_to_class(owner, class_key, schema, out)) return true;
    out.lines.pop_back();
  }
  return false;
}

bool add_exclusion(std::string_view key, const CompiledOdd& schema, Explanation& out) {
  using Reason = Exclusion::Reason;
  const Exclusion* exclusion = validation::ProvenanceFinder(&schema).find_exclusion(key);
  if (exclusion == nullptr) return false;
  const std::string_view tag =
      exclusion->kind == SpecKind::module ? "moduleRef" : reference_tag(exclusion->kind);
  const std::string reference = fmt::format("<{} key=\"{}\"", tag, key);
  const SourceLocation at = exclusion->location(key);
  if (exclusion->reason == Reason::module_left_out) {
    out.add(1, exclusion->explain(key), exclusion->declaration->location());
  } else {
    out.add(1,
            exclusion->reason == Reason::deleted
                ? fmt::format("'{}' is deleted", key)
                : fmt::format("'{}' is in module {}, but a <moduleRef> leaves it out", key,
                              exclusion->module),
            at);
  }
  out.add(0, "To have it");
  if (exclusion != schema.find_exclusion(key)) {
    out.add(1, fmt::format("the source is a customisation that lacks it; change that, or add {} "
                           "source=\"...\"/> with a source that has it",
                           reference));
  } else if (exclusion->reason == Reason::module_left_out) {
    out.add(1, how_to_select(*exclusion, key, reference), schema.settings.origin->location());
  } else if (exclusion->reason == Reason::deleted) {
    out.add(1, "remove the deletion", at);
  } else if (exclusion->reason == Reason::excepted) {
    out.add(1, "take it out of the list in 'except'", at);
  } else {
    out.add(1, "add it to the list in 'include'", at);
  }
  return true;
}

void add_exclusion(const Spec& parent, std::string_view attribute, const CompiledOdd& schema,
                   Explanation& out) {
  const validation::Provenance cause =
      validation::ProvenanceFinder(&schema).of_unknown_attribute(&parent, attribute);
  if (!cause.excluded_key.empty()) {
    out.add(1, fmt::format("it comes with the class {}", cause.excluded_key));
    if (add_exclusion(cause.excluded_key, schema, out)) return;
  }
  if (cause.at.text != nullptr) {
    out.add(1, cause.message, cause.at);
    out.add(0, "To have it");
    out.add(1, "undo that change", cause.at);
    return;
  }
  out.add(1, did_you_mean(attribute, idents_in(parent),
                          "neither it nor any of its classes declares one")
                 .text);
  out.add(0, fmt::format(R"(To have it, add one of these to <{} ident="{}" mode="change">)",
                         tag_of(parent.kind), parent.ident));
  for (const Spec* owner : classes_with(attribute, schema)) {
    StringViews others = idents_in(*owner);
    std::erase(others, attribute);
    out.add(1, fmt::format(R"(<classes mode="change"><memberOf key="{}"/></classes>{}{})",
                           owner->key, condition_for(owner->key, schema),
                           others.empty() ? "" : "; it also brings " + quoted_list(others, "and")));
  }
  out.add(1, fmt::format(R"(<attList><attDef ident="{}" mode="add"/></attList>)", attribute));
}

}  // namespace oddsmith::explain
