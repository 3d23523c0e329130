#include <fmt/core.h>

#include <set>

#include "base/address.hpp"
#include "compile/gather.hpp"
#include "compile/uses.hpp"
#include "lint/lint.hpp"
#include "read/spec.hpp"

namespace oddsmith::lint {
namespace {

using Nodes = std::set<const xml::Node*>;

void mark_groups_of(const xml::Node& holder, Nodes& used) {
  if (!used.insert(&holder).second) return;
  xml::walk(holder, [&](const xml::Node& node) {
    if (node.is(ns::tei, "specGrp")) used.insert(&node);
    for (const auto target :
         node.is(ns::tei, "specGrpRef") ? words(node.token("target")) : Words{}) {
      const xml::Node* group =
          xml::find_by_id(holder.document(), percent_decode(target.substr(target.find('#') + 1)));
      if (group != nullptr) mark_groups_of(*group, used);
    }
    return node.is_in(ns::tei) && !read::is_spec(node);
  });
}

bool holds_any(const xml::Node& group, const Nodes& nodes) {
  bool found = nodes.contains(&group);
  xml::walk(group,
            [&](const xml::Node& node) { return !(found = found || nodes.contains(&node)); });
  return found;
}

/// A group that another schemaSpec of the file uses is not unused.
void check_groups(const Subject& subject) {
  const xml::Node& document = subject.schema.settings.origin->document();
  Nodes used;
  for (const xml::Node* schema : compile::find_schema_specs(document))
    mark_groups_of(*schema, used);
  for (const auto& spec : subject.schema.specs) used.insert({spec.origin, &spec.latest()});
  xml::walk(document, [&](const xml::Node& node) {
    if (!node.is(ns::tei, "specGrp") || holds_any(node, used)) return node.is_in(ns::tei);
    const std::string_view id = node.token("xml:id");
    subject.diagnostics.warning(
        {"unused-group", node.position(),
         "nothing refers to this group, so what it says is not in the schema",
         id.empty() ? "give it an xml:id, and name that in a <specGrpRef> in the schemaSpec"
                    : fmt::format("add <specGrpRef target=\"#{}\"/> to the schemaSpec", id)});
    return false;
  });
}

/// Empty if it is used.
std::string_view why_unused(const Spec& spec, const Schema& schema, const compile::Uses& uses) {
  if (spec.kind == SpecKind::attribute_class)
    return uses.is_used(spec) ? "" : "no element is a member of it";
  if (spec.kind != SpecKind::model_class)
    return uses.is_used(spec) ? "" : "no element refers to it";
  if (spec.members.empty()) return "it has no members";
  const auto& named = schema.definitions.named;
  const bool is_named =
      std::any_of(named.begin(), named.end(), [&](auto& each) { return each.spec == &spec; });
  // A classRef with a list of names is written out, and leaves no definition.
  const auto refers_to = [&](const Spec& holder, std::string_view key) {
    bool found = false;
    if (holder.content) {
      for_each_pattern(*holder.content, [&](const Pattern& each) {
        found = found || (each.is<term::Reference>() && each.as<term::Reference>()->key == key);
      });
    }
    return found;
  };
  const auto is_listed = [&](const Spec& holder) {
    return uses.is_used(holder) && refers_to(holder, spec.key);
  };
  const auto is_in_used_class = [&](const Membership& each) {
    return why_unused(schema.specs.at(each.key), schema, uses).empty();
  };
  const auto classes = spec.memberships();
  return is_named || std::any_of(schema.specs.begin(), schema.specs.end(), is_listed) ||
                 std::any_of(classes.begin(), classes.end(),
                             [&](auto& each) {
                               return schema.specs.at(each.key).kind == SpecKind::model_class &&
                                      is_in_used_class(each);
                             })
             ? ""
             : "no content model refers to it";
}

}  // namespace

void check_unused(const Subject& subject) {
  check_groups(subject);
  const compile::Uses uses(subject.schema.specs);
  for (const auto& spec : subject.schema.specs) {
    if (!(spec.is_class() || are_akin(spec.kind, SpecKind::macro)) ||
        !subject.is_own(spec.latest()))
      continue;
    const std::string_view why = why_unused(spec, subject.schema, uses);
    if (why.empty()) continue;
    if (subject.is_new(spec)) {
      subject.diagnostics.warning(
          {"unused-spec", spec.position(),
           fmt::format("the new {} '{}' is not used", noun(spec.kind), spec.ident),
           std::string(why)});
    } else {
      subject.diagnostics.warning(
          {"no-effect", spec.position(),
           fmt::format("this change of '{}' bears on no document", spec.ident), std::string(why)});
    }
  }
}

}  // namespace oddsmith::lint
