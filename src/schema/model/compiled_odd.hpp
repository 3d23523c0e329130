#pragma once

#include <map>

#include "core/diagnostics/message.hpp"
#include "schema/model/exclusion.hpp"
#include "schema/model/rng_grammar.hpp"
#include "schema/model/schema_spec.hpp"
#include "schema/model/spec_table.hpp"

/// This header defines the result of compiling an ODD, from which every output is made.
namespace oddsmith {

/// This is a constraint that stands directly in the schemaSpec of a source. It is no part of the
/// schema, but the schema's own constraints may need what it declares.
struct SourceConstraint {
  Constraint constraint;
  /// Its rules were left out on purpose, or by an earlier link of the chain.
  bool is_dismissed = false;
};

/// Holds the specs of a schema, with what applies to them all.
struct SpecSet {
  SchemaSpec settings;
  SpecTable specs;
  std::vector<Constraint> constraints;  ///< These stand outside any spec.
  std::vector<SourceConstraint> source_constraints;
  std::vector<const xml::Node*> constraint_declarations;
  /// These are the outputRenditions of the processing model.
  std::vector<const xml::Node*> renditions;
  std::vector<Pattern> extra_start_patterns;  ///< These come from rng:start in a moduleRef.

  /// These are the selections and specs of the schemaSpec, with or without effect.
  std::vector<const xml::Node*> schema_spec_items;
  std::map<std::string_view, Exclusion> exclusions;
  /// These were left out by sources that are themselves customisations.
  std::map<std::string_view, Exclusion> earlier_exclusions;
  /// This is what the source says of each spec that the customisation alters.
  SpecTable originals;
  /// For the attributes of those specs, this is what each would be without the customisation's word
  /// on it. An attribute that the customisation adds is not here.
  std::map<const ResolvedAttribute*, AttributeSpec> original_attributes;

  const Exclusion* find_exclusion(std::string_view key) const;

  /// Returns a hint for a key that is not in the schema: where it went, or what was perhaps meant.
  Hint hint_for(std::string_view key, SpecKind kind) const;

  /// Returns the other documents that specs were selected from.
  std::vector<const xml::Node*> source_documents() const;
};

/// A compiled ODD points into the xml::Arena of its run.
struct CompiledOdd : SpecSet {
  RngGrammar rng_grammar;
  /// This is an sch:schema with every constraint. It is null if there is no schemaSpec.
  const xml::Node* schematron = nullptr;
  /// This is all that its sources have, as one schema. It is null unless it was asked for and there
  /// is a source.
  std::shared_ptr<const CompiledOdd> base_schema;
  std::vector<std::string> source_names;
};

}  // namespace oddsmith
