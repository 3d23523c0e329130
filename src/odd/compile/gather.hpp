#pragma once

#include "odd/read/relax_ng.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header is stage 1 of the compiler, which collects all that a schemaSpec asks for.
namespace oddsmith::compile {

/// This is a moduleRef with a key, or an elementRef, classRef, macroRef or dataRef in a schemaSpec.
struct Selection {
  SpecKind kind;
  std::string_view key;
  std::string source;  ///< It is empty unless the selection names its own.
  bool includes_names = false;
  StringViews names;
  const xml::Node* origin = nullptr;
};

/// This is all that one schemaSpec asks for, in the order in which it is reached.
struct Customisation {
  SchemaSpec settings;
  std::string source;
  std::vector<Selection> selections;
  std::vector<Spec> specs;
  std::vector<Constraint> constraints;
  std::vector<const xml::Node*> constraint_declarations;
  std::vector<const xml::Node*> renditions;
  /// These come from the grammars that moduleRefs name.
  std::vector<read::Define> external_defines;
  std::vector<read::Define> local_defines;  ///< These come from the content of moduleRefs.
};

std::vector<const xml::Node*> find_schema_specs(const xml::Node& document);

/// Follows the groups and external grammars of a schemaSpec, and reads what it finds.
Customisation gather(const xml::Node& schema_spec, read::ReadContext context);

/// Gathers the specs of a document that stand outside any schemaSpec, as in the TEI's source.
Customisation gather_top_level_specs(const xml::Node& document, const read::ReadContext& context);

}  // namespace oddsmith::compile
