#pragma once

#include "model/definitions.hpp"
#include "model/settings.hpp"
#include "model/spec_table.hpp"

namespace oddsmith {

/// The specs of a schema, with what applies to them all.
struct Vocabulary {
  Settings settings;
  SpecTable specs;
  std::vector<Constraint> constraints;  ///< Those that stand outside any spec.
  std::vector<const xml::Node*> constraint_declarations;
  std::vector<const xml::Node*> renditions;  ///< The outputRenditions of the processing model.
  std::vector<Pattern> further_starts;       ///< From rng:start in a moduleRef.
};

/// A compiled ODD. Every output is made from it. It points into the xml::Store of its run.
struct Schema : Vocabulary {
  Definitions definitions;
  const xml::Node* schematron = nullptr;  ///< An sch:schema with every constraint.
};

}  // namespace oddsmith
