#pragma once

#include "compare/side.hpp"
#include "validate/rules.hpp"

/// What `check` finds beyond what compiling does. None of it keeps a schema from being built.
namespace oddsmith::lint {

/// An ODD that has compiled, with its whole source.
struct Subject {
  const validation::Rules& rules;
  xml::Loader& loader;
  Diagnostics& diagnostics;
  const Schema& schema = *rules.odd();
  values::Strings strings;
  compare::Side side{rules.grammar(), strings};

  bool is_own(const xml::Node& node) const { return !diagnostics.is_muted(node.position()); }

  /// What the source says of it.
  const Spec* original(const Spec& spec) const {
    return schema.whole_source ? schema.whole_source->specs.find(spec.key, spec.kind) : nullptr;
  }
  bool is_new(const Spec& spec) const {
    return spec.selected_by == nullptr && is_own(*spec.origin) && original(spec) == nullptr;
  }
};

/// Elements that no document can have.
void check_elements(Subject& subject);
/// Groups, classes, macros and datatypes that nothing uses.
void check_unused(const Subject& subject);
/// New elements in the TEI namespace, or with no description.
void check_newcomers(const Subject& subject);
/// Defaults that are not of their type.
void check_defaults(Subject& subject);
/// Changes that change nothing.
void check_changes(const Subject& subject);
/// Faulty XPath, and rules for elements that the schema does not have.
void check_constraints(const Subject& subject);
/// The ODD's own examples, against its schema.
void check_examples(const Subject& subject);

inline void check_all(Subject& subject) {
  check_elements(subject);
  check_unused(subject);
  check_newcomers(subject);
  check_defaults(subject);
  check_changes(subject);
  check_constraints(subject);
  check_examples(subject);
}

}  // namespace oddsmith::lint
