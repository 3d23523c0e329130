#pragma once

#include "analysis/compare/trimmed_grammar.hpp"
#include "analysis/validation/loaded_schema.hpp"

/// This header declares the warnings that `check` gives beyond those of the compiler. None of them
/// keeps a schema from being built.
namespace oddsmith::lint {

/// Holds an ODD that has compiled, with its whole source.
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

  /// Returns the spec as the source has it, or null.
  const Spec* original(const Spec& spec) const {
    return schema.base_schema ? schema.base_schema->specs.find(spec.key, spec.kind) : nullptr;
  }
  bool is_new(const Spec& spec) const {
    return spec.selected_by == nullptr && is_user_written(*spec.origin) &&
           original(spec) == nullptr;
  }
};

/// Warns of elements that no document can have.
void check_elements(LintContext& context);
/// Warns of groups, classes, macros and datatypes that nothing uses.
void check_unused(const LintContext& context);
/// Warns of new elements in the TEI namespace, or with no description.
void check_added_elements(const LintContext& context);
/// Warns of defaults that are not of their type.
void check_defaults(LintContext& context);
/// Warns of changes that change nothing.
void check_changes(const LintContext& context);
/// Warns of errors in XPath, and of rules for elements that the schema does not have.
void check_constraints(const LintContext& context);
/// Validates the ODD's own examples against its schema.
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
