#pragma once

#include "core/xml/document_cache.hpp"
#include "schema/model/compiled_odd.hpp"

namespace oddsmith::compile {

class SourceCache;

struct Options {
  std::string default_source;
  std::string spec;      ///< The ident of the schemaSpec; empty for the first.
  std::string language;  ///< Of descriptions; empty for the schemaSpec's docLang.
  /// Without this, the examples and remarks of sources are not even parsed.
  bool needs_prose = true;
  /// Without this, a document that has specs but no schemaSpec is compiled as it stands.
  bool needs_schema_spec = true;
  /// Unless it is empty, it replaces the source at the end of the chain of schemaSpecs.
  std::string source_override;
  bool needs_base_schema = false;
  /// Whether a document with no schemaSpec is given roots, as a grammar needs and a manual does
  /// not.
  bool needs_roots = false;
  /// Without this, such a document may be prose alone.
  bool needs_specs = true;
  /// Without this, the stages end after inheritance, and errors so far do not keep the result back.
  bool needs_grammar = true;
  SourceCache* source_cache =
      nullptr;  ///< Where sources are kept, if they are. It must outlive the result.
};

/// Runs every stage on the ODD in `document`. Returns nothing if there was an error.
std::optional<CompiledOdd> compile(const xml::Node& document, const Options& options,
                                   xml::DocumentCache& documents, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
