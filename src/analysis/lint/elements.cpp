#include <fmt/core.h>

#include <set>

#include "analysis/lint/lint.hpp"
#include "analysis/validation/describe_pattern.hpp"

namespace oddsmith::lint {
namespace {

using grammar::ElementPattern;
using grammar::SimplePattern;

const Spec* spec_of(const ElementPattern& element) {
  return element.spec != nullptr && element.spec->kind == SpecKind::element &&
                 element.pattern->origin == &element.spec->latest()
             ? element.spec
             : nullptr;
}

/// Returns where the user names an element. One that only came with its module has no such place.
SourceLocation mention_of(const Spec& spec, const LintContext& context) {
  if (context.is_user_written(spec.latest())) return spec.location();
  const xml::Node* selector = spec.selected_by;
  if (selector == nullptr) return {};
  if (selector->local() != "moduleRef") return selector->value_location("key");
  return selector->attribute("include") ? selector->value_location("include", spec.ident)
                                        : SourceLocation{};
}

/// Compiling has warned of an element that matches nothing, or needs itself.
bool is_plainly_unusable(const ElementPattern& element) {
  return element.content->kind == grammar::Kind::not_allowed ||
         !is_optional_in(element.content, element);
}

/// Returns the unusable elements that one leads to through others of their kind.
std::vector<const ElementPattern*> unsatisfiable_dependencies(
    const ElementPattern& element, compare::TrimmedGrammar& trimmed_grammar) {
  std::vector<const ElementPattern*> found{&element};
  for (std::size_t done = 0; done < found.size(); ++done) {
    const SimplePattern* content = found[done]->content;
    for (const SimplePattern* child : trimmed_grammar.children_in(content)) {
      if (trimmed_grammar.witnesses.min_size(child) == compare::impossible &&
          !contains(found, child->element))
        found.push_back(child->element);
    }
  }
  return found;
}

void report_unusable(const ElementPattern& element, const Spec& spec, LintContext& context) {
  const auto dependencies = unsatisfiable_dependencies(element, context.trimmed_grammar);
  if (std::any_of(dependencies.begin(), dependencies.end(),
                  [](auto* each) { return is_plainly_unusable(*each); }))
    return;
  const SourceLocation named = mention_of(spec, context);
  context.diagnostics.add(
      {Code::unusable_element,
       named.text != nullptr || spec.selected_by == nullptr ? named : spec.selected_by->location(),
       dependencies.size() > 1
           ? fmt::format("'{}' can never be valid: it needs '{}', which cannot be either",
                         spec.ident, dependencies[1]->names().describe())
           : fmt::format("'{}' can never be valid: it needs a value that no text can be",
                         spec.ident),
       dependencies.size() > 1 ? "give one of their content models a way to end"
                               : "look at the facets of its datatypes"});
}

}  // namespace

void check_elements(LintContext& context) {
  const grammar::Grammar& grammar = context.loaded.grammar();
  const std::set<const ElementPattern*> named(grammar.reachable_elements().begin(),
                                              grammar.reachable_elements().end());
  const std::set<const ElementPattern*> possible(context.trimmed_grammar.elements().begin(),
                                                 context.trimmed_grammar.elements().end());
  if (possible.empty()) {
    context.diagnostics.add({Code::no_start, context.schema.settings.origin->location_of("start"),
                             "no document can be valid",
                             "every root needs an element that can never be valid"});
  }
  for (const ElementPattern& element : grammar.elements()) {
    const Spec* spec = spec_of(element);
    if (spec == nullptr || possible.contains(&element)) continue;
    const bool is_usable =
        context.trimmed_grammar.witnesses.min_size(element.node) != compare::impossible;
    if (!is_usable && named.contains(&element)) report_unusable(element, *spec, context);
    const SourceLocation at = mention_of(*spec, context);
    if (!is_usable || possible.empty() || at.text == nullptr) continue;
    context.diagnostics.add(
        {Code::unreachable_element, at, fmt::format("no document can contain '{}'", spec->ident),
         named.contains(&element) ? "it stands only in or beside what can never be valid"
                                  : "add an element that can hold it, or leave it out"});
  }
}

void check_added_elements(const LintContext& context) {
  const SchemaSpec& settings = context.schema.settings;
  std::vector<const Spec*> in_tei_namespace;
  for (const auto& spec : context.schema.specs) {
    if (spec.kind != SpecKind::element || !context.is_new(spec)) continue;
    if (settings.namespace_of(spec) == ns::tei) in_tei_namespace.push_back(&spec);
    const DocElement* description = spec.summary_parts(settings.documentation_languages).second;
    if (description != nullptr && !trim(description->plain_text()).empty()) continue;
    context.diagnostics.add({Code::no_description, spec.origin->value_location("ident"),
                             fmt::format("the new element '{}' has no description", spec.ident),
                             "add a <desc>; editors and the manuals show it"});
  }
  for (const Spec* spec : in_tei_namespace) {
    const bool is_alone = !context.schema.base_schema;
    context.diagnostics.add(
        {Code::tei_namespace,
         is_alone ? settings.origin->location() : spec->origin->value_location("ident"),
         is_alone ? "the new elements are in the TEI namespace"
                  : fmt::format("the new element '{}' is in the TEI namespace", spec->ident),
         fmt::format("give {} one of your own, as in ns=\"https://example.org/ns\"",
                     is_alone ? "the schema" : "it")});
  }
}

void check_defaults(LintContext& context) {
  const grammar::PatternPool& pool = context.loaded.grammar().pool();
  for (std::size_t id = 0; id < pool.size(); ++id) {
    const SimplePattern& leaf = pool[id];
    const auto* attribute =
        leaf.kind == grammar::Kind::attribute ? leaf.leaf->as<term::Attribute>() : nullptr;
    if (attribute == nullptr || !attribute->default_value ||
        context.trimmed_grammar.values.allows(leaf.first, *attribute->default_value))
      continue;
    // Compiling has looked at closed lists.
    bool has_own_list = false;
    bool has_type = false;
    for_each_pattern(leaf.leaf->children.front(), [&](const Pattern& each) {
      has_own_list = has_own_list || each.is<term::Value>();
      has_type = has_type || each.is<term::Data>() || each.is<term::Reference>();
    });
    if (has_own_list && !has_type) continue;
    context.diagnostics.add({Code::impossible_value, leaf.leaf->origin->value_location("ident"),
                             fmt::format("the default of '{}' is '{}', which is not of its type",
                                         attribute->names.describe(), *attribute->default_value),
                             "it takes " + validation::describe_value(
                                               leaf.first, context.trimmed_grammar.derivatives)});
  }
}

}  // namespace oddsmith::lint
