#pragma once

#include <map>

#include "model/absence.hpp"
#include "model/definitions.hpp"
#include "model/settings.hpp"
#include "model/spec_table.hpp"

namespace oddsmith {

/// A constraint that stands directly in the schemaSpec of a source. It is no part of the schema,
/// but the schema's own constraints may need what it declares.
struct SourceConstraint {
  Constraint constraint;
  bool is_dismissed =
      false;  ///< Its rules were left out on purpose, or by an earlier link of the chain.
};

/// The specs of a schema, with what applies to them all.
struct Vocabulary {
  Settings settings;
  SpecTable specs;
  std::vector<Constraint> constraints;  ///< Those that stand outside any spec.
  std::vector<SourceConstraint> source_constraints;
  std::vector<const xml::Node*> constraint_declarations;
  std::vector<const xml::Node*> renditions;  ///< The outputRenditions of the processing model.
  std::vector<Pattern> further_starts;       ///< From rng:start in a moduleRef.

  std::vector<const xml::Node*>
      requests;  ///< The selections and specs of the schemaSpec, with or without effect.
  std::map<std::string_view, Absence> absences;
  std::map<std::string_view, Absence>
      earlier_absences;  ///< Those of sources that are customisations.
  SpecTable originals;   ///< What the source says of each spec that the customisation alters.

  const Absence* absence_of(std::string_view key) const;

  /// For a key that is not in the schema: where it went, or what was perhaps meant.
  std::string hint_for(std::string_view key, SpecKind kind) const;

  /// The other documents that specs were selected from.
  std::vector<const xml::Node*> source_documents() const;
};

/// A compiled ODD. Every output is made from it. It points into the xml::Store of its run.
struct Schema : Vocabulary {
  Definitions definitions;
  const xml::Node* schematron =
      nullptr;  ///< An sch:schema with every constraint; null with no schemaSpec.
  /// All that its sources have, as one schema; null unless it was asked for, and there is a source.
  std::shared_ptr<const Schema> whole_source;
  std::vector<std::string> source_names;
};

}  // namespace oddsmith
