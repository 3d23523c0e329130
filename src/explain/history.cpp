#include "explain/history.hpp"

#include <fmt/core.h>

#include "base/spelling.hpp"
#include "validate/causes.hpp"

namespace oddsmith::explain {
namespace {

/// "its content and attributes", after what a change holds.
std::string scope_of(const xml::Node& change) {
  constexpr Keywords<std::string_view, 11> parts{{{"altIdent", "name"},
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
  Words touched;
  if (change.attribute("usage")) touched.emplace_back("usage");
  if (change.attribute("ns")) touched.emplace_back("namespace");
  for (const xml::Node& child : change.elements()) {
    const auto part = value_of(parts, child.local());
    if (part && !contains(touched, *part)) touched.push_back(*part);
  }
  return touched.empty() ? "" : ": " + join(touched, ", ");
}

std::string_view holder_of(const xml::Node& attribute) {
  const xml::Node* holder = attribute.parent;
  while (holder->is(ns::tei, "attList")) holder = holder->parent;
  return holder->token("ident");
}

Words idents_in(const Spec& holder) {
  Words idents;
  if (holder.attributes)
    for_each_attribute(*holder.attributes,
                       [&](const Attribute& each) { idents.push_back(each.spec.ident); });
  return idents;
}

void add_superclasses(const Spec& spec, const Schema& schema, unsigned depth, Explanation& out) {
  for (const auto& membership : spec.memberships()) {
    const Spec& owner = schema.specs.at(membership.key);
    out.add(depth, std::string(owner.ident), membership.origin->position());
    add_superclasses(owner, schema, depth + 1, out);
  }
}

/// The classes that declare an attribute, those that bring the fewest others first.
std::vector<const Spec*> classes_with(std::string_view attribute, const Schema& schema) {
  std::vector<const Spec*> owners;
  for (const Schema* each : {&schema, schema.whole_source.get()}) {
    if (each == nullptr) continue;
    for (const auto& spec : each->specs) {
      const bool is_candidate = spec.kind == SpecKind::attribute_class &&
                                (each == &schema || schema.specs.find(spec.key) == nullptr);
      const Attribute* found =
          is_candidate ? find_attribute(spec, attribute, each->settings) : nullptr;
      if (found != nullptr && found->declared_in == spec.key) owners.push_back(&spec);
    }
  }
  std::stable_sort(owners.begin(), owners.end(),
                   [](auto* a, auto* b) { return idents_in(*a).size() < idents_in(*b).size(); });
  return owners;
}

/// What else it takes to have a class.
std::string condition_for(std::string_view key, const Schema& schema) {
  const Absence* absence = schema.absence_of(key);
  if (absence == nullptr) return {};
  return absence->cause == Absence::Cause::deleted
             ? ", and no longer delete that class"
             : fmt::format(R"(, and <classRef key="{}"/> in the schemaSpec)", key);
}

}  // namespace

const Attribute* find_attribute(const Spec& holder, std::string_view name,
                                const Settings& settings) {
  const Attribute* found = nullptr;
  if (!holder.attributes) return found;
  for_each_attribute(*holder.attributes, [&](const Attribute& each) {
    if (settings.name_of(each.spec) == name || (found == nullptr && each.spec.ident == name))
      found = &each;
  });
  return found;
}

Words alternatives_to(const Attribute& attribute, const AttributeTree& tree) {
  Words rivals;
  bool is_here = false;
  for (const auto& child : tree.children) {
    Words idents;
    bool has_it = false;
    for_each_attribute(*child, [&](const Attribute& each) {
      has_it = has_it || &each == &attribute;
      idents.push_back(each.spec.ident);
    });
    if (has_it) idents = alternatives_to(attribute, *child);
    if (has_it || tree.is_choice) rivals.insert(rivals.end(), idents.begin(), idents.end());
    is_here = is_here || has_it;
  }
  return is_here ? rivals : Words{};
}

void add_history(const Spec& spec, const Schema& schema, Explanation& out) {
  const Spec* original = schema.originals.find(spec.key, spec.kind);
  const Spec& first = original != nullptr && original->origin != spec.origin ? *original : spec;
  out.add(0, "History");
  out.add(1, first.module.empty() ? "declared" : fmt::format("declared in module {}", first.module),
          first.origin->position());
  for (const xml::Node* change : first.changes) {
    if (change->source != schema.settings.origin->source)
      out.add(1, "changed" + scope_of(*change), change->position());
  }
  if (first.selected_by != nullptr)
    out.add(1, fmt::format("selected by <{}>", first.selected_by->local()),
            first.selected_by->position());
  if (&first != &spec) out.add(1, "replaced", spec.origin->position());
  for (const xml::Node* change : spec.changes) {
    if (&first != &spec || change->source == schema.settings.origin->source)
      out.add(1, "changed" + scope_of(*change), change->position());
  }
}

void add_history(const Attribute& attribute, Explanation& out) {
  const AttributeSpec& spec = attribute.spec;
  const std::string_view verb = spec.origin->token("mode") == "replace" ? "replaced" : "declared";
  out.add(1, fmt::format("{} in {}", verb, holder_of(*spec.origin)), spec.origin->position());
  for (const xml::Node* change : spec.changes)
    out.add(1, fmt::format("changed in {}{}", holder_of(*change), scope_of(*change)),
            change->position());
}

void add_classes(const Spec& spec, const Schema& schema, Explanation& out) {
  if (spec.memberships().empty()) return;
  out.add(0, "Member of");
  add_superclasses(spec, schema, 1, out);
}

bool add_path_to_class(const Spec& member, std::string_view class_key, const Schema& schema,
                       Explanation& out) {
  if (member.key == class_key) return true;
  for (const auto& membership : member.memberships()) {
    const Spec& owner = schema.specs.at(membership.key);
    out.add(1, fmt::format("{} is a member of {}", member.ident, owner.ident),
            membership.origin->position());
    if (add_path_to_class(owner, class_key, schema, out)) return true;
    out.lines.pop_back();
  }
  return false;
}

bool add_absence(std::string_view key, const Schema& schema, Explanation& out) {
  using Cause = Absence::Cause;
  const Absence* absence = validation::Causes(&schema).absence_of(key);
  if (absence == nullptr) return false;
  const std::string_view tag = tag_of(absence->kind);
  const std::string reference =
      fmt::format("<{}Ref key=\"{}\"", tag.substr(0, tag.size() - 4), key);
  const Position at = absence->position(key);
  if (absence->cause == Cause::module_left_out) {
    out.add(1, absence->explain(key), absence->declaration->position());
  } else {
    out.add(1,
            absence->cause == Cause::deleted
                ? fmt::format("'{}' is deleted", key)
                : fmt::format("'{}' is in module {}, but a <moduleRef> leaves it out", key,
                              absence->module),
            at);
  }
  out.add(0, "To have it");
  if (absence != schema.absence_of(key)) {
    out.add(1, fmt::format("the source is a customisation that lacks it; change that, or add {} "
                           "source=\"...\"/> with a source that has it",
                           reference));
  } else if (absence->cause == Cause::module_left_out) {
    out.add(1,
            absence->module.empty() ? fmt::format("add {}/>", reference)
            : absence->kind == SpecKind::element
                ? fmt::format(R"(add <moduleRef key="{}" include="{}"/>)", absence->module, key)
                : fmt::format(R"(add {}/>, or <moduleRef key="{}"/> for the whole module)",
                              reference, absence->module),
            schema.settings.origin->position());
  } else {
    out.add(1,
            absence->cause == Cause::deleted    ? "remove the deletion"
            : absence->cause == Cause::excepted ? "take it out of the list in 'except'"
                                                : "add it to the list in 'include'",
            at);
  }
  return true;
}

void add_absence(const Spec& holder, std::string_view attribute, const Schema& schema,
                 Explanation& out) {
  const validation::Cause cause =
      validation::Causes(&schema).of_unknown_attribute(&holder, attribute);
  if (!cause.absent.empty()) {
    out.add(1, fmt::format("it comes with the class {}", cause.absent));
    if (add_absence(cause.absent, schema, out)) return;
  }
  if (cause.at.text != nullptr) {
    out.add(1, replace_all(cause.message, " here", ""), cause.at);
    out.add(0, "To have it");
    return out.add(1, "undo that change", cause.at);
  }
  out.add(1, did_you_mean(attribute, idents_in(holder),
                          "neither it nor any of its classes declares one"));
  out.add(0, fmt::format(R"(To have it, add one of these to <{} ident="{}" mode="change">)",
                         tag_of(holder.kind), holder.ident));
  for (const Spec* owner : classes_with(attribute, schema)) {
    Words others = idents_in(*owner);
    std::erase(others, attribute);
    out.add(1, fmt::format(R"(<classes mode="change"><memberOf key="{}"/></classes>{}{})",
                           owner->key, condition_for(owner->key, schema),
                           others.empty() ? "" : "; it also brings " + quoted_list(others, "and")));
  }
  out.add(1, fmt::format(R"(<attList><attDef ident="{}" mode="add"/></attList>)", attribute));
}

}  // namespace oddsmith::explain
