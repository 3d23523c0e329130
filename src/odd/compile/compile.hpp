#pragma once

#include <optional>
#include <string>

#include "core/xml/document_cache.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header runs the stages of the compiler, from a parsed ODD to a CompiledOdd.
namespace oddsmith::compile {

class SourceCache;

/// How much of the sources' documentation the result has.
enum class Documentation {
  all,
  /// The examples, the remarks and other translations are then not even parsed.
  descriptions_only,
};

/// What to make of a document that has no schemaSpec.
enum class WithoutSchemaSpec {
  refuse,
  /// Its specs are compiled as they stand. That is enough for a manual.
  take_specs,
  /// They are also given roots, which a grammar needs.
  take_specs_with_roots,
  /// It need not even have specs.
  take_prose,
};

/// Whether all that the sources have is compiled too, as CompiledOdd::base_schema.
enum class BaseSchema { omit, include };

struct Options {
  /// This is the source for an ODD that names none.
  std::string default_source;
  /// Unless this is empty, it replaces the source at the end of the chain of schemaSpecs.
  std::string source_override;
  /// This is the ident of the schemaSpec. If it is empty, the first is taken.
  std::string spec;
  /// This is the language of descriptions. If it is empty, the schemaSpec's docLang applies.
  std::string language;
  Documentation documentation = Documentation::all;
  WithoutSchemaSpec without_schema_spec = WithoutSchemaSpec::refuse;
  BaseSchema base_schema = BaseSchema::omit;
  /// If there is a cache, sources are kept in it. It must outlive the result.
  SourceCache* source_cache = nullptr;
};

/// Runs every stage. Returns nothing if there was an error.
std::optional<CompiledOdd> compile(const xml::Node& document, const Options& options,
                                   xml::DocumentCache& documents, Diagnostics& diagnostics);

/// The specs of an ODD after inheritance, with no grammar made of them.
struct ResolvedOdd : SpecSet {
  std::vector<std::string> source_names;
};

/// Runs the stages up to inheritance, which is what an editor needs. It returns nothing only if a
/// source is missing or the specs have a cycle, and goes on after other errors.
std::optional<ResolvedOdd> resolve_specs(const xml::Node& document, const Options& options,
                                         xml::DocumentCache& documents, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
