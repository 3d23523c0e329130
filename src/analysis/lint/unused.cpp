#include <fmt/core.h>

#include <set>

#include "analysis/lint/lint.hpp"
#include "core/base/uri.hpp"
#include "odd/compile/gather.hpp"
#include "odd/compile/usage_index.hpp"
#include "odd/read/spec.hpp"

namespace oddsmith::lint {
namespace {

using Nodes = std::set<const xml::Node*>;

void mark_groups_of(const xml::Node& parent, Nodes& used) {
  if (!used.insert(&parent).second) return;
  xml::walk(parent, [&](const xml::Node& node) {
    if (node.is(ns::tei, "specGrp")) used.insert(&node);
    for (const auto target : node.is(ns::tei, "specGrpRef")
                                 ? split_whitespace(node.trimmed_attribute("target"))
                                 : StringViews{}) {
      const xml::Node* group =
          xml::find_by_id(parent.document(), percent_decode(target.substr(target.find('#') + 1)));
      if (group != nullptr) mark_groups_of(*group, used);
    }
    return node.is_in(ns::tei) && !read::is_spec(node);
  });
}

bool holds_any(const xml::Node& group, const Nodes& nodes) {
  bool found = nodes.contains(&group);
  xml::walk(group, [&](const xml::Node& node) {
    if (nodes.contains(&node)) found = true;
    return !found;
  });
  return found;
}

/// A group that another schemaSpec of the file uses is not unused.
void check_groups(const LintContext& context) {
  const xml::Node& document = context.schema.settings.origin->document();
  Nodes used;
  for (const xml::Node* schema : compile::find_schema_specs(document))
    mark_groups_of(*schema, used);
  for (const auto& spec : context.schema.specs) used.insert({spec.origin, &spec.latest()});
  xml::walk(document, [&](const xml::Node& node) {
    if (!node.is(ns::tei, "specGrp") || holds_any(node, used)) return node.is_in(ns::tei);
    const std::string_view id = node.trimmed_attribute("xml:id");
    context.diagnostics.add(
        {Code::unused_group, node.location(),
         "nothing refers to this group, so what it says is not in the schema",
         id.empty() ? "give it an xml:id, and name that in a <specGrpRef> in the schemaSpec"
                    : fmt::format("add <specGrpRef target=\"#{}\"/> to the schemaSpec", id)});
    return false;
  });
}

/// The result is empty if the spec is used.
std::string_view why_unused(const Spec& spec, const CompiledOdd& schema,
                            const compile::UsageIndex& usage) {
  if (spec.kind == SpecKind::attribute_class)
    return usage.is_used(spec) ? "" : "no element is a member of it";
  if (spec.kind != SpecKind::model_class)
    return usage.is_used(spec) ? "" : "no element refers to it";
  if (spec.members.empty()) return "it has no members";
  const auto& named = schema.rng_grammar.named;
  const bool is_named =
      std::any_of(named.begin(), named.end(), [&](auto& each) { return each.spec == &spec; });
  // A classRef with a list of names is written out, and leaves no definition.
  const auto refers_to = [&](const Spec& parent, std::string_view key) {
    bool found = false;
    if (parent.content) {
      for_each_pattern(*parent.content, [&](const Pattern& each) {
        found = found || (each.is<term::Reference>() && each.as<term::Reference>()->key == key);
      });
    }
    return found;
  };
  const auto is_listed = [&](const Spec& parent) {
    return usage.is_used(parent) && refers_to(parent, spec.key);
  };
  const auto is_in_used_class = [&](const Membership& each) {
    return why_unused(schema.specs.at(each.key), schema, usage).empty();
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

void check_unused(const LintContext& context) {
  check_groups(context);
  const compile::UsageIndex usage(context.schema.specs);
  for (const auto& spec : context.schema.specs) {
    if (!(spec.is_class() || kinds_compatible(spec.kind, SpecKind::macro)) ||
        !context.is_user_written(spec.latest()))
      continue;
    const std::string_view why = why_unused(spec, context.schema, usage);
    if (why.empty()) continue;
    if (context.is_new(spec)) {
      context.diagnostics.add(
          {Code::unused_spec, spec.location(),
           fmt::format("the new {} '{}' is not used", kind_name(spec.kind), spec.ident),
           std::string(why)});
    } else {
      context.diagnostics.add({Code::no_effect, spec.location(),
                               fmt::format("this change of '{}' bears on no document", spec.ident),
                               std::string(why)});
    }
  }
}

}  // namespace oddsmith::lint
