#pragma once

#include <vector>

#include "core/xml/prolog.hpp"
#include "oddsmith/diagnostic.hpp"

namespace oddsmith::validation {

/// A schema that an xml-model instruction names.
struct SchemaAssociation {
  std::string uri;
  Place named_at;
  bool wants_grammar = true;  ///< Not if it is named for its constraints alone.
  std::string phase;
};

/// What the xml-model instructions before a document's root come to.
struct SchemaAssociations {
  std::vector<SchemaAssociation>
      usable;                       ///< Each schema is here once, and the document must fit each.
  std::vector<Diagnostic> skipped;  ///< Each of the other instructions has one.
  std::string unusable_grammar;     ///< The last that is in a language that is not read.

  bool has_grammar() const;
};

/// Throws DiagnosticError if a downloaded document names a local file.
SchemaAssociations read_xml_models(const xml::Prolog& prolog, bool wants_constraints);

/// These are the warnings for an xml-model that turns out to check nothing.
Diagnostic misplaced_model(const Place& place);
Diagnostic model_without_constraints(const SchemaAssociation& model);

}  // namespace oddsmith::validation
