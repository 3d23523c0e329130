#include <fmt/core.h>

#include <set>

#include "lint/lint.hpp"
#include "validate/wording.hpp"

namespace oddsmith::lint {
namespace {

using grammar::Element;
using grammar::Node;

const Spec* spec_of(const Element& element) {
  return element.spec != nullptr && element.spec->kind == SpecKind::element &&
                 element.pattern->origin == &element.spec->latest()
             ? element.spec
             : nullptr;
}

/// Where the user names an element. One that only came with its module has no such place.
Position mention_of(const Spec& spec, const Subject& subject) {
  if (subject.is_own(spec.latest())) return spec.position();
  const xml::Node* selector = spec.selected_by;
  if (selector == nullptr) return {};
  if (selector->local() != "moduleRef") return selector->value_position("key");
  return selector->attribute("include") ? selector->value_position("include", spec.ident)
                                        : Position{};
}

/// Compiling has warned of an element that matches nothing, or needs itself.
bool is_plainly_unusable(const Element& element) {
  return element.content->kind == grammar::Kind::not_allowed ||
         !can_do_without(element.content, element);
}

/// The unusable elements that one leads to through others of their kind.
std::vector<const Element*> obstacles_of(const Element& element, compare::Side& side) {
  std::vector<const Element*> found{&element};
  for (std::size_t done = 0; done < found.size(); ++done) {
    const Node* content = found[done]->content;
    for (const Node* child : side.children_in(content)) {
      if (side.specimens.least_size(child) == compare::impossible &&
          !contains(found, child->element))
        found.push_back(child->element);
    }
  }
  return found;
}

void report_unusable(const Element& element, const Spec& spec, Subject& subject) {
  const auto obstacles = obstacles_of(element, subject.side);
  if (std::any_of(obstacles.begin(), obstacles.end(),
                  [](auto* each) { return is_plainly_unusable(*each); }))
    return;
  const Position named = mention_of(spec, subject);
  subject.diagnostics.warning(
      {"unusable-element",
       named.text != nullptr || spec.selected_by == nullptr ? named : spec.selected_by->position(),
       obstacles.size() > 1
           ? fmt::format("'{}' can never be valid: it needs '{}', which cannot be either",
                         spec.ident, obstacles[1]->names().describe())
           : fmt::format("'{}' can never be valid: it needs a value that no text can be",
                         spec.ident),
       obstacles.size() > 1 ? "give one of their content models a way to end"
                            : "look at the facets of its datatypes"});
}

}  // namespace

void check_elements(Subject& subject) {
  const grammar::Grammar& grammar = subject.rules.grammar();
  const std::set<const Element*> named(grammar.reachable_elements().begin(),
                                       grammar.reachable_elements().end());
  const std::set<const Element*> possible(subject.side.elements().begin(),
                                          subject.side.elements().end());
  if (possible.empty()) {
    subject.diagnostics.warning({"no-start", subject.schema.settings.origin->position_of("start"),
                                 "no document can be valid",
                                 "every root needs an element that can never be valid"});
  }
  for (const Element& element : grammar.elements()) {
    const Spec* spec = spec_of(element);
    if (spec == nullptr || possible.contains(&element)) continue;
    const bool is_usable = subject.side.specimens.least_size(element.node) != compare::impossible;
    if (!is_usable && named.contains(&element)) report_unusable(element, *spec, subject);
    const Position at = mention_of(*spec, subject);
    if (!is_usable || possible.empty() || at.text == nullptr) continue;
    subject.diagnostics.warning(
        {"unreachable-element", at, fmt::format("no document can contain '{}'", spec->ident),
         named.contains(&element) ? "it stands only in or beside what can never be valid"
                                  : "add an element that can hold it, or leave it out"});
  }
}

void check_newcomers(const Subject& subject) {
  const Settings& settings = subject.schema.settings;
  std::vector<const Spec*> squatters;
  for (const auto& spec : subject.schema.specs) {
    if (spec.kind != SpecKind::element || !subject.is_new(spec)) continue;
    if (settings.namespace_of(spec) == ns::tei) squatters.push_back(&spec);
    const Prose* description = spec.summary_parts(settings.documentation_languages).second;
    if (description != nullptr && !trim(description->plain_text()).empty()) continue;
    subject.diagnostics.warning({"no-description", spec.origin->value_position("ident"),
                                 fmt::format("the new element '{}' has no description", spec.ident),
                                 "add a <desc>; editors and the manuals show it"});
  }
  for (const Spec* spec : squatters) {
    const bool is_alone = !subject.schema.whole_source;
    subject.diagnostics.warning(
        {"tei-namespace",
         is_alone ? settings.origin->position() : spec->origin->value_position("ident"),
         is_alone ? "the new elements are in the TEI namespace"
                  : fmt::format("the new element '{}' is in the TEI namespace", spec->ident),
         fmt::format("give {} one of your own, as in ns=\"https://example.org/ns\"",
                     is_alone ? "the schema" : "it")});
  }
}

void check_defaults(Subject& subject) {
  const grammar::Pool& pool = subject.rules.grammar().pool();
  for (std::size_t id = 0; id < pool.size(); ++id) {
    const Node& leaf = pool[id];
    const auto* attribute =
        leaf.kind == grammar::Kind::attribute ? leaf.leaf->as<term::Attribute>() : nullptr;
    if (attribute == nullptr || !attribute->default_value ||
        subject.side.values.allows(leaf.first, *attribute->default_value))
      continue;
    // Compiling has looked at closed lists.
    bool has_own_list = false;
    bool has_type = false;
    for_each_pattern(leaf.leaf->children.front(), [&](const Pattern& each) {
      has_own_list = has_own_list || each.is<term::Value>();
      has_type = has_type || each.is<term::Data>() || each.is<term::Reference>();
    });
    if (has_own_list && !has_type) continue;
    subject.diagnostics.warning(
        {"impossible-value", leaf.leaf->origin->value_position("ident"),
         fmt::format("the default of '{}' is '{}', which is not of its type",
                     attribute->names.describe(), *attribute->default_value),
         "it takes " + validation::value_in_words(leaf.first, subject.side.derivatives)});
  }
}

}  // namespace oddsmith::lint
