#pragma once

#include <vector>

#include "core/xml/prolog.hpp"
#include "oddsmith/diagnostic.hpp"

/// This header reads the xml-model instructions of a document, as "Associating Schemas with XML
/// documents" (ISO/IEC 19757-11) defines them.
namespace oddsmith::validation {

/// This is a schema that an xml-model instruction names.
struct SchemaAssociation {
  std::string uri;
  Place named_at;
  bool wants_grammar = true;  ///< It is false if only the constraints are wanted.
  std::string phase;
};

/// This is what the xml-model instructions before a document's root come to.
struct SchemaAssociations {
  std::vector<SchemaAssociation>
      usable;                       ///< Each schema is here once, and the document must fit each.
  std::vector<Diagnostic> skipped;  ///< Each of the other instructions has one.
  /// This is the last grammar in a language that Oddsmith does not read.
  std::string unusable_grammar;

  bool has_grammar() const;
};

/// Throws DiagnosticError if a downloaded document names a local file.
SchemaAssociations read_xml_models(const xml::Prolog& prolog, bool wants_constraints);

/// These are the warnings for an xml-model that turns out to check nothing.
Diagnostic misplaced_model(const Place& place);
Diagnostic model_without_constraints(const SchemaAssociation& model);

}  // namespace oddsmith::validation
