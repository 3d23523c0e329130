#pragma once

#include "analysis/compare/trimmed_grammar.hpp"
#include "analysis/validation/loaded_schema.hpp"

/// What `check` finds beyond what compiling does. None of it keeps a schema from being built.
namespace oddsmith::lint {

/// An ODD that has compiled, with its whole source.
struct LintContext {
  const validation::LoadedSchema& loaded;
  xml::ResourceLoader& loader;
  Diagnostics& diagnostics;
  const CompiledOdd& schema = *loaded.odd();
  type_inclusion::RegularLanguages languages;
  compare::TrimmedGrammar trimmed_grammar{loaded.grammar(), languages};

  bool is_user_written(const xml::Node& node) const {
    return !diagnostics.is_external(node.location());
  }

  /// What the source says of it.
  const Spec* original(const Spec& spec) const {
    return schema.base_schema ? schema.base_schema->specs.find(spec.key, spec.kind) : nullptr;
  }
  bool is_new(const Spec& spec) const {
    return spec.selected_by == nullptr && is_user_written(*spec.origin) &&
           original(spec) == nullptr;
  }
};

/// Elements that no document can have.
void check_elements(LintContext& context);
/// Groups, classes, macros and datatypes that nothing uses.
void check_unused(const LintContext& context);
/// New elements in the TEI namespace, or with no description.
void check_added_elements(const LintContext& context);
/// Defaults that are not of their type.
void check_defaults(LintContext& context);
/// Changes that change nothing.
void check_changes(const LintContext& context);
/// Faulty XPath, and rules for elements that the schema does not have.
void check_constraints(const LintContext& context);
/// The ODD's own examples, against its schema.
void check_examples(const LintContext& context);

inline void check_all(LintContext& context) {
  check_elements(context);
  check_unused(context);
  check_added_elements(context);
  check_defaults(context);
  check_changes(context);
  check_constraints(context);
  check_examples(context);
}

}  // namespace oddsmith::lint
